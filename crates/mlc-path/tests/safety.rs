//! The safety check against dense sampling.

use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Footprint, Route, collisions, tight_turns, unsafe_segments};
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

/// Brute force: the robot is a rectangle, set down in many poses, among pillars too small to have a size.
#[test]
fn a_footprint_collides_where_one_of_its_poses_does() {
    let rectangle = |[left, bottom, right, top]: [f64; 4]| {
        [[left, bottom], [right, bottom], [right, top], [left, top]].map(Point::from).to_vec()
    };
    let footprint = Footprint::new(&rectangle([-0.3, -0.35, 0.9, 0.35])).unwrap();
    let mut verdicts = [0, 0];
    for seed in 0..600 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let [pillar, a, b, c] = [(); 4].map(|()| Point::new(rng.f64(), rng.f64()) * 3.0);
        let hole = rectangle([pillar.x, pillar.y, pillar.x + 1e-3, pillar.y + 1e-3]);
        let room = Region::from_polygons(&[vec![rectangle([-5.0, -5.0, 8.0, 8.0]), hole]]).unwrap();
        let mut route = Route::new(vec![a, b, c], false);
        route.reverse = vec![rng.bool(), rng.bool()];
        let margin = if rng.bool() { 0.0 } else { 0.1 };

        let [first, second] = [(b - a, 0), (c - b, 1)]
            .map(|(step, index)| if route.reverse[index] { -step } else { step });
        let poses = (0..=1000).map(|step| f64::from(step) / 1000.0).flat_map(|share| {
            let turning = first.angle() + share * first.angle_to(second);
            [(a.lerp(b, share), first.angle()), (b, turning), (b.lerp(c, share), second.angle())]
        });
        let gaps = poses.map(|(at, heading)| {
            let local = Pose::new(at, heading).to_local(pillar);
            let (x, y) = ((local.x - 0.3).abs() - 0.6, local.y.abs() - 0.35);
            x.max(0.0).hypot(y.max(0.0)) + x.max(y).min(0.0)
        });
        let spare = gaps.fold(f64::INFINITY, f64::min) - margin;
        if spare.abs() > 0.005 {
            let is_safe = collisions(&Walls::new(&room), &[route], &footprint, margin).is_empty();
            assert_eq!(is_safe, spare > 0.0, "seed {seed}: {spare}");
            verdicts[usize::from(is_safe)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

#[test]
fn a_robot_must_steer_from_one_trip_into_its_next() {
    let [dock, far] = [Point::new(0.0, 0.0), Point::new(5.0, 0.0)];
    let mut trips = [Route::new(vec![far, dock], false), Route::new(vec![dock, far], false)];
    assert_eq!(tight_turns(&trips, 1.0), [dock]);
    trips[1].reverse = vec![true];
    assert_eq!(tight_turns(&trips, 1.0), []);
    (trips[1].reverse, trips[1].robot) = (Vec::new(), 1);
    assert_eq!(tight_turns(&trips, 1.0), []);
}
