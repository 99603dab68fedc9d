//! Merging arbitrary sub-tours of random grids.

use mlc_grid::{Direction, Iop, Lattice};
use mlc_map::{Pose, Raster, Region};
use mlc_merge::{Adjacency, MergeKind, MergeRule, merge};
use mlc_path::{Tool, ToolShape, TurnPrice};
use mlc_tour::Course;
use mlc_transit::Navigator;

/// Random walks that share out the cells, some of them scrambled, each closed by a shortest path.
fn random_sub_tours(iop: &Iop, rng: &mut fastrand::Rng) -> Vec<Vec<usize>> {
    let (mut used, mut tours) = (vec![false; iop.len()], Vec::new());
    for first in 0..iop.len() {
        let (mut tour, mut next) = (Vec::new(), Some(first).filter(|&cell| !used[cell]));
        while let Some(cell) = next {
            used[cell] = true;
            tour.push(cell);
            let open = Direction::ALL
                .iter()
                .filter_map(|&side| iop.neighbour(cell, side))
                .filter(|&cell| !used[cell]);
            next = rng.choice(open.collect::<Vec<_>>()).filter(|_| rng.f64() > 0.08);
        }
        if rng.f64() < 0.3 {
            rng.shuffle(&mut tour);
        }
        tours.extend((!tour.is_empty()).then_some(tour));
    }
    tours
}

#[test]
fn every_cell_is_visited_and_no_merge_adds_more_than_two_widths() {
    let mut kinds = Vec::new();
    for seed in 0..300 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let free = Region::from_raster(
            &Raster::from_fn(24, 21, |_, _| rng.f64() > 0.08),
            0.25,
            Pose::default(),
        )
        .unwrap();
        let lattice = Lattice::around(&free, Pose::default(), 0.75).unwrap();
        let (iop, navigator) =
            (Iop::from_region(&free, &lattice).largest_component(), Navigator::new(&free).unwrap());
        let mut course = Course::new(&navigator, Tool::new(0.75, ToolShape::Square));
        course.add_points((0..iop.len()).map(|cell| lattice.centre(iop.position(cell))));
        let sub_tours = random_sub_tours(&iop, rng);
        let length = |tour: &Vec<usize>| course.route(tour, true).unwrap().length();
        let priced = MergeRule::Cheapest(TurnPrice::per_quarter_turn(0.75));
        for rule in [MergeRule::FewestTurns, MergeRule::Shortest, MergeRule::DoubleEdgeOnly, priced]
        {
            let merged =
                merge(&course, &sub_tours, &Adjacency::of_grid(&iop, |cell| cell), rule).unwrap();
            assert!((0..iop.len()).all(|cell| merged.tour.contains(&cell)), "seed {seed}");
            assert!(
                merged.merges.iter().all(|step| step.added_length <= 1.5 + 1e-6),
                "seed {seed}"
            );
            let added: f64 = merged.merges.iter().map(|step| step.added_length).sum();
            assert!(
                (sub_tours.iter().map(length).sum::<f64>() + added - length(&merged.tour)).abs()
                    < 1e-6,
                "seed {seed}"
            );
            kinds.extend(merged.merges.iter().map(|step| step.kind));
        }
        let adjacency = Adjacency::of_grid(&iop, |cell| cell);
        let published =
            mlc_merge::merge_as_published(&course, &sub_tours, &adjacency, MergeRule::FewestTurns)
                .unwrap();
        assert!((0..iop.len()).all(|cell| published.tour.contains(&cell)), "seed {seed}");
        for step in &published.merges {
            assert!(step.is_at_junction || step.kind == MergeKind::DoubleEdge, "seed {seed}");
            assert!(step.added_length <= 1.5 + 1e-6, "seed {seed}");
        }
        let merged =
            merge(&course, &sub_tours, &Adjacency::of_nearness(&course, &sub_tours), priced)
                .unwrap();
        assert!((0..iop.len()).all(|cell| merged.tour.contains(&cell)), "seed {seed}");
    }
    for kind in [
        MergeKind::DoubleEdge,
        MergeKind::EdgeSwap,
        MergeKind::OneModified,
        MergeKind::BothModified,
        MergeKind::Insertion,
    ] {
        assert!(kinds.contains(&kind), "{kind:?} was never tested");
    }
}
