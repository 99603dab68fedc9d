//! An untimed run of MLC-Approx, step by step, for what a plan does not tell.

use mlc_map::{Map, Point};
use mlc_merge::{Adjacency, Merge, MergeKind, MergeRule};
use mlc_pairing::{PairingOptions, pair_up};
use mlc_tour::{Chain, Course};
use mlc_transit::Navigator;
use serde::{Deserialize, Serialize};

use crate::fallible::Fallible;
use crate::grid::{DIFFERENCE_THRESHOLD, Grid};
use crate::method::Version;

/// The names of the kinds of merge. The first [`PUBLISHED_KINDS`] are the paper's.
pub(crate) const MERGE_KINDS: [&str; 6] = [
    "Double edge",
    "Junction swap",
    "One modified",
    "Both modified",
    "Swap elsewhere",
    "Insertion",
];
pub(crate) const PUBLISHED_KINDS: usize = 4;
/// The kinds that are made at a corner junction.
pub(crate) const JUNCTION_KINDS: std::ops::Range<usize> = 1..PUBLISHED_KINDS;

/// The place of a merge's kind in [`MERGE_KINDS`].
pub(crate) fn kind_of(merge: &Merge) -> usize {
    match merge.kind {
        MergeKind::DoubleEdge => 0,
        MergeKind::EdgeSwap if merge.is_at_junction => 1,
        MergeKind::OneModified => 2,
        MergeKind::BothModified => 3,
        MergeKind::EdgeSwap => 4,
        _ => 5,
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Anatomy {
    pub(crate) cells: f64,
    pub(crate) ranks: f64,
    /// The lengths of the lazy and of the non-lazy matching.
    pub(crate) matchings: [f64; 2],
    /// For each of [`MERGE_KINDS`], the metres that each such merge added.
    pub(crate) merges: [Vec<f64>; MERGE_KINDS.len()],
    pub(crate) sub_tours: Vec<Vec<[f64; 2]>>,
    pub(crate) tour: Vec<[f64; 2]>,
}

impl Anatomy {
    pub(crate) fn of(map: &Map, version: Version) -> Fallible<Self> {
        let (navigator, grid) = (Navigator::new(&map.free)?, Grid::new(map)?);
        let partition = grid.minimum_partition()?;
        let (course, chains) = grid.lay(&navigator, &partition);
        let ends: Vec<Point> =
            chains.iter().flat_map(Chain::ends).map(|stop| course.stops()[stop].at).collect();
        let distances = navigator.distance_matrix(&ends);
        let pair = |eager: bool| {
            let mut options = PairingOptions::default();
            options.eager = eager;
            options.difference_threshold = Some(DIFFERENCE_THRESHOLD);
            options.as_published = version.is_published();
            pair_up(&ends, &|a, b| distances[a][b], &options)
        };
        let (lazy, eager) = (pair(false)?, pair(true)?);

        let mut stop_of = vec![0; grid.iop.len()];
        for (&cell, stop) in partition.ranks().flatten().zip(0..) {
            stop_of[cell] = stop;
        }
        let adjacency = Adjacency::of_grid(&grid.iop, |cell| stop_of[cell]);
        let sub_tours = mlc_tour::sub_tours(&chains, &lazy.mates);
        let merge =
            if version.is_published() { mlc_merge::merge_as_published } else { mlc_merge::merge };
        let merged = merge(&course, &sub_tours, &adjacency, MergeRule::FewestTurns)?;
        let added = |kind| {
            let of_kind = merged.merges.iter().filter(|merge| kind_of(merge) == kind);
            of_kind.map(|merge| merge.added_length).collect()
        };
        Ok(Self {
            cells: grid.iop.len() as f64,
            ranks: partition.len() as f64,
            matchings: [lazy.length, eager.length],
            merges: std::array::from_fn(added),
            sub_tours: sub_tours.iter().map(|stops| closed_path(&course, stops)).collect(),
            tour: closed_path(&course, &merged.tour),
        })
    }
}

pub(crate) fn closed_path(course: &Course, stops: &[usize]) -> Vec<[f64; 2]> {
    course.route(stops, true).into_iter().flat_map(|route| route.points).map(Into::into).collect()
}
