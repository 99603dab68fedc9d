//! Theorem 2 against the true optimum, on grids small enough to solve exactly.

use mlc_grid::{Iop, Lattice};
use mlc_planner::{Map, Options, Planner, Point, Pose, Raster, plan};
use mlc_transit::Navigator;

fn centres(map: &Map) -> Vec<Point> {
    let lattice = Lattice::around(&map.free, map.frame, 1.0).unwrap();
    let iop = Iop::from_region(&map.free, &lattice).largest_component();
    (0..iop.len()).map(|cell| lattice.centre(iop.position(cell))).collect()
}

/// Held–Karp.
fn shortest_tour(distances: &[Vec<f64>]) -> f64 {
    let count = distances.len();
    let mut best = vec![vec![f64::INFINITY; count]; 1 << count];
    best[1][0] = 0.0;
    for (visited, last) in
        (1..1usize << count).flat_map(|visited| (0..count).map(move |last| (visited, last)))
    {
        for next in (0..count).filter(|next| visited >> next & 1 == 0) {
            let length = best[visited][last] + distances[last][next];
            best[visited | 1 << next][next] = length.min(best[visited | 1 << next][next]);
        }
    }
    (0..count)
        .map(|last| best[(1 << count) - 1][last] + distances[last][0])
        .fold(f64::INFINITY, f64::min)
}

fn paper_options(planner: Planner) -> Options {
    let mut options = Options::new(1.0);
    (options.paper, options.planner) = (true, planner);
    options
}

#[test]
fn tours_are_within_the_proved_ratio_of_the_optimum() {
    let mut solved = 0;
    for seed in 0..200 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let map =
            Map::from_raster(&Raster::from_fn(10, 8, |_, _| rng.f64() > 0.1), 0.5, Pose::default())
                .unwrap();
        let centres = centres(&map);
        if !(2..=13).contains(&centres.len()) {
            continue;
        }
        let optimum = shortest_tour(&Navigator::new(&map.free).unwrap().distance_matrix(&centres));
        for planner in [
            Planner::Mlc,
            Planner::MlcDeOnly,
            Planner::MlcNoTurnMin,
            Planner::MlcAsPublished,
            Planner::MlcAsPublishedDeOnly,
            Planner::MlcAsPublishedNoTurnMin,
        ] {
            let report = plan(&map, &paper_options(planner)).unwrap().plan.report;
            let ratio = 1.5 + report.ranks as f64 / centres.len() as f64;
            assert_eq!(report.proved_ratio, Some(ratio));
            assert!(
                optimum - 1e-6 <= report.length && report.length <= ratio * optimum + 1e-6,
                "seed {seed}"
            );
        }
        solved += 1;
    }
    assert!(solved > 100, "{solved}");
}

#[test]
fn every_cell_is_visited_by_a_sweeping_segment() {
    for seed in 0..100 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let blocked = rng.f64() * 0.1;
        let map = Map::from_raster(
            &Raster::from_fn(45, 36, |_, _| rng.f64() > blocked),
            1.0 / 3.0,
            Pose::default(),
        )
        .unwrap();
        let mut options =
            paper_options(if seed % 3 == 0 { Planner::MlcAsPublished } else { Planner::Mlc });
        options.eager = seed % 10 == 0;
        let route = plan(&map, &options).unwrap().plan.routes.remove(0);
        let sweeping: Vec<_> =
            route.segments().zip(&route.sweeps).filter(|(_, sweeps)| **sweeps).collect();
        for centre in centres(&map) {
            assert!(
                sweeping
                    .iter()
                    .any(|&((a, b), _)| centre.distance(centre.onto_segment(a, b)) < 1e-6),
                "seed {seed}"
            );
        }
    }
}
