//! Tours in an empty room, against plain geometry and brute force.

use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Tool, ToolShape};
use mlc_tour::{Chain, Course, sub_tours};
use mlc_transit::Navigator;

fn empty_room() -> Navigator {
    let pixels = Raster::from_fn(10, 10, |_, _| true);
    Navigator::new(&Region::from_raster(&pixels, 1.0, Pose::default()).unwrap()).unwrap()
}

fn random_point(rng: &mut fastrand::Rng) -> Point {
    Point::new(1.0 + 8.0 * rng.f64(), 1.0 + 8.0 * rng.f64())
}

/// Whether a tool of width 1 passes over `point` on the way from `a` to `b`.
fn sweeps(shape: ToolShape, (a, b): (Point, Point), point: Point) -> bool {
    let (along, across) = ((point - a).dot((b - a).unit()), (point - a).cross((b - a).unit()));
    let beyond = (-along).max(along - a.distance(b)).max(0.0);
    if shape == ToolShape::Square {
        beyond.max(across.abs()) <= 0.5
    } else {
        beyond.hypot(across) <= 0.5
    }
}

#[test]
fn any_order_of_the_stops_sweeps_what_the_stroke_does() {
    let navigator = empty_room();
    for seed in 0..100 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let shape = if seed % 2 == 0 { ToolShape::Square } else { ToolShape::Round };
        let stroke: Vec<Point> = (0..4).map(|_| random_point(rng)).collect();
        let mut course = Course::new(&navigator, Tool::new(1.0, shape));
        let chain = course.add_sweep(&stroke, Point::new(1.0, 0.0)).unwrap();
        let mut tour: Vec<usize> = chain.stops.collect();
        rng.shuffle(&mut tour);
        let route = course.route(&tour, true).unwrap();
        for ends in stroke.windows(2) {
            for _ in 0..100 {
                let sideways = (ends[1] - ends[0]).unit().left() * (0.98 * (rng.f64() - 0.5));
                let point = ends[0].lerp(ends[1], rng.f64()) + sideways;
                let is_swept = route.segments().any(|segment| sweeps(shape, segment, point));
                assert!(is_swept, "seed {seed}: {point:?}");
            }
        }
    }
}

#[test]
fn a_route_through_plain_points_is_as_long_as_their_polygon() {
    let navigator = empty_room();
    for seed in 0..50 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let points: Vec<Point> = (0..8).map(|_| random_point(rng)).collect();
        let mut course = Course::new(&navigator, Tool::new(1.0, ToolShape::Square));
        let tour: Vec<usize> = course.add_points(points.iter().copied()).collect();
        let perimeter: f64 = (0..8).map(|n| points[n].distance(points[(n + 1) % 8])).sum();
        let length = course.route(&tour, true).unwrap().length();
        assert!((length - perimeter).abs() < 1e-6, "seed {seed}");
    }
}

#[test]
fn sub_tours_hold_each_stop_once_and_use_only_chains_and_pairs() {
    let chains: Vec<Chain> =
        (0..6).map(|n| Chain { stops: 2 * n..2 * n + 2, is_loop: false }).collect();
    for seed in 0..100 {
        // With two stops to a chain, each stop has the number of its end.
        let mut ends: Vec<usize> = (0..12).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut ends);
        let mut mates = vec![0; 12];
        for pair in ends.chunks(2) {
            (mates[pair[0]], mates[pair[1]]) = (pair[1], pair[0]);
        }
        let tours = sub_tours(&chains, &mates);
        for tour in &tours {
            for (place, &stop) in tour.iter().enumerate() {
                let next = if place % 2 == 0 { stop ^ 1 } else { mates[stop] };
                assert_eq!(tour[(place + 1) % tour.len()], next, "seed {seed}");
            }
        }
        let mut stops = tours.concat();
        stops.sort_unstable();
        assert!(stops.into_iter().eq(0..12), "seed {seed}");
    }
}
