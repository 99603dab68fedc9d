//! The solver against brute force.

use fastrand::Rng;
use mlc_gtsp::{GtspError, MAX_VERTICES, solve};

fn cost_of(tour: &[usize], costs: &[Vec<f64>]) -> f64 {
    (0..tour.len()).map(|i| costs[tour[i]][tour[(i + 1) % tour.len()]]).sum()
}

fn brute_force(tour: &mut Vec<usize>, set_of: &[usize], costs: &[Vec<f64>]) -> f64 {
    let is_open = |vertex: &usize| {
        tour.iter().all(|&taken| set_of[taken] != set_of[*vertex])
            && (set_of[*vertex] == 0 || !tour.is_empty())
    };
    let open: Vec<usize> = (0..set_of.len()).filter(is_open).collect();
    let costs_onward = open.into_iter().map(|vertex| {
        tour.push(vertex);
        let cost = brute_force(tour, set_of, costs);
        tour.pop();
        cost
    });
    costs_onward.reduce(f64::min).unwrap_or_else(|| cost_of(tour, costs))
}

#[test]
fn finds_the_optimum_of_small_asymmetric_instances() {
    for seed in 0..210 {
        let mut rng = Rng::with_seed(seed);
        let sizes: Vec<usize> = (0..=seed % 7).map(|_| rng.usize(1..=3)).collect();
        let set_of: Vec<usize> = (0..sizes.len()).flat_map(|set| vec![set; sizes[set]]).collect();
        let costs: Vec<Vec<f64>> =
            set_of.iter().map(|_| set_of.iter().map(|_| rng.u8(..100).into()).collect()).collect();
        let tour = solve(&sizes, |a, b| costs[a][b], seed).unwrap();
        let mut sets: Vec<usize> = tour.iter().map(|&vertex| set_of[vertex]).collect();
        sets.sort();
        assert!(sets.into_iter().eq(0..sizes.len()), "seed {seed}");
        assert_eq!(
            cost_of(&tour, &costs),
            brute_force(&mut vec![], &set_of, &costs),
            "seed {seed}"
        );
    }
}

#[test]
fn finds_a_planted_tour_and_repeats_itself() {
    // Each set has a vertex on a circle and one farther out, so the inner polygon is shortest.
    let at = |vertex: usize| {
        let (sin, cos) = ((vertex / 2 * 37 % 80) as f64 / 80.0 * std::f64::consts::TAU).sin_cos();
        [cos, sin].map(|along| along * (1.0 + 0.2 * (vertex % 2) as f64))
    };
    let cost = |a: usize, b: usize| (at(a)[0] - at(b)[0]).hypot(at(a)[1] - at(b)[1]);
    let tour = solve(&[2; 80], cost, 1).unwrap();
    let length: f64 = (0..80).map(|i| cost(tour[i], tour[(i + 1) % 80])).sum();
    assert!((length - 160.0 * (std::f64::consts::PI / 80.0).sin()).abs() < 1e-6);
    assert_eq!(solve(&[2; 80], cost, 1).unwrap(), tour);
}

#[test]
fn refuses_what_it_cannot_solve() {
    assert_eq!(solve(&[], |_, _| 1.0, 0), Ok(vec![]));
    assert_eq!(solve(&[1, 0], |_, _| 1.0, 0), Err(GtspError::EmptySet(1)));
    assert_eq!(
        solve(&[MAX_VERTICES, 1], |_, _| 1.0, 0),
        Err(GtspError::TooLarge(MAX_VERTICES + 1))
    );
    for cost in [f64::NAN, f64::INFINITY, -1.0] {
        assert_eq!(solve(&[1, 1], |_, _| cost, 0), Err(GtspError::Cost(0, 1)));
    }
}
