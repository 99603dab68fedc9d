//! The heuristic against the exact minimum.

use std::time::Instant;

use fastrand::Rng;
use mlc_grid::Iop;
use mlc_ranks::minimum_partition;
use mlc_tmc::{Budget, partition};

fn cluttered(seed: u64) -> Iop {
    let (mut cells, mut links) = (Rng::with_seed(seed), Rng::with_seed(!seed));
    Iop::from_fn((14, 11), |_, _| cells.f64() > 0.15, |_, _, _| links.f64() > 0.05)
}

#[test]
fn comes_near_the_minimum_and_never_below() {
    let (mut found, mut least) = (0, 0);
    for seed in 0..40 {
        let iop = cluttered(seed);
        let (ours, exact) = (partition(&iop, Budget::default(), seed), minimum_partition(&iop));
        assert!(ours.len() >= exact.len());
        assert_eq!(ours, partition(&iop, Budget::default(), seed));
        (found, least) = (found + ours.len(), least + exact.len());
    }
    assert!(found * 100 <= least * 103, "{found} ranks against {least}");
}

#[test]
fn turns_a_whole_rectangle_at_once() {
    // No single cell of the upright gains by turning.
    let iop = Iop::from_ascii(&("...######\n".repeat(8) + &".........\n".repeat(3)));
    assert_eq!(partition(&iop, Budget::Restarts(0), 0).len(), 6);
}

#[test]
fn a_spent_budget_still_gives_every_cell_a_rank() {
    for iop in [cluttered(0), Iop::default()] {
        let ranks = partition(&iop, Budget::Until(Instant::now()), 0);
        assert_eq!(ranks.ranks().flatten().count(), iop.len());
    }
}
