//! Finds the pairs whose straight line is so short that their path might improve the matching.

use std::collections::BinaryHeap;
use std::ops::Range;

use mlc_matching::{Cluster, Duals};

use crate::index::Index;
use crate::tuning;
use crate::units::{metres, squared_distance, weight};

/// Room for this many entries spares most searches a reallocation.
const USUAL_QUEUE_LENGTH: usize = 32;

/// An entry in the queue of the best-first search: a node of the R-tree, or one vertex.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Queued {
    Node(usize),
    Vertex(usize),
}

pub(crate) struct Pricing<'a> {
    index: &'a Index,
    duals: &'a Duals<'a>,
    /// For each node of the R-tree, a summary of its vertices' duals that bounds their prices.
    clusters: Vec<Cluster>,
    /// How many of the vertices before each have changed: their duals may have grown, or their last
    /// pricing was cut short. Only a pair with such an end can be underpriced.
    changed_before: Vec<u32>,
}

impl<'a> Pricing<'a> {
    /// `unfinished` marks the vertices that may have left pairs out at the last pricing.
    pub(crate) fn new(index: &'a Index, duals: &'a Duals<'a>, unfinished: &[bool]) -> Self {
        let mut changed_before = vec![0];
        for (vertex, &unfinished) in unfinished.iter().enumerate() {
            let has_changed = unfinished || duals.may_have_grown(vertex);
            changed_before.push(changed_before[vertex] + u32::from(has_changed));
        }
        let mut clusters = vec![Cluster::of(0); index.nodes.len()];
        let join = |a, b| duals.join(a, b);
        for (i, node) in index.nodes.iter().enumerate().rev() {
            let of_children = clusters[node.children.clone()].iter().copied().reduce(join);
            let whole = of_children.or_else(|| node.vertices.clone().map(Cluster::of).reduce(join));
            clusters[i] = whole.unwrap_or(clusters[i]);
        }
        Self { index, duals, clusters, changed_before }
    }

    fn any_changed(&self, vertices: &Range<usize>) -> bool {
        self.changed_before[vertices.start] < self.changed_before[vertices.end]
    }

    /// The unseen pairs at `vertex` that are furthest below their price, by best-first search.
    ///
    /// All pairs nearer than the squared distance `seen_within` must have been seen. `is_detour` may rule
    /// out a partner, by telling that the path to it is longer than so many metres.
    pub(crate) fn underpriced(
        &self,
        vertex: usize,
        seen_within: f64,
        mut is_detour: impl FnMut(usize, f64) -> bool,
    ) -> Vec<(usize, usize)> {
        let Self { index, duals, clusters, .. } = self;
        let point = index.points[vertex];
        let ceiling = duals.ceiling(vertex);
        let has_changed = self.any_changed(&(vertex..vertex + 1));
        // Each pair is left to its end with the higher ceiling, beyond which it cannot be underpriced.
        let squared_radius = metres(ceiling + 1).powi(2);
        let gain = |squared_distance: f64, cluster: Cluster| {
            let bound = weight(squared_distance.sqrt());
            duals.highest_price(vertex, cluster).checked_sub(bound).filter(|&gain| gain > 0)
        };
        let mut pairs = Vec::new();
        let mut quota = tuning::PAIRS_BY_LINE;
        let mut detours = 0;
        let mut queue = BinaryHeap::with_capacity(USUAL_QUEUE_LENGTH);
        queue.push((0, Queued::Node(0)));
        while pairs.len() < quota
            && let Some((_, candidate)) = queue.pop()
        {
            match candidate {
                // A seen pair that is underpriced has a wall in its way, and so may many more.
                Queued::Vertex(other) if duals.has_seen(vertex, other) => quota += 1,
                Queued::Vertex(other)
                    if detours < tuning::MOST_DETOURS
                        && is_detour(other, metres(duals.price(vertex, other))) =>
                {
                    detours += 1
                }
                Queued::Vertex(other) => pairs.push((vertex, other)),
                Queued::Node(node) if index.nodes[node].children.is_empty() => {
                    for other in index.nodes[node].vertices.clone() {
                        let distance = squared_distance(point, index.points[other]);
                        if (seen_within..squared_radius).contains(&distance)
                            && duals.ceiling(other) <= ceiling
                            && let Some(gain) = gain(distance, Cluster::of(other))
                        {
                            queue.push((gain, Queued::Vertex(other)));
                        }
                    }
                }
                Queued::Node(node) => {
                    for child in index.nodes[node].children.clone() {
                        let distance = index.nodes[child].squared_distance(point);
                        if distance < squared_radius
                            && (has_changed || self.any_changed(&index.nodes[child].vertices))
                            && let Some(gain) = gain(distance, clusters[child])
                        {
                            queue.push((gain, Queued::Node(child)));
                        }
                    }
                }
            }
        }
        pairs
    }
}
