//! Awkward maps and options: no panic, no unsafe path, and no floor given up.

use mlc_planner::{
    Angle, Ending, Map, Options, PlanError, Planner, Point, Pose, Raster, Region, ToolShape,
    TurnCost, plan, replan,
};

use crate::judge::assert_safe;

type Rng = fastrand::Rng;

fn origin(rng: &mut Rng) -> Point {
    if rng.bool() { Point::new(4.2e5, 5.7e6) } else { Point::new(-3.0, 1.0) }
}

/// Speckle, walls one pixel thin, and diagonal walls whose pixels touch only at corners.
fn raster_map(rng: &mut Rng) -> Map {
    let (width, height, speckle) = (rng.usize(4..50), rng.usize(4..40), rng.f64().powi(3) * 0.1);
    let walls: Vec<_> = (0..rng.usize(0..5))
        .map(|_| (rng.isize(0..40), rng.isize(-1..=1), rng.bool(), rng.isize(3..35)))
        .collect();
    let raster = Raster::from_fn(width, height, |x, y| {
        let is_wall = walls.iter().any(|&(offset, slope, is_upright, length)| {
            let (along, across) =
                if is_upright { (y as isize, x as isize) } else { (x as isize, y as isize) };
            along < length && across == offset + slope * along
        });
        !is_wall && rng.f64() > speckle
    });
    let yaw = if rng.bool() { 0.0 } else { rng.f64() * 6.3 };
    Map::from_raster(&raster, [0.1, 0.25, 0.5][rng.usize(0..3)], Pose::new(origin(rng), yaw))
        .unwrap()
}

/// A star with slivers, and holes that touch the boundary and each other.
fn polygon_map(rng: &mut Rng) -> Map {
    let centre = origin(rng);
    let corners = rng.usize(3..12);
    let outer: Vec<Point> = (0..corners)
        .map(|index| {
            centre
                + Point::from_angle(6.3 * (index as f64 + rng.f64()) / corners as f64)
                    * (1.0 + 7.0 * rng.f64())
        })
        .collect();
    let mut rings = vec![outer.clone()];
    for _ in 0..rng.usize(0..4) {
        let (a, b) = (outer[rng.usize(0..corners)], outer[rng.usize(0..corners)]);
        let tip = [a, a.lerp(b, 0.5), rings[rings.len() - 1][0]][rng.usize(0..3)];
        let base = centre + Point::from_angle(rng.f64() * 6.3) * (2.0 * rng.f64());
        rings.push(vec![
            tip,
            base,
            base + Point::from_angle(rng.f64() * 6.3) * [1e-4, 0.01, 1.5][rng.usize(0..3)],
        ]);
    }
    Map::from_region(Region::from_polygons(&[rings]).unwrap())
}

fn some_point(map: &Map, rng: &mut Rng) -> Point {
    let bounds = map.free.bounds();
    bounds.min + Point::new(rng.f64() * bounds.size().x, rng.f64() * bounds.size().y)
}

fn some_options(map: &Map, rng: &mut Rng) -> Options {
    let mut options = Options::new([0.3, 0.5, 0.5, 1.0][rng.usize(0..4)]);
    options.paper = rng.f64() < 0.2;
    options.robot_radius =
        [None, None, Some(0.0), Some(0.1), Some(0.4)][rng.usize(0..5)].filter(|_| !options.paper);
    options.tool_shape = if rng.f64() < 0.2 { ToolShape::Round } else { ToolShape::Square };
    options.overlap = if rng.f64() < 0.2 { 0.05 } else { 0.0 };
    options.planner = if rng.f64() < 0.15 {
        Planner::ALL[rng.usize(0..Planner::ALL.len())]
    } else {
        Planner::Mlc
    };
    options.turn_cost = [None, Some(TurnCost::Time), Some(TurnCost::Metres(0.0))][rng.usize(0..3)];
    options.angle = [Angle::Mixed, Angle::Single, Angle::Fixed(rng.f64())][rng.usize(0..3)];
    options.effort = [0.0, 0.05, 2.0][rng.usize(0..3)];
    options.starts = (0..[0, 0, 1, 1, 2][rng.usize(0..5)]).map(|_| some_point(map, rng)).collect();
    options.ending =
        [Ending::Closed, Ending::Closed, Ending::Open, Ending::At(some_point(map, rng))]
            [rng.usize(0..4)];
    options.max_route = (options.ending == Ending::Closed && rng.f64() < 0.2).then_some(30.0);
    options
}

/// `MLC_CASES` asks for more cases than the usual few hundred.
fn check_many(make_map: fn(&mut Rng) -> Map) {
    let cases: u64 = std::env::var("MLC_CASES").map_or(150, |count| count.parse().unwrap());
    let (mut planned, mut faults) = (0, Vec::new());
    for seed in 0..cases {
        let rng = &mut Rng::with_seed(seed);
        let mut map = make_map(rng);
        let options = some_options(&map, rng);
        if rng.f64() < 0.15 && !map.free.is_empty() {
            let corner = some_point(&map, rng);
            map.add_zone(&crate::rectangle(corner.x - 2.0, corner.y - 1.0, 4.0, 2.5));
        }
        let mut result = plan(&map, &options);
        for round in ["plan", "replan"] {
            let case = format!("seed {seed}, {round}");
            let old = match result {
                Ok(outcome) => outcome.plan,
                Err(error) => {
                    faults.extend(
                        matches!(error, PlanError::Internal(_)).then(|| format!("{case}: {error}")),
                    );
                    break;
                }
            };
            planned += 1;
            assert_safe(&map, &old, &case);
            // On a floor of a few tool squares, one scrap is already a per cent.
            let missed = (1.0 - old.report.coverage) * old.report.coverable_area;
            if !options.paper
                && options.planner != Planner::Bcd
                && missed > 0.01 * old.report.coverable_area + 0.1 * options.tool_width.powi(2)
            {
                faults.push(format!(
                    "{case}: coverage {:.3} of {:.1}, {:?}",
                    old.report.coverage,
                    old.report.coverable_area,
                    (
                        options.tool_width,
                        options.robot_radius,
                        options.tool_shape,
                        options.overlap,
                        map.zone.is_some()
                    )
                ));
            }
            let corner = some_point(&map, rng);
            map.add_keep_out(&crate::rectangle(corner.x, corner.y, 0.7, 0.7));
            result = replan(&map, &old, &[rng.f64() * old.routes[0].length()], &options);
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(planned > cases / 2, "only {planned} plans were made");
}

#[test]
fn random_rasters() {
    check_many(raster_map);
}

#[test]
fn random_polygons() {
    check_many(polygon_map);
}
