use std::collections::{HashMap, HashSet};

use mlc_map::Point;
use mlc_matching::{Duals, LazyGraph, match_lazily};
use mlc_transit::{Navigator, Race};
use rayon::prelude::*;

use crate::budget::Budget;
use crate::index::Index;
use crate::pairing::PathLength;
use crate::pricing::Pricing;
use crate::units::{path_weight, squared_distance, weight};
use crate::{Pairing, PairingError, PairingOptions, geodesic};

/// How many searches of the index, and how many paths, are worth waking other threads for.
const SEARCHES: usize = 32;
const PATHS: usize = 8;
/// Straight lines are judged on one pair for so many points, and on no more than so many pairs.
const POINTS_PER_PROBE: usize = 16;
const MOST_PROBES: usize = 256;
/// A path this many times as long as its line goes round a wall, and not just some furniture.
const DETOUR: f64 = 4.0;
/// Straight lines are given up if one probe in so many is a detour, or past so many paths for each point.
const PROBES_PER_DETOUR: usize = 16;
const PATHS_PER_POINT: usize = 2;
/// Paths that any pairing may plan besides, as searching the whole floor costs about as much.
const SPARE_PATHS: usize = 1024;
/// Fewer points than this are cheap to pair by any means.
const FEW_POINTS: usize = 256;

/// Matches on straight lines, and plans only the paths that the matching asks for.
pub(crate) fn pair_up(
    points: &[Point],
    path_length: PathLength,
    navigator: Option<&Navigator>,
    options: &PairingOptions,
) -> Result<Pairing, PairingError> {
    let index = Index::new(points);
    let mut graph = Transitions {
        index: &index,
        path_length,
        threshold: options.difference_threshold,
        navigator,
        race: None,
        backbone: (1..points.len()).map(|vertex| (vertex - 1, vertex)).collect(),
        probes: HashMap::new(),
        tried: HashSet::new(),
        searches: 0,
        budget: Budget::new(points, options.budget),
        is_optimal: true,
        horizons: vec![],
        unfinished: vec![true; points.len()],
        planned: vec![],
    };
    let mates = match_lazily(&mut graph)?.mates;
    let matched = graph.planned.iter().filter(|&&(a, b, _)| mates[a] == b);
    let pairs = matched.map(|&(a, b, length)| (index.numbers[a], index.numbers[b], length));
    let pairing = Pairing::new(
        points.len(),
        pairs,
        graph.planned.len() + graph.probes.len() + graph.tried.len(),
    )?;
    Ok(Pairing { is_optimal: graph.is_optimal, ..pairing })
}

struct Transitions<'a> {
    index: &'a Index,
    path_length: PathLength<'a>,
    threshold: Option<f64>,
    /// The floor, until it is searched.
    navigator: Option<&'a Navigator>,
    /// The search of the floor, while it stands in for straight lines.
    race: Option<Race<'a>>,
    backbone: Vec<(usize, usize)>,
    /// Lengths found to judge the straight lines by, which the matching has not asked for.
    probes: HashMap<(usize, usize), f64>,
    /// The pairs that were searched only as far as their price, and how often that was done.
    tried: HashSet<(usize, usize)>,
    searches: usize,
    budget: Budget,
    is_optimal: bool,
    /// For each vertex, the squared distance within which all its pairs have been seen from the start.
    horizons: Vec<f64>,
    /// The vertices that brought pairs at the last pricing, and so may have more.
    unfinished: Vec<bool>,
    planned: Vec<(usize, usize, f64)>,
}

impl Transitions<'_> {
    fn squared_distance(&self, a: usize, b: usize) -> f64 {
        squared_distance(self.index.points[a], self.index.points[b])
    }

    fn lengths(&self, pairs: &[(usize, usize)]) -> Vec<f64> {
        map_batch(pairs, PATHS, |&(a, b)| {
            self.probes.get(&(a, b)).copied().unwrap_or_else(|| {
                let (a, b) = (self.index.numbers[a], self.index.numbers[b]);
                (self.path_length)(a.min(b), a.max(b))
            })
        })
    }

    /// Whether walls part many near points, going by a sample.
    fn is_walled(&mut self) -> bool {
        if self.navigator.is_none() || self.vertices() < FEW_POINTS {
            return false;
        }
        let step = POINTS_PER_PROBE.max(self.vertices() / MOST_PROBES);
        let probe = |(turn, a): (usize, usize)| {
            let nearest = self.index.nearest(a);
            let b = nearest[turn % nearest.len()].1;
            (a.min(b), a.max(b))
        };
        let mut pairs: Vec<_> = (0..self.vertices()).step_by(step).enumerate().map(probe).collect();
        pairs.sort_unstable();
        pairs.dedup();
        self.probes = pairs.iter().copied().zip(self.lengths(&pairs)).collect();
        let detours = (self.probes.iter())
            .filter(|&(&(a, b), &length)| length > DETOUR * self.squared_distance(a, b).sqrt());
        detours.count() * PROBES_PER_DETOUR > pairs.len()
    }

    fn give_up_lines(&mut self) {
        if let Some(navigator) = self.navigator.take() {
            self.race = navigator.race(&self.index.points);
            // Should lines be needed again, nothing is known of them.
            self.horizons = vec![0.0; self.vertices()];
            self.unfinished.fill(true);
        }
    }

    fn underpriced_by_line(&mut self, duals: &Duals) -> Vec<(usize, usize)> {
        let reaches_unseen =
            |&vertex: &usize| duals.ceiling(vertex) > weight(self.horizons[vertex].sqrt());
        let suspects: Vec<usize> = (0..self.vertices()).filter(reaches_unseen).collect();
        let pricing = Pricing::new(self.index, duals, &self.unfinished);
        let (pairs, tried): (Vec<_>, Vec<_>) = map_batch(&suspects, SEARCHES, |&a| {
            let mut tried = Vec::new();
            // The way round a wall can take long to find, and a search that stops at the price does not.
            let is_detour = |b: usize, price: f64| {
                self.navigator.is_some_and(|navigator| {
                    tried.push((a.min(b), a.max(b)));
                    navigator
                        .path_within(self.index.points[a], self.index.points[b], price)
                        .is_none()
                })
            };
            (pricing.underpriced(a, self.horizons[a], is_detour), tried)
        })
        .into_iter()
        .unzip();
        let (pairs, tried) = (pairs.concat(), tried.concat());
        self.searches += tried.len();
        self.budget.pay_for_paths(tried.iter().map(|_| 0.0));
        self.tried.extend(tried);
        self.unfinished.fill(false);
        pairs.iter().for_each(|&(vertex, _)| self.unfinished[vertex] = true);
        pairs
    }
}

impl LazyGraph for Transitions<'_> {
    fn vertices(&self) -> usize {
        self.index.points.len()
    }

    fn lower_bound(&self, a: usize, b: usize) -> u64 {
        weight(self.squared_distance(a, b).sqrt())
    }

    fn neighbours(&mut self) -> Vec<(usize, usize)> {
        if self.is_walled() {
            self.give_up_lines();
        }
        match self.race.as_ref().and_then(|race| geodesic::neighbours(race, self.vertices())) {
            Some((pairs, matching)) => {
                self.backbone = matching;
                return pairs;
            }
            None => self.race = None,
        }
        let vertices: Vec<usize> = (0..self.vertices()).collect();
        let nearest = map_batch(&vertices, SEARCHES, |&vertex| self.index.nearest(vertex));
        self.horizons = nearest.iter().map(|[.., last]| last.0).collect();
        let is_repeat = |a: usize, b: usize| b < a && nearest[b].iter().any(|near| near.1 == a);
        let pairs = vertices.iter().flat_map(|&a| nearest[a].iter().map(move |&(_, b)| (a, b)));
        pairs.filter(|&(a, b)| !is_repeat(a, b)).collect()
    }

    fn backbone(&mut self) -> Vec<(usize, usize)> {
        std::mem::take(&mut self.backbone)
    }

    fn underpriced(&mut self, duals: &Duals) -> Vec<(usize, usize)> {
        if self.planned.len() + self.searches > PATHS_PER_POINT * self.vertices() + SPARE_PATHS {
            self.give_up_lines();
        }
        let by_path =
            self.race.as_ref().and_then(|race| geodesic::underpriced(race, duals, self.vertices()));
        let pairs = by_path.unwrap_or_else(|| {
            self.race = None;
            let pairs = self.underpriced_by_line(duals).into_iter();
            pairs.map(|(a, b)| ((a, b), self.squared_distance(a, b).sqrt())).collect()
        });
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
        pairs.iter().for_each(|pair| _ = (self.probes.remove(pair), self.tried.remove(pair)));
        let paths = pairs.iter().zip(lengths).map(|(&(a, b), length)| (a, b, length));
        self.planned.extend(paths.clone());
        paths.map(|(a, b, length)| path_weight(length, self.squared_distance(a, b))).collect()
    }

    fn difference_threshold(&self) -> Option<u64> {
        self.threshold.map(weight)
    }
}

/// Maps `items` in order, on all threads if there are at least `many`.
fn map_batch<T: Sync, U: Send>(
    items: &[T],
    many: usize,
    job: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    if items.len() < many {
        items.iter().map(job).collect()
    } else {
        items.par_iter().map(job).collect()
    }
}
