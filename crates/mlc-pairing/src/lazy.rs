use mlc_map::Point;
use mlc_matching::{Duals, LazyGraph, match_lazily};
use rayon::prelude::*;

use crate::index::Index;
use crate::pairing::PathLength;
use crate::pricing::Pricing;
use crate::units::{path_weight, squared_distance, weight};
use crate::{Pairing, PairingError};

/// How many searches of the index, and how many paths, are worth waking other threads for.
const SEARCHES: usize = 1024;
const PATHS: usize = 32;

/// Matches on straight lines, and plans only the paths that the matching asks for.
pub(crate) fn pair_up(
    points: &[Point],
    path_length: PathLength,
    threshold: Option<f64>,
) -> Result<Pairing, PairingError> {
    let index = Index::new(points);
    let mut graph = Transitions {
        index: &index,
        path_length,
        threshold,
        horizons: vec![],
        unfinished: vec![true; points.len()],
        planned: vec![],
    };
    let mates = match_lazily(&mut graph)?.mates;
    let matched = graph.planned.iter().filter(|&&(a, b, _)| mates[a] == b);
    let pairs = matched.map(|&(a, b, length)| (index.numbers[a], index.numbers[b], length));
    Pairing::new(points.len(), pairs, graph.planned.len())
}

struct Transitions<'a> {
    index: &'a Index,
    path_length: PathLength<'a>,
    threshold: Option<f64>,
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
}

impl LazyGraph for Transitions<'_> {
    fn vertices(&self) -> usize {
        self.index.points.len()
    }

    fn lower_bound(&self, a: usize, b: usize) -> u64 {
        weight(self.squared_distance(a, b).sqrt())
    }

    fn neighbours(&mut self) -> Vec<(usize, usize)> {
        let vertices: Vec<usize> = (0..self.vertices()).collect();
        let nearest = map_batch(&vertices, SEARCHES, |&vertex| self.index.nearest(vertex));
        self.horizons = nearest.iter().map(|[.., last]| last.0).collect();
        let is_repeat = |a: usize, b: usize| b < a && nearest[b].iter().any(|near| near.1 == a);
        let pairs = vertices.iter().flat_map(|&a| nearest[a].iter().map(move |&(_, b)| (a, b)));
        pairs.filter(|&(a, b)| !is_repeat(a, b)).collect()
    }

    fn underpriced(&mut self, duals: &Duals) -> Vec<(usize, usize)> {
        let reaches_unseen =
            |&vertex: &usize| duals.ceiling(vertex) > weight(self.horizons[vertex].sqrt());
        let suspects: Vec<usize> = (0..self.vertices()).filter(reaches_unseen).collect();
        let pricing = Pricing::new(self.index, duals, &self.unfinished);
        let pairs = map_batch(&suspects, SEARCHES, |&vertex| {
            pricing.underpriced(vertex, self.horizons[vertex])
        })
        .concat();
        self.unfinished.fill(false);
        pairs.iter().for_each(|&(vertex, _)| self.unfinished[vertex] = true);
        pairs
    }

    fn weights(&mut self, pairs: &[(usize, usize)]) -> Vec<u64> {
        let lengths = map_batch(pairs, PATHS, |&(a, b)| {
            let (a, b) = (self.index.numbers[a], self.index.numbers[b]);
            (self.path_length)(a.min(b), a.max(b))
        });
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
