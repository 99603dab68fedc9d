use crate::{Duals, LazyGraph, Matching, MatchingError, match_lazily, tuning};

/// Matches the complete graph on `0..vertices`.
///
/// `weight(a, b)`, with `a < b`, is read several times for every pair, so it should be a look-up.
/// The blossom search runs on the lightest edges and takes in others as the duals ask for them,
/// which is much faster than searching them all.
///
/// # Errors
///
/// [`MatchingError::NoPerfectMatching`] if the number of vertices is odd, and [`MatchingError::TooManyVertices`]
/// or [`MatchingError::Overflow`] if the graph or its weights are too large.
pub fn match_complete(
    vertices: usize,
    weight: impl Fn(usize, usize) -> u64,
) -> Result<Matching, MatchingError> {
    match_lazily(&mut Complete { vertices, weight })
}

struct Complete<W> {
    vertices: usize,
    weight: W,
}

impl<W: Fn(usize, usize) -> u64> Complete<W> {
    /// For each vertex, the few pairs with the lowest score, of those that have one.
    fn best(&self, score: impl Fn(usize, usize) -> Option<i128>) -> Vec<(usize, usize)> {
        let (mut pairs, mut row) = (Vec::new(), Vec::new());
        for a in 0..self.vertices {
            let others = (0..self.vertices).filter(|&b| b != a);
            // Ties go to near numbers, or every vertex would choose the same few.
            row.extend(others.filter_map(|b| Some((score(a, b)?, a.abs_diff(b), b))));
            if row.len() > tuning::CANDIDATES {
                row.select_nth_unstable(tuning::CANDIDATES);
            }
            pairs.extend(row.drain(..).take(tuning::CANDIDATES).map(|(_, _, b)| (a, b)));
        }
        pairs
    }
}

impl<W: Fn(usize, usize) -> u64> LazyGraph for Complete<W> {
    fn vertices(&self) -> usize {
        self.vertices
    }

    fn lower_bound(&self, a: usize, b: usize) -> u64 {
        (self.weight)(a.min(b), a.max(b))
    }

    fn neighbours(&mut self) -> Vec<(usize, usize)> {
        self.best(|a, b| Some(self.lower_bound(a, b).into()))
    }

    fn underpriced(&mut self, duals: &Duals) -> Vec<(usize, usize)> {
        self.best(|a, b| {
            let weight = self.lower_bound(a, b);
            if weight >= duals.ceiling(a) {
                return None;
            }
            let slack = i128::from(weight) - i128::from(duals.price(a, b));
            if slack < 0 { Some(slack) } else { None }
        })
    }

    fn weights(&mut self, pairs: &[(usize, usize)]) -> Vec<u64> {
        pairs.iter().map(|&(a, b)| self.lower_bound(a, b)).collect()
    }
}
