//! Finds the pairs whose straight line is so short that their path might improve the matching.

use std::collections::BinaryHeap;
use std::ops::Range;

use mlc_matching::{Cluster, Duals};

use crate::index::Index;
use crate::units::{metres, squared_distance, weight};

/// How many pairs a vertex brings in a round. Poor duals can underprice almost every pair, and a
/// few of the worst are enough to mend them.
const QUOTA: usize = 2;
/// How many pairs at a vertex may be ruled out in a round, before their paths are planned in full.
const MOST_DETOURS: usize = 6;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Lead {
    Node(usize),
    Vertex(usize),
}

pub(crate) struct Pricing<'a> {
    index: &'a Index,
    duals: &'a Duals<'a>,
    clusters: Vec<Cluster>,
    /// How many of the vertices before each are open. Only a pair with an open end can be underpriced.
    open_before: Vec<u32>,
}

impl<'a> Pricing<'a> {
    /// `unfinished` marks the vertices that may have left pairs out at the last pricing.
    pub(crate) fn new(index: &'a Index, duals: &'a Duals<'a>, unfinished: &[bool]) -> Self {
        let mut open_before = vec![0];
        for (vertex, &unfinished) in unfinished.iter().enumerate() {
            open_before
                .push(open_before[vertex] + u32::from(unfinished || duals.is_stirred(vertex)));
        }
        let mut clusters = vec![Cluster::of(0); index.nodes.len()];
        let join = |a, b| duals.join(a, b);
        for (i, node) in index.nodes.iter().enumerate().rev() {
            let of_children = clusters[node.children.clone()].iter().copied().reduce(join);
            let whole = of_children.or_else(|| node.vertices.clone().map(Cluster::of).reduce(join));
            clusters[i] = whole.unwrap_or(clusters[i]);
        }
        Self { index, duals, clusters, open_before }
    }

    fn any_open(&self, vertices: &Range<usize>) -> bool {
        self.open_before[vertices.start] < self.open_before[vertices.end]
    }

    /// The unseen pairs at `vertex` that are furthest below their price, by best-first search.
    ///
    /// All pairs nearer than the squared distance `horizon` must have been seen. `is_detour` may rule
    /// out a partner, by telling that the path to it is longer than so many metres.
    pub(crate) fn underpriced(
        &self,
        vertex: usize,
        horizon: f64,
        mut is_detour: impl FnMut(usize, f64) -> bool,
    ) -> Vec<(usize, usize)> {
        let Self { index, duals, clusters, .. } = self;
        let (point, ceiling) = (index.points[vertex], duals.ceiling(vertex));
        let is_open = self.any_open(&(vertex..vertex + 1));
        // Each pair is left to its end with the higher ceiling, beyond which it cannot be underpriced.
        let reach = metres(ceiling + 1).powi(2);
        let gain = |squared_distance: f64, cluster: Cluster| {
            let bound = weight(squared_distance.sqrt());
            duals.highest_price(vertex, cluster).checked_sub(bound).filter(|&gain| gain > 0)
        };
        let (mut pairs, mut quota, mut detours) = (Vec::new(), QUOTA, 0);
        let mut leads = BinaryHeap::with_capacity(32);
        leads.push((0, Lead::Node(0)));
        while pairs.len() < quota
            && let Some((_, lead)) = leads.pop()
        {
            match lead {
                // A seen pair that is underpriced has a wall in its way, and so may many more.
                Lead::Vertex(other) if duals.has_seen(vertex, other) => quota += 1,
                Lead::Vertex(other)
                    if detours < MOST_DETOURS
                        && is_detour(other, metres(duals.price(vertex, other))) =>
                {
                    detours += 1
                }
                Lead::Vertex(other) => pairs.push((vertex, other)),
                Lead::Node(node) if index.nodes[node].children.is_empty() => {
                    for other in index.nodes[node].vertices.clone() {
                        let distance = squared_distance(point, index.points[other]);
                        if (horizon..reach).contains(&distance)
                            && duals.ceiling(other) <= ceiling
                            && let Some(gain) = gain(distance, Cluster::of(other))
                        {
                            leads.push((gain, Lead::Vertex(other)));
                        }
                    }
                }
                Lead::Node(node) => {
                    for child in index.nodes[node].children.clone() {
                        let distance = index.nodes[child].squared_distance(point);
                        if distance < reach
                            && (is_open || self.any_open(&index.nodes[child].vertices))
                            && let Some(gain) = gain(distance, clusters[child])
                        {
                            leads.push((gain, Lead::Node(child)));
                        }
                    }
                }
            }
        }
        pairs
    }
}
