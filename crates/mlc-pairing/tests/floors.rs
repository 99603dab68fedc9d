//! Pairing within generated floors, against the matching of the complete graph.

use fastrand::Rng;
use mlc_map::{Point, Pose, Raster, Region};
use mlc_pairing::{Pairing, PairingError, PairingOptions, pair_up, pair_up_within};
use mlc_transit::Navigator;

fn navigator(raster: &Raster, resolution: f64) -> Navigator {
    Navigator::new(&Region::from_raster(raster, resolution, Pose::default()).unwrap()).unwrap()
}

/// Points of a lattice, which makes for ties, that can all be reached from one another.
fn scatter(floor: &Navigator, rng: &mut Rng, count: usize, side: f64, step: f64) -> Vec<Point> {
    let mut coordinate = || f64::from(rng.u32(..=(side / step) as u32)) * step;
    let anywhere = std::iter::repeat_with(|| Point::new(coordinate(), coordinate()));
    let inside: Vec<Point> = anywhere.filter(|&at| floor.contains(at)).take(3 * count).collect();
    let connected = |&from: &Point| {
        let tree = floor.paths_from(from, &inside);
        let reached = (0..inside.len()).filter(|&goal| tree.distance(goal).is_finite());
        let points: Vec<Point> = reached.map(|goal| inside[goal]).take(count).collect();
        (points.len() == count).then_some(points)
    };
    inside.iter().find_map(connected).unwrap()
}

/// Corridors one tile wide, with a few loops.
fn maze(rng: &mut Rng, side: usize) -> Raster {
    let mut rows = vec![vec!['#'; side]; side];
    for (x, y) in (0..side).step_by(2).flat_map(|x| (0..side).step_by(2).map(move |y| (x, y))) {
        let (goes_left, goes_both) = (y == 0 || rng.bool(), rng.u8(..20) == 0);
        rows[y][x] = '.';
        if x > 0 && (goes_left || goes_both) {
            rows[y][x - 1] = '.';
        }
        if y > 0 && (x == 0 || !goes_left || goes_both) {
            rows[y - 1][x] = '.';
        }
    }
    Raster::from_ascii(&rows.iter().map(String::from_iter).collect::<Vec<_>>().join("\n"))
}

fn lazily(points: &[Point], floor: &Navigator, budget: Option<usize>) -> Pairing {
    let mut options = PairingOptions::default();
    options.budget = budget;
    let pairing = pair_up_within(points, floor, &options).unwrap();
    let mates = pairing.mates.iter().enumerate();
    assert!(mates.clone().all(|(a, &b)| a != b && pairing.mates[b] == a));
    let twice: f64 = mates.map(|(a, &b)| floor.distance(points[a], points[b])).sum();
    assert!((twice / 2.0 - pairing.length).abs() < 1e-6);
    pairing
}

fn least_length(points: &[Point], floor: &Navigator) -> f64 {
    let (distances, mut options) = (floor.distance_matrix(points), PairingOptions::default());
    options.eager = true;
    pair_up(points, &|a, b| distances[a][b], &options).unwrap().length
}

#[test]
fn lazy_equals_eager_in_offices_and_mazes() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let (floor, step) = match seed % 2 {
            0 => (navigator(&mlc_gen::office(45.0, 45.0, seed), mlc_gen::RESOLUTION), 0.25),
            _ => (navigator(&maze(&mut rng, 45), 1.0), 0.5),
        };
        let count = 2 * rng.usize(100..220);
        let points = scatter(&floor, &mut rng, count, 45.0, step);
        let (lazy, least) = (lazily(&points, &floor, None), least_length(&points, &floor));
        assert!(lazy.is_optimal && (lazy.length - least).abs() <= 5e-6 * count as f64, "{seed}");
    }
}

#[test]
fn an_office_takes_few_paths_for_each_point_at_any_thread_count() {
    let floor = navigator(&mlc_gen::office(100.0, 100.0, 1), mlc_gen::RESOLUTION);
    let points = scatter(&floor, &mut Rng::with_seed(1), 6000, 100.0, 0.25);
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| lazily(&points, &floor, Some(32)))
    });
    assert_eq!(one, four);
    assert!(one.is_optimal && one.evaluations < 4 * points.len(), "{}", one.evaluations);
}

#[test]
fn a_spent_budget_gives_a_pairing_that_claims_nothing() {
    let floor = navigator(&mlc_gen::office(60.0, 60.0, 2), mlc_gen::RESOLUTION);
    let points = scatter(&floor, &mut Rng::with_seed(2), 2000, 60.0, 0.25);
    let (hasty, proved) = (lazily(&points, &floor, Some(0)), lazily(&points, &floor, None));
    assert!(!hasty.is_optimal && proved.is_optimal);
    assert!(hasty.evaluations < proved.evaluations && hasty.length >= proved.length - 1e-2);
}

#[test]
fn sealed_corridors_are_paired_apart_or_reported() {
    let floor = navigator(&Raster::from_ascii(&vec![".#".repeat(20); 60].join("\n")), 1.0);
    let mut points: Vec<Point> = (0..400)
        .map(|i| Point::new(f64::from(i / 20) * 2.0 + 0.5, f64::from(i % 20) * 3.0 + 0.5))
        .collect();
    assert_eq!(lazily(&points, &floor, None).length, 600.0);
    points[0].x += 2.0;
    let odd = pair_up_within(&points, &floor, &PairingOptions::default());
    assert!(matches!(odd, Err(PairingError::NoPath(..))));
}
