//! Outlines and offsets against pixel-by-pixel brute force.

use mlc_map::{Point, Pose, Raster, Region};

fn speckled(rng: &mut fastrand::Rng) -> Raster {
    let (width, height, blocked) = (rng.usize(1..80), rng.usize(1..30), rng.f64().powi(3) * 0.5);
    let (slope, floor) = (rng.f64() * 2.0 - 1.0, rng.f64() * 10.0);
    Raster::from_fn(width, height, |x, y| {
        rng.f64() > blocked && y as f64 > floor + slope * x as f64
    })
}

fn distance_to_outline(region: &Region, point: Point) -> f64 {
    region
        .edges()
        .map(|(a, b)| point.distance(point.onto_segment(a, b)))
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn the_outline_holds_exactly_the_set_pixels() {
    for seed in 0..200 {
        let raster = speckled(&mut fastrand::Rng::with_seed(seed));
        let region = Region::from_raster(&raster, 1.0, Pose::default()).unwrap();
        let mut set = 0.0;
        for (x, y) in (0..raster.width()).flat_map(|x| (0..raster.height()).map(move |y| (x, y))) {
            assert_eq!(
                region.contains(Point::new(x as f64 + 0.5, y as f64 + 0.5)),
                raster.get(x, y),
                "seed {seed}"
            );
            set += f64::from(raster.get(x, y));
        }
        assert_eq!(region.area(), set, "seed {seed}");
    }
}

#[test]
fn offsets_keep_their_distance_within_the_tolerance() {
    let mut kept = 0;
    for seed in 0..200 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pose = Pose::new(Point::new(5e6, -4e5), rng.f64());
        let raster = speckled(rng);
        let region = Region::from_raster(&raster, 1.0, pose).unwrap();
        let (radius, tolerance) = (0.1 + 40.0 * rng.f64().powi(5), 0.02);
        let (eroded, dilated) =
            (region.eroded(radius, tolerance), region.dilated(radius, tolerance));
        for _ in 0..300 {
            let point = pose
                .to_world(Point::new(rng.f64() * raster.width() as f64, rng.f64() * 32.0 - 2.0));
            let (inside, gap) = (region.contains(point), distance_to_outline(&region, point));
            if gap < radius || gap > radius + tolerance {
                assert_eq!(eroded.contains(point), inside && gap > radius, "seed {seed}");
                assert_eq!(dilated.contains(point), inside || gap < radius, "seed {seed}");
                kept += usize::from(eroded.contains(point));
            }
        }
    }
    assert!(kept > 1000);
}

#[test]
fn erosion_follows_a_ragged_wall_closely() {
    for seed in 0..150 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (slope, ragged) = (rng.f64() * rng.f64(), rng.f64() * 4.0);
        let raster = Raster::from_fn(70, 70, |x, y| {
            y as f64 > 5.0 + slope * x as f64 / 2.0 + ragged * rng.f64()
        });
        let region = Region::from_raster(&raster, 1.0, Pose::default()).unwrap();
        let (radius, tolerance) = (0.6 + 12.0 * rng.f64(), 0.01);
        let eroded = region.eroded(radius, tolerance);
        assert!(!eroded.is_empty(), "seed {seed}");
        // Every point of the outline is at the radius, so none of it is missing or added.
        for point in eroded.edges().flat_map(|(a, b)| [a, a.lerp(b, 0.5)]) {
            let spare = distance_to_outline(&region, point) - radius;
            assert!((-1e-4..tolerance + 1e-4).contains(&spare), "seed {seed}: {spare} at {point}");
        }
    }
}

#[test]
fn pixels_that_share_only_a_corner_are_separate_parts() {
    let region =
        Region::from_raster(&Raster::from_ascii("...#\n.#.#\n...#\n###."), 1.0, Pose::default())
            .unwrap();
    let mut areas: Vec<f64> = region.parts().iter().map(Region::area).collect();
    areas.sort_by(f64::total_cmp);
    assert_eq!(areas, [1.0, 8.0]);
}

#[test]
fn polygons_may_wind_either_way_and_their_holes_may_overlap() {
    let square = |x, y, side| {
        [[x, y], [x, y + side], [x + side, y + side], [x + side, y]].map(Point::from).to_vec()
    };
    let region = Region::from_polygons(&[vec![
        square(0.0, 0.0, 10.0),
        square(0.0, 1.0, 2.0),
        square(1.0, 2.0, 2.0),
    ]]);
    assert_eq!(region.unwrap().area(), 93.0);
    assert!(Region::from_polygons(&[vec![square(f64::NAN, 0.0, 1.0)]]).is_err());
}

#[test]
fn rough_angles_are_as_near_as_promised() {
    for step in -4000..=4000 {
        let direction = Point::from_angle(f64::from(step) * std::f64::consts::PI / 4000.0) * 0.03;
        assert!((direction.rough_angle() - direction.y.atan2(direction.x)).abs() < 4e-8, "{step}");
    }
    assert_eq!(Point::default().rough_angle(), 0.0);
}
