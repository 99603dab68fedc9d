//! The swath index's local clipping against whole-map polygon booleans.

use std::sync::Arc;

use mlc_coverage::{Floor, SwathIndex, assess, unswept};
use mlc_map::{Map, Point, Pose, Raster, Region};
use mlc_path::{Plan, Route, Tool, ToolShape};
use mlc_transit::Walls;

#[test]
fn bare_floor_agrees_with_polygon_booleans() {
    let mut total = 0.0;
    for seed in 0..150 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pose = Pose::new(Point::new(3e6, 5e5) * (seed % 2) as f64, (seed % 3) as f64);
        let floor =
            Region::from_raster(&Raster::from_fn(30, 30, |_, _| rng.f64() > 0.2), 0.3, pose)
                .unwrap();
        let tool = Tool::new(
            0.3 + rng.f64(),
            if seed % 5 == 0 { ToolShape::Round } else { ToolShape::Square },
        );
        let mut swath_index = SwathIndex::new(&floor, tool);
        let mut point = || pose.to_world(Point::new(rng.f64(), rng.f64()) * 10.0);
        let segments: Vec<(Point, Point)> = (0..12).map(|_| (point(), point())).collect();
        let ids: Vec<usize> = segments[2..].iter().map(|&(a, b)| swath_index.add(a, b)).collect();
        let swaths: Vec<Vec<Point>> =
            segments.iter().map(|&(a, b)| swath_index.swath(a, b)).collect();
        swath_index.remove(ids[0]);
        let expected =
            floor.intersection(&Region::from_windings(&swaths[..2])).without(&swaths[4..]).area();
        assert!(
            (swath_index.bare(&swaths[..2], &[ids[1]]).area() - expected).abs() < 1e-4,
            "seed {seed}"
        );
        total += expected;
    }
    assert!(total > 100.0);
}

#[test]
fn the_way_back_over_swept_floor_is_travel() {
    let floor =
        Region::from_raster(&Raster::from_ascii("....\n...."), 1.0, Pose::default()).unwrap();
    let points = [[0.5, 0.5], [3.5, 0.5], [3.5, 1.5], [0.5, 1.5], [3.5, 0.5]].map(Point::from);
    let mut routes = [Route::new(points.to_vec(), false)];
    SwathIndex::new(&floor, Tool::new(1.0, ToolShape::Square)).mark_travel(&mut routes);
    assert_eq!(routes[0].sweeps, [true, true, true, false]);
}

#[test]
fn a_link_that_is_needed_only_at_its_end_is_cut() {
    let floor =
        Region::from_raster(&Raster::from_fn(12, 1, |_, _| true), 1.0, Pose::default()).unwrap();
    let mut routes = [Route::new([1.5, 11.5, 0.5].map(|x| Point::new(x, 0.5)).to_vec(), false)];
    let mut swath_index = SwathIndex::new(&floor, Tool::new(1.0, ToolShape::Square));
    swath_index.add(Point::new(1.5, 0.5), Point::new(11.5, 0.5));
    swath_index.mark_travel(&mut routes);
    assert_eq!(routes[0].sweeps, [false, false, true]);
    assert!((1.0..2.0).contains(&routes[0].points[2].x));
}

#[test]
fn a_path_with_the_tool_off_covers_nothing() {
    let map = Map::from_raster(&Raster::from_ascii("...."), 1.0, Pose::default()).unwrap();
    let route = Route::new(vec![Point::new(0.5, 0.5), Point::new(3.5, 0.5)], false);
    let mut plan = Plan::new(Tool::new(1.0, ToolShape::Square), 0.4, vec![route]);
    assert!(assess(&map, &plan).report.coverage > 0.999);
    plan.routes[0].sweeps = vec![false];
    assert!(assess(&map, &plan).report.coverage < 1e-6);
}

/// Points are sampled, and each is tested for a free line to the nearest point of a segment.
#[test]
fn no_tool_reaches_through_a_wall() {
    let mut hidden = 0;
    for seed in 0..40 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pose = Pose::new(Point::default(), (seed % 3) as f64);
        let floor =
            Region::from_raster(&Raster::from_fn(30, 30, |_, _| rng.f64() > 0.08), 0.2, pose)
                .unwrap();
        let walls = Arc::new(Walls::new(&floor));
        let tool = Tool::new(2.0, [ToolShape::Round, ToolShape::Square][rng.usize(0..2)]);
        let mut point = || pose.to_world(Point::new(rng.f64(), rng.f64()) * 6.0);
        let segments: Vec<_> = std::iter::repeat_with(|| (point(), point()))
            .filter(|&(a, b)| floor.contains(a) && walls.is_clear(a, b, 0.01))
            .take(3)
            .collect();
        let left = unswept(&floor, tool, Some(&walls), segments.iter().copied());
        for point in (0..400).map(|_| point()).filter(|&point| floor.contains(point)) {
            let mut over = segments
                .iter()
                .filter(|&&(a, b)| Region::from_windings(&[tool.swath(a, b)]).contains(point))
                .peekable();
            let is_passed_over = over.peek().is_some();
            let is_swept = over.any(|&(a, b)| walls.is_clear(point.onto_segment(a, b), point, 0.0));
            assert_eq!(left.contains(point), !is_swept, "seed {seed}: {point}");
            hidden += usize::from(is_passed_over && !is_swept);
        }

        let mut swath_index = SwathIndex::new(&floor, tool).blocked_by(Some(&walls));
        segments.iter().for_each(|&(a, b)| _ = swath_index.add(a, b));
        let bare = swath_index.bare(&[floor.bounds().corners().to_vec()], &[]).area();
        assert!((bare - left.area()).abs() < 1e-3, "seed {seed}: {bare} and {}", left.area());
    }
    assert!(hidden > 200, "{hidden}");
}

#[test]
fn losses_and_bare_points_agree_with_polygon_booleans() {
    let (mut total, mut bare_points) = (0.0, 0);
    for seed in 0..60 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let raster = Raster::from_fn(30, 30, |_, _| rng.f64() > 0.2);
        let floor = Region::from_raster(&raster, 0.3, Pose::new(Point::default(), 0.1)).unwrap();
        let tool =
            Tool::new(0.3 + rng.f64(), [ToolShape::Round, ToolShape::Square][rng.usize(0..2)]);
        let mut point = || Point::new(rng.f64(), rng.f64()) * 9.0;
        let segments: Vec<(Point, Point)> = (0..12).map(|_| (point(), point())).collect();
        let mut swath_index = SwathIndex::new(&floor, tool);
        let swaths: Vec<_> = segments.iter().map(|&(a, b)| swath_index.swath(a, b)).collect();

        // The first two swaths take the place of the last three.
        let ids = swath_index.add_all(&segments[2..]);
        let removed = &ids[7..];
        let expected =
            floor.intersection(&Region::from_windings(&swaths[9..])).without(&swaths[..9]).area();
        let loss = |most: f64| swath_index.loss(removed, &swaths[..2], most);
        assert!((loss(f64::INFINITY).unwrap() - expected).abs() < 1e-4, "seed {seed}");
        assert!(expected < 0.01 || loss(expected - 0.01).is_err(), "seed {seed}");
        total += expected;

        let (bare, bare_without) = (floor.without(&swaths[2..]), floor.without(&swaths[2..9]));
        let excerpt = swath_index.excerpt(floor.bounds());
        for point in (0..100).map(|_| point()) {
            assert_eq!(
                swath_index.is_bare(point, removed),
                bare_without.contains(point),
                "seed {seed}"
            );
            assert_eq!(excerpt.is_bare(point, &[]), bare.contains(point), "seed {seed}");
            bare_points += usize::from(bare.contains(point));
        }
    }
    assert!(total > 100.0 && bare_points > 1000);
}

/// A walk in steps of about two metres, over a square of this `side`.
fn random_walk(steps: usize, side: f64, rng: &mut fastrand::Rng) -> Route {
    let mut at = Point::new(side, side) * 0.5;
    let step = |_| {
        let to =
            at + Point::from_angle(f64::from(rng.u8(0..12)) * std::f64::consts::PI / 6.0) * 2.0;
        at = Point::new(to.x.clamp(0.0, side), to.y.clamp(0.0, side));
        at
    };
    let mut points: Vec<Point> = (0..steps).map(step).collect();
    points.dedup();
    Route::new(points, false)
}

#[test]
fn a_long_route_misses_the_same_floor_tile_by_tile() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let pixels = Raster::from_fn(100, 100, |_, _| rng.f64() > 0.05);
    let free = Region::from_raster(&pixels, 1.0, Pose::default()).unwrap();
    let (floor, tool) =
        (Floor::new(&free, None, &free, 0.0, 0.7), Tool::new(0.7, ToolShape::Square));
    let mut plan = Plan::new(tool, 0.0, vec![random_walk(11_000, 100.0, rng)]);
    assert!(plan.routes[0].points.len() > 10_100);
    let expected = unswept(&free, tool, Some(floor.walls()), plan.routes[0].segments());
    let missed = floor.measure(&mut plan);
    let unlike = missed.difference(&expected).area() + expected.difference(&missed).area();
    assert!(expected.area() > 1000.0 && unlike < 0.05, "{unlike} of {}", expected.area());
}

#[test]
fn the_pieces_of_a_patch_join_without_cracks() {
    let pose = Pose::new(Point::default(), 0.3);
    let floor = Region::from_raster(&Raster::from_fn(20, 20, |_, _| true), 1.0, pose).unwrap();
    let mut swath_index = SwathIndex::new(&floor, Tool::new(1.0, ToolShape::Square));
    for (x, y) in [(4.0, 4.0), (12.0, 6.0), (7.0, 14.0)] {
        swath_index
            .add(pose.to_world(Point::new(x, y)), pose.to_world(Point::new(x + 3.0, y + 1.0)));
    }
    let bare = swath_index.bare(&[floor.bounds().corners().to_vec()], &[]);
    let region = bare.to_region();
    assert_eq!((region.parts().len(), region.rings().len()), (1, 4));
    assert!((region.area() - bare.area()).abs() < 1e-3);
}

#[test]
fn two_segments_never_leave_the_same_floor_to_each_other() {
    let floor =
        Region::from_raster(&Raster::from_fn(12, 12, |_, _| true), 1.0, Pose::default()).unwrap();
    let tool = Tool::new(0.5, ToolShape::Square);
    for seed in 0..10 {
        let mut routes = [random_walk(400, 12.0, &mut fastrand::Rng::with_seed(seed))];
        let before = unswept(&floor, tool, None, routes[0].segments()).area();
        SwathIndex::new(&floor, tool).mark_travel(&mut routes);
        let sweeping = || routes[0].sweeping_segments();
        let travel = routes[0].length() - sweeping().map(|(a, b)| a.distance(b)).sum::<f64>();
        let lost = unswept(&floor, tool, None, sweeping()).area() - before;
        // Travel may pass over 0.2% of its swath that nothing else sweeps.
        assert!(travel > 100.0 && lost <= 0.002 * tool.width * travel, "seed {seed}: {lost}");
    }
}
