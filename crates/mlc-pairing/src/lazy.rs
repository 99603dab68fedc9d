use mlc_map::Point;
use mlc_matching::{Duals, LazyGraph, match_lazily};

use crate::index::Index;
use crate::pairing::PathLength;
use crate::pricing::Pricing;
use crate::units::{path_weight, squared_distance, weight};
use crate::{Pairing, PairingError, batch};

/// Matches on straight lines, and plans only the paths that the matching asks for.
pub(crate) fn pair_up(
    points: &[Point],
    path_length: PathLength,
    threshold: Option<f64>,
) -> Result<Pairing, PairingError> {
    let index = Index::new(points);
    let mut graph =
        Transitions { index: &index, path_length, threshold, horizons: vec![], planned: vec![] };
    let mates = match_lazily(&mut graph)?.mates;
    let matched = graph.planned.iter().filter(|&&(a, b, _)| mates[a] == b);
    let pairs = matched.map(|&(a, b, length)| (index.numbers[a], index.numbers[b], length));
    Pairing::new(points.len(), pairs, graph.planned.len())
}

struct Transitions<'a> {
    index: &'a Index,
    path_length: PathLength<'a>,
    threshold: Option<f64>,
    /// For each vertex, the bound below which all its pairs have been seen from the start.
    horizons: Vec<u64>,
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
        let nearest = batch::map(&vertices, |&vertex| self.index.nearest(vertex));
        self.horizons = nearest.iter().map(|[.., last]| weight(last.0.sqrt())).collect();
        let is_repeat = |a: usize, b: usize| b < a && nearest[b].iter().any(|near| near.1 == a);
        let pairs = vertices.iter().flat_map(|&a| nearest[a].iter().map(move |&(_, b)| (a, b)));
        pairs.filter(|&(a, b)| !is_repeat(a, b)).collect()
    }

    fn underpriced(&mut self, duals: &Duals) -> Vec<(usize, usize)> {
        let reaches_unseen = |&vertex: &usize| duals.ceiling(vertex) > self.horizons[vertex];
        let suspects: Vec<usize> = (0..self.vertices()).filter(reaches_unseen).collect();
        let pricing = Pricing::new(self.index, duals);
        batch::map(&suspects, |&vertex| pricing.underpriced(vertex)).concat()
    }

    fn weights(&mut self, pairs: &[(usize, usize)]) -> Vec<u64> {
        let lengths = batch::map(pairs, |&(a, b)| {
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
