//! Lazy against eager, and both against cases whose answer is known.

use std::collections::HashSet;
use std::sync::Mutex;

use fastrand::Rng;
use mlc_map::Point;
use mlc_pairing::{Pairing, PairingError, PairingOptions, pair_up};

fn options(eager: bool, difference_threshold: Option<f64>) -> PairingOptions {
    let mut options = PairingOptions::default();
    (options.eager, options.difference_threshold) = (eager, difference_threshold);
    options
}

/// Pairs up, and checks the result against the calls that were made.
fn checked(
    points: &[Point],
    length: impl Fn(Point, Point) -> f64 + Sync,
    options: &PairingOptions,
) -> Pairing {
    let asked = Mutex::new(HashSet::new());
    let path_length = |a: usize, b: usize| {
        assert!(a < b && asked.lock().unwrap().insert((a, b)));
        length(points[a], points[b])
    };
    let pairing = pair_up(points, &path_length, options).unwrap();
    assert_eq!(pairing.evaluations, asked.lock().unwrap().len());
    let mates = pairing.mates.iter().enumerate();
    assert!(mates.clone().all(|(a, &b)| a != b && pairing.mates[b] == a));
    let twice: f64 = mates.map(|(a, &b)| length(points[a], points[b])).sum();
    assert!((twice / 2.0 - pairing.length).abs() < 1e-6);
    pairing
}

fn lattice_points(rng: &mut Rng, count: usize, side: u32, origin: Point) -> Vec<Point> {
    let mut coordinate = || f64::from(rng.u32(..side)) * 0.8;
    (0..count).map(|_| origin + Point::new(coordinate(), coordinate())).collect()
}

#[test]
fn lazy_equals_eager() {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let origin = if rng.bool() { Point::new(0.0, 0.0) } else { Point::new(5e5 + 0.1, 6e6) };
        let (count, side) = (2 * rng.usize(..100), rng.u32(1..40));
        let mut points = lattice_points(&mut rng, count, side, origin);
        let clumps = rng.u8(1..6);
        points.iter_mut().for_each(|point| point.y += 50.0 * f64::from(rng.u8(..clumps)));
        // A thin wall with one door.
        let door = origin + Point::new(f64::from(rng.u32(..side)) * 0.8 + 0.4, rng.f64() * 40.0);
        let length = |a: Point, b: Point| match (a.x < door.x) == (b.x < door.x) {
            true => a.distance(b),
            false => a.distance(door) + door.distance(b),
        };
        let eager = checked(&points, length, &options(true, None));
        assert_eq!(eager.evaluations, count * count.saturating_sub(1) / 2);
        for threshold in [None, Some(0.0), Some(8.0)] {
            let lazy = checked(&points, length, &options(false, threshold));
            assert!((lazy.length - eager.length).abs() <= 5e-6 * count as f64, "seed {seed}");
            // Behind a wall the published loop takes a round for every few pairs, so keep it small.
            if count <= 30 {
                let mut as_published = options(false, threshold);
                as_published.as_published = true;
                let published = checked(&points, length, &as_published);
                assert!(
                    (published.length - eager.length).abs() <= 5e-6 * count as f64,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn few_paths_are_planned_and_threads_change_nothing() {
    let points = lattice_points(&mut Rng::with_seed(1), 10_000, 200, Point::new(0.0, 0.0));
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| checked(&points, Point::distance, &PairingOptions::default()))
    });
    assert_eq!(one, four);
    assert!(one.evaluations < 3 * points.len());
}

#[test]
fn lazy_equals_eager_among_many_rooms() {
    for (seed, count) in [(0, 500), (1, 700), (2, 900), (3, 2500)] {
        let points = lattice_points(&mut Rng::with_seed(seed), count, 70, Point::new(0.0, 0.0));
        let room = |point: Point| ((point.x / 7.0) as u8, (point.y / 9.0) as u8);
        let length = |a: usize, b: usize| {
            points[a].distance(points[b])
                + if room(points[a]) == room(points[b]) { 0.0 } else { 6.0 }
        };
        let [lazy, eager] = [false, true]
            .map(|eager| pair_up(&points, &length, &options(eager, None)).unwrap().length);
        assert!((lazy - eager).abs() <= 5e-6 * count as f64, "seed {seed}");
    }
}

#[test]
fn two_odd_rows_are_crossed_once() {
    let row = |x| (0..3001).map(move |y| Point::new(x, f64::from(y)));
    let points: Vec<Point> = row(0.0).chain(row(500.0)).collect();
    let pairing = checked(&points, Point::distance, &PairingOptions::default());
    assert_eq!(pairing.length, 3500.0);
    assert!(pairing.evaluations < 10 * points.len());
}

#[test]
fn the_threshold_plans_the_paths_beside_a_detour() {
    let points = [0.0, 1.0, 3.0, 100.0].map(|x| Point::new(x, 0.0));
    let length = |a: Point, b: Point| a.distance(b) + if a.x + b.x == 1.0 { 1.0 } else { 0.0 };
    let evaluations = |metres| checked(&points, length, &options(false, Some(metres))).evaluations;
    assert!(evaluations(0.5) > evaluations(1.5));
}

#[test]
fn pairs_with_no_path_are_avoided_or_reported() {
    let points = [0.0, 1.0, 2.0, 3.0].map(|x| Point::new(x, 0.0));
    for options in [options(true, None), options(false, None)] {
        for no_path in [f64::INFINITY, f64::NAN] {
            let within = |rooms: [u8; 4]| {
                let length = |a: usize, b: usize| if rooms[a] == rooms[b] { 3.0 } else { no_path };
                pair_up(&points, &length, &options)
            };
            assert_eq!(within([0, 1, 0, 1]).unwrap().mates, [2, 3, 0, 1]);
            assert!(matches!(within([0, 1, 0, 0]), Err(PairingError::NoPath(..))));
        }
    }
}

#[test]
fn bad_input_is_an_error() {
    let (good, bad) = (Point::new(0.0, 0.0), Point::new(f64::NAN, 0.0));
    let run =
        |points: &[Point], threshold| pair_up(points, &|_, _| 1.0, &options(false, threshold));
    assert_eq!(run(&[good], None), Err(PairingError::OddCount(1)));
    assert_eq!(run(&[good, bad], None), Err(PairingError::BadPoint(1)));
    assert_eq!(run(&[good, good], Some(-1.0)), Err(PairingError::BadThreshold(-1.0)));
}
