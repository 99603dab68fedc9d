//! The safety check against dense sampling.

use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Route, unsafe_segments};
use mlc_transit::Walls;

#[test]
fn a_segment_is_unsafe_exactly_when_some_point_of_it_is() {
    let mut verdicts = [0, 0];
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let free = Region::from_raster(
            &Raster::from_fn(8, 8, |_, _| rng.f64() > 0.1),
            1.0,
            Pose::default(),
        )
        .unwrap();
        let radius = if seed % 2 == 0 { 0.0 } else { rng.f64() * 0.5 + 0.02 };
        let a = Point::new(rng.f64() * 9.0 - 0.5, rng.f64() * 9.0 - 0.5);
        let b = a + Point::from_angle(rng.f64() * 7.0) * (rng.f64() * 4.0);
        let clearance = |point: Point| {
            let gap = free
                .edges()
                .map(|(c, d)| point.distance(point.onto_segment(c, d)))
                .fold(f64::INFINITY, f64::min);
            if free.contains(point) { gap } else { -gap }
        };
        let least = (0..=500)
            .map(|step| clearance(a.lerp(b, f64::from(step) / 500.0)))
            .fold(f64::INFINITY, f64::min);
        if (least - radius).abs() > 0.01 {
            let is_safe =
                unsafe_segments(&Walls::new(&free), &[Route::new(vec![a, b], false)], radius)
                    .is_empty();
            assert_eq!(is_safe, least > radius, "seed {seed}");
            verdicts[usize::from(is_safe)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

#[test]
fn a_route_has_the_faults_of_its_segments_taken_alone() {
    let mut clear_but_outside = 0;
    for seed in 0..100 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let raster = Raster::from_fn(4, 4, |_, _| rng.f64() > 0.4);
        let walls = Walls::new(&Region::from_raster(&raster, 2.0, Pose::default()).unwrap());
        let step = |at: &Point| Some(*at + Point::from_angle(rng.f64() * 7.0) * 0.5);
        let walk = std::iter::successors(Some(Point::new(3.0, 3.0)), step).take(200);
        let routes = [Route::new(walk.collect(), false)];
        let radius = if seed % 2 == 0 { 0.0 } else { 0.1 };
        let alone = |(a, b)| unsafe_segments(&walls, &[Route::new(vec![a, b], false)], radius);
        let faults: Vec<_> = routes[0].segments().flat_map(alone).collect();
        assert_eq!(unsafe_segments(&walls, &routes, radius), faults, "seed {seed}");
        clear_but_outside += faults.iter().filter(|&&(a, b)| walls.is_clear(a, b, 0.1)).count();
    }
    assert!(clear_but_outside > 1000);
}
