//! Our lazy matching, which is column generation on the complete graph of the points.
//!
//! The blossom algorithm starts with a few near pairs. Its dual solution gives every other pair a *price*:
//! the length below which that pair could improve the matching. A pair that may be shorter than its price
//! is *underpriced*, and is added to those *seen*. When none is left, the matching is optimal.
//!
//! Underpriced pairs are found by their straight lines (`pricing`). Where walls make those poor bounds,
//! they are found by one search of the floor from all points (`geodesic`).

use std::collections::{HashMap, HashSet};

use mlc_map::Point;
use mlc_matching::{Duals, LazyGraph, match_lazily};
use mlc_transit::{Navigator, Wavefronts};

use crate::budget::WorkLeft;
use crate::index::Index;
use crate::options::PairingOptions;
use crate::pairing::{Pairing, PairingError, PathLength};
use crate::parallel::map_batch;
use crate::pricing::Pricing;
use crate::units::{path_weight, weight};
use crate::{geodesic, tuning};

/// Matches on straight lines, and plans only the paths that the matching asks for.
pub(crate) fn pair_up(
    points: &[Point],
    path_length: PathLength,
    navigator: Option<&Navigator>,
    options: &PairingOptions,
) -> Result<Pairing, PairingError> {
    let index = Index::new(points);
    let mut graph = TransitionGraph {
        index: &index,
        path_length,
        threshold: options.difference_threshold,
        navigator,
        wavefront: None,
        backbone: (1..points.len()).map(|vertex| (vertex - 1, vertex)).collect(),
        probes: HashMap::new(),
        bounded_searches: HashSet::new(),
        searches: 0,
        budget: WorkLeft::new(points, options.budget),
        is_optimal: true,
        seen_within: vec![],
        unfinished: vec![true; points.len()],
        planned: vec![],
    };
    let mates = match_lazily(&mut graph)?.mates;
    let matched = graph.planned.iter().filter(|&&(a, b, _)| mates[a] == b);
    let pairs = matched.map(|&(a, b, length)| (index.numbers[a], index.numbers[b], length));
    let evaluations = graph.planned.len() + graph.probes.len() + graph.bounded_searches.len();
    let pairing = Pairing::new(points.len(), pairs, evaluations)?;
    Ok(Pairing { is_optimal: graph.is_optimal, ..pairing })
}

/// The complete graph of the points, whose weights are the lengths of paths.
struct TransitionGraph<'a> {
    index: &'a Index,
    path_length: PathLength<'a>,
    threshold: Option<f64>,
    /// Plans paths while straight lines serve as the bounds. `None` once they have been given up.
    navigator: Option<&'a Navigator>,
    /// The search from all points at once, which finds the pairs after straight lines have been given up.
    wavefront: Option<Wavefronts<'a>>,
    /// Pairs that hold a perfect matching, so that the first solve has one to find.
    backbone: Vec<(usize, usize)>,
    /// The path lengths of the sample in `is_walled`, kept until the matching asks for them.
    probes: HashMap<(usize, usize), f64>,
    /// The pairs whose path was sought only up to the length of their price.
    bounded_searches: HashSet<(usize, usize)>,
    /// How many such searches were made. A pair may have several.
    searches: usize,
    budget: WorkLeft,
    is_optimal: bool,
    /// For each vertex, the squared distance within which all its pairs have been seen from the start.
    seen_within: Vec<f64>,
    /// The vertices that brought pairs at the last pricing, and so may have more.
    unfinished: Vec<bool>,
    /// Each pair whose path the matching asked for, with its length.
    planned: Vec<(usize, usize, f64)>,
}

impl TransitionGraph<'_> {
    /// The length of the straight line between two vertices.
    fn line(&self, a: usize, b: usize) -> f64 {
        self.index.points[a].distance(self.index.points[b])
    }

    fn lengths(&self, pairs: &[(usize, usize)]) -> Vec<f64> {
        map_batch(pairs, tuning::LEAST_PARALLEL_PATHS, |&(a, b)| {
            self.probes.get(&(a, b)).copied().unwrap_or_else(|| {
                let (a, b) = (self.index.numbers[a], self.index.numbers[b]);
                (self.path_length)(a.min(b), a.max(b))
            })
        })
    }

    /// Whether walls separate many near points, going by a sample.
    fn is_walled(&mut self) -> bool {
        if self.navigator.is_none() || self.vertices() < tuning::FEW_POINTS {
            return false;
        }
        let step = tuning::POINTS_PER_PROBE.max(self.vertices() / tuning::MOST_PROBES);
        let probe = |(turn, a): (usize, usize)| {
            let nearest = self.index.nearest(a);
            let b = nearest[turn % nearest.len()].1;
            (a.min(b), a.max(b))
        };
        let mut pairs: Vec<_> = (0..self.vertices()).step_by(step).enumerate().map(probe).collect();
        pairs.sort_unstable();
        pairs.dedup();
        self.probes = pairs.iter().copied().zip(self.lengths(&pairs)).collect();
        let detours = self
            .probes
            .iter()
            .filter(|&(&(a, b), &length)| length > tuning::DETOUR_RATIO * self.line(a, b));
        detours.count() * tuning::PROBES_PER_DETOUR > pairs.len()
    }

    /// Switches from pricing by straight line to pricing by path, if there is a floor to search.
    fn give_up_lines(&mut self) {
        if let Some(navigator) = self.navigator.take() {
            self.wavefront = navigator.wavefronts(&self.index.points);
            // If that search proves too costly, pricing by line resumes, and must then look at every pair.
            self.seen_within = vec![0.0; self.vertices()];
            self.unfinished.fill(true);
        }
    }

    /// Unseen pairs whose straight line is shorter than their price.
    fn underpriced_by_line(&mut self, duals: &Duals) -> Vec<(usize, usize)> {
        let reaches_unseen =
            |&vertex: &usize| duals.ceiling(vertex) > weight(self.seen_within[vertex].sqrt());
        let suspects: Vec<usize> = (0..self.vertices()).filter(reaches_unseen).collect();
        let pricing = Pricing::new(self.index, duals, &self.unfinished);
        let results = map_batch(&suspects, tuning::LEAST_PARALLEL_SEARCHES, |&a| {
            let mut searched = Vec::new();
            // The way round a wall can take long to find, and a search that stops at the price does not.
            let is_detour = |b: usize, price: f64| {
                let Some(navigator) = self.navigator else { return false };
                searched.push((a.min(b), a.max(b)));
                navigator.path_within(self.index.points[a], self.index.points[b], price).is_none()
            };
            (pricing.underpriced(a, self.seen_within[a], is_detour), searched)
        });
        let (pairs, searched): (Vec<_>, Vec<_>) = results.into_iter().unzip();
        let (pairs, searched) = (pairs.concat(), searched.concat());
        self.searches += searched.len();
        self.budget.pay_for_paths(searched.iter().map(|_| 0.0));
        self.bounded_searches.extend(searched);
        self.unfinished.fill(false);
        for &(vertex, _) in &pairs {
            self.unfinished[vertex] = true;
        }
        pairs
    }
}

impl LazyGraph for TransitionGraph<'_> {
    fn vertices(&self) -> usize {
        self.index.points.len()
    }

    fn lower_bound(&self, a: usize, b: usize) -> u64 {
        weight(self.line(a, b))
    }

    fn neighbours(&mut self) -> Vec<(usize, usize)> {
        if self.is_walled() {
            self.give_up_lines();
        }
        if let Some(wavefront) = &self.wavefront
            && let Some((pairs, matching)) = geodesic::neighbours(wavefront, self.vertices())
        {
            self.backbone = matching;
            return pairs;
        }
        self.wavefront = None;
        let vertices: Vec<usize> = (0..self.vertices()).collect();
        let nearest = map_batch(&vertices, tuning::LEAST_PARALLEL_SEARCHES, |&vertex| {
            self.index.nearest(vertex)
        });
        self.seen_within = nearest.iter().map(|[.., last]| last.0).collect();
        let is_repeat = |a: usize, b: usize| b < a && nearest[b].iter().any(|near| near.1 == a);
        let pairs = vertices.iter().flat_map(|&a| nearest[a].iter().map(move |&(_, b)| (a, b)));
        pairs.filter(|&(a, b)| !is_repeat(a, b)).collect()
    }

    fn backbone(&mut self) -> Vec<(usize, usize)> {
        std::mem::take(&mut self.backbone)
    }

    fn underpriced(&mut self, duals: &Duals) -> Vec<(usize, usize)> {
        if !self.budget.affords_pricing() {
            self.is_optimal = false;
            return Vec::new();
        }
        let sought = self.planned.len() + self.searches;
        if sought > tuning::PATHS_PER_POINT * self.vertices() + tuning::SPARE_PATHS {
            self.give_up_lines();
        }
        let pairs = if let Some(wavefront) = &self.wavefront
            && let Some(pairs) = geodesic::underpriced(wavefront, duals, self.vertices())
        {
            pairs
        } else {
            self.wavefront = None;
            let pairs = self.underpriced_by_line(duals).into_iter();
            pairs.map(|(a, b)| ((a, b), self.line(a, b))).collect()
        };
        self.budget.pay_for_pricing();
        self.is_optimal = pairs.is_empty();
        if !self.budget.affords(pairs.iter().map(|&(_, length)| length)) {
            return Vec::new();
        }
        pairs.into_iter().map(|(pair, _)| pair).collect()
    }

    fn weights(&mut self, pairs: &[(usize, usize)]) -> Vec<u64> {
        let lengths = self.lengths(pairs);
        self.budget.pay_for_paths(lengths.iter().copied());
        for pair in pairs {
            self.probes.remove(pair);
            self.bounded_searches.remove(pair);
        }
        let paths = pairs.iter().zip(lengths).map(|(&(a, b), length)| (a, b, length));
        self.planned.extend(paths.clone());
        paths.map(|(a, b, length)| path_weight(length, self.line(a, b))).collect()
    }

    fn difference_threshold(&self) -> Option<u64> {
        self.threshold.map(weight)
    }
}
