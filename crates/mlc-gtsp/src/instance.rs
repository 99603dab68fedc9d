//! The costs as whole numbers, with what is near to each vertex and each set.

use std::ops::Range;

use crate::tuning;

/// The most vertices in a problem, since the cost of every arc is stored.
pub const MAX_VERTICES: usize = 8_000;
/// What the dearest arc is scaled to.
const DEAREST: f64 = 1e9;

/// Why there is no tour.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GtspError {
    /// There are this many vertices, and more than [`MAX_VERTICES`].
    #[error("{0} vertices are past the GTSP solver's limit of {MAX_VERTICES}; split the problem")]
    TooLarge(usize),
    /// The set of this number has no vertex.
    #[error("set {0} is empty; give each set a vertex")]
    EmptySet(usize),
    /// The cost from one vertex to another is negative or not finite.
    #[error("the cost from vertex {0} to {1} is not usable; give finite costs of 0 or more")]
    Cost(usize, usize),
}

pub(crate) struct Instance {
    pub(crate) sets: Vec<Range<usize>>,
    pub(crate) set_of: Vec<usize>,
    /// For each vertex, the vertices from which it is cheapest to come, in order.
    pub(crate) sources: Vec<Vec<u16>>,
    /// For each vertex, the vertices to which it is cheapest to go, in order.
    pub(crate) targets: Vec<Vec<u16>>,
    /// For each set, all others, nearest first.
    pub(crate) near_sets: Vec<Vec<u16>>,
    costs: Vec<u32>,
    set_distances: Vec<u32>,
}

impl Instance {
    pub(crate) fn new(
        sizes: &[usize],
        cost: impl Fn(usize, usize) -> f64,
    ) -> Result<Self, GtspError> {
        let count = sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size));
        if count > MAX_VERTICES {
            return Err(GtspError::TooLarge(count));
        } else if let Some(set) = sizes.iter().position(|&size| size == 0) {
            return Err(GtspError::EmptySet(set));
        }
        let (mut sets, mut set_of) = (Vec::new(), Vec::new());
        for (set, &size) in sizes.iter().enumerate() {
            sets.push(set_of.len()..set_of.len() + size);
            set_of.resize(set_of.len() + size, set);
        }
        // Only the tour of a single set has an arc within a set.
        let is_arc = |a: usize, b: usize| set_of[a] != set_of[b] || (sets.len() == 1 && a == b);
        let arcs = || {
            (0..count).flat_map(|a| (0..count).map(move |b| (a, b))).filter(|&(a, b)| is_arc(a, b))
        };
        let dearest = arcs().try_fold(f64::MIN_POSITIVE, |dearest, (a, b)| match cost(a, b) {
            cost @ 0.0..f64::INFINITY => Ok(dearest.max(cost)),
            _ => Err(GtspError::Cost(a, b)),
        })?;
        let mut costs = vec![0; count * count];
        let mut set_distances = vec![u32::MAX; sets.len() * sets.len()];
        for (a, b) in arcs() {
            let scaled = (cost(a, b) / dearest * DEAREST).round() as u32;
            costs[a * count + b] = scaled;
            for (from, to) in [(set_of[a], set_of[b]), (set_of[b], set_of[a])] {
                let distance = &mut set_distances[from * sets.len() + to];
                *distance = scaled.min(*distance);
            }
        }
        let others = |a: usize| (0..count).filter(|&b| set_of[b] != set_of[a]).collect();
        let near = tuning::NEAR_VERTICES;
        let sources = (0..count).map(|a| least(others(a), near, |b| costs[b * count + a]));
        let targets = (0..count).map(|a| least(others(a), near, |b| costs[a * count + b]));
        let near_sets = (0..sets.len()).map(|a| {
            let others = (0..sets.len()).filter(|&b| b != a).collect();
            least(others, sets.len(), |b| set_distances[a * sets.len() + b])
        });
        let (sources, targets) = (sources.collect(), targets.collect());
        let near_sets = near_sets.collect();
        Ok(Self { sets, set_of, sources, targets, near_sets, costs, set_distances })
    }

    #[inline]
    pub(crate) fn cost(&self, from: usize, to: usize) -> i64 {
        self.costs[from * self.set_of.len() + to].into()
    }

    /// What it adds to pass `vertex` on the way from `from` to `to`.
    #[inline]
    pub(crate) fn detour(&self, from: usize, vertex: usize, to: usize) -> i64 {
        self.cost(from, vertex) + self.cost(vertex, to) - self.cost(from, to)
    }

    /// The cheapest arc between two sets, either way.
    #[inline]
    pub(crate) fn set_distance(&self, a: usize, b: usize) -> u32 {
        self.set_distances[a * self.sets.len() + b]
    }
}

fn least(mut items: Vec<usize>, count: usize, key: impl Fn(usize) -> u32) -> Vec<u16> {
    if items.len() > count {
        items.select_nth_unstable_by_key(count, |&item| (key(item), item));
        items.truncate(count);
    }
    items.sort_unstable_by_key(|&item| (key(item), item));
    items.iter().map(|&item| item as u16).collect()
}
