//! The search against brute force and a known optimum.

use mlc_map::Point;
use mlc_tsp::{MAX_POINTS, TspError, tour};

fn toured_length(points: &[Point], seed: u64) -> f64 {
    let order = tour(points, seed).unwrap();
    assert_eq!(tour(points, seed).unwrap(), order);
    let mut sorted = order.clone();
    sorted.sort();
    assert!(sorted.into_iter().eq(0..points.len()));
    (0..order.len()).map(|i| points[order[i]].distance(points[order[(i + 1) % order.len()]])).sum()
}

fn shortest(at: Point, left: &[Point], home: Point) -> f64 {
    let onward = (0..left.len()).map(|next| {
        at.distance(left[next])
            + shortest(left[next], &[&left[..next], &left[next + 1..]].concat(), home)
    });
    onward.reduce(f64::min).unwrap_or(at.distance(home))
}

#[test]
fn finds_the_optimum_of_small_instances() {
    for seed in 0..180 {
        let mut rng = fastrand::Rng::with_seed(seed);
        // The coarse lattice brings ties and repeated points.
        let side = [4, 200][seed as usize % 2];
        let mut coordinate = || f64::from(rng.u8(..side));
        let points: Vec<_> =
            (0..=seed % 9).map(|_| Point::new(coordinate(), coordinate())).collect();
        let optimum = shortest(points[0], &points[1..], points[0]);
        assert!((toured_length(&points, seed) - optimum).abs() < 1e-9, "seed {seed}");
    }
}

#[test]
fn comes_near_the_hamiltonian_cycle_of_a_grid() {
    let points: Vec<_> = (0..600).map(|i| Point::new((i % 25).into(), (i / 25).into())).collect();
    assert!(toured_length(&points, 0) <= 600.0 * 1.003);
}

#[test]
fn refuses_what_it_cannot_tour() {
    assert_eq!(tour(&[], 0), Ok(vec![]));
    assert_eq!(tour(&[Point::new(f64::NAN, 0.0)], 0), Err(TspError::Point(0)));
    let many = vec![Point::default(); MAX_POINTS + 1];
    assert_eq!(tour(&many, 0), Err(TspError::TooLarge(many.len())));
}
