//! The lazy matching as Section V of the paper writes it.
//!
//! Every edge of the complete graph starts as a straight line. Each round finds a least perfect matching,
//! and replaces the straight edges in it by planned paths. A matching with no straight edge is optimal.

use std::collections::{BTreeSet, HashMap};

use mlc_map::Point;
use rayon::prelude::*;

use crate::lazy;
use crate::options::PairingOptions;
use crate::pairing::{Pair, Pairing, PairingError, PathLength};

pub(crate) fn pair_up(
    points: &[Point],
    path_length: PathLength,
    difference_threshold: Option<f64>,
) -> Result<Pairing, PairingError> {
    let line = |(a, b): Pair| points[a].distance(points[b]);
    let plan = |edges: &[Pair]| -> Vec<(Pair, f64)> {
        edges.par_iter().map(|&(a, b)| ((a, b), path_length(a, b))).collect()
    };
    let mut planned = HashMap::<Pair, f64>::new();
    loop {
        // Our own matcher solves the complete graph exactly without storing it. It plans no path here.
        let cost = |a, b| planned.get(&(a, b)).copied().unwrap_or_else(|| line((a, b)));
        let matching = lazy::pair_up(points, &cost, None, &PairingOptions::default())?;
        let edges = matching.mates.iter().copied().enumerate().filter(|(a, b)| a < b);
        let straight: Vec<Pair> = edges.filter(|edge| !planned.contains_key(edge)).collect();
        if straight.is_empty() {
            return Ok(Pairing { evaluations: planned.len(), ..matching });
        }
        planned.extend(plan(&straight));

        let is_far_longer = |edge: &Pair| {
            difference_threshold.is_some_and(|most| planned[edge] - line(*edge) > most)
        };
        let ends = straight.into_iter().filter(is_far_longer).flat_map(|(a, b)| [a, b]);
        let incident: BTreeSet<Pair> = ends
            .flat_map(|end| (0..points.len()).map(move |other| (end.min(other), end.max(other))))
            .filter(|edge| edge.0 != edge.1 && !planned.contains_key(edge))
            .collect();
        planned.extend(plan(&Vec::from_iter(incident)));
    }
}
