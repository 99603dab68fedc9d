//! Finds the pairs whose straight line is so short that their path might improve the matching.

use std::collections::BinaryHeap;

use mlc_matching::{Cluster, Duals};

use crate::index::Index;
use crate::units::{squared_distance, weight};

/// How many pairs a vertex brings in a round. Poor duals can underprice almost every pair, and a
/// few of the worst are enough to mend them.
const QUOTA: usize = 2;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Lead {
    Node(usize),
    Vertex(usize),
}

pub(crate) struct Pricing<'a> {
    index: &'a Index,
    duals: &'a Duals<'a>,
    clusters: Vec<Cluster>,
}

impl<'a> Pricing<'a> {
    pub(crate) fn new(index: &'a Index, duals: &'a Duals<'a>) -> Self {
        let mut clusters = vec![Cluster::of(0); index.nodes.len()];
        let join = |a, b| duals.join(a, b);
        for (i, node) in index.nodes.iter().enumerate().rev() {
            let of_children = clusters[node.children.clone()].iter().copied().reduce(join);
            let whole = of_children.or_else(|| node.vertices.clone().map(Cluster::of).reduce(join));
            clusters[i] = whole.unwrap_or(clusters[i]);
        }
        Self { index, duals, clusters }
    }

    /// The unseen pairs at `vertex` that are furthest below their price, by best-first search.
    pub(crate) fn underpriced(&self, vertex: usize) -> Vec<(usize, usize)> {
        let Self { index, duals, clusters } = self;
        let (point, ceiling) = (index.points[vertex], duals.ceiling(vertex));
        // A pair that is beyond this end's ceiling is left to its other end.
        let gain = |squared_distance: f64, cluster: Cluster| {
            let bound = Some(weight(squared_distance.sqrt())).filter(|&bound| bound < ceiling)?;
            duals.highest_price(vertex, cluster).checked_sub(bound).filter(|&gain| gain > 0)
        };
        let (mut pairs, mut quota) = (Vec::new(), QUOTA);
        let mut leads = BinaryHeap::from([(0, Lead::Node(0))]);
        while pairs.len() < quota
            && let Some((_, lead)) = leads.pop()
        {
            match lead {
                // A seen pair that is underpriced has a wall in its way, and so may many more.
                Lead::Vertex(other) if duals.has_seen(vertex, other) => quota += 1,
                Lead::Vertex(other) => pairs.push((vertex, other)),
                Lead::Node(node) if index.nodes[node].children.is_empty() => {
                    leads.extend(index.nodes[node].vertices.clone().filter_map(|other| {
                        let distance = squared_distance(point, index.points[other]);
                        Some((gain(distance, Cluster::of(other))?, Lead::Vertex(other)))
                    }));
                }
                Lead::Node(node) => {
                    leads.extend(index.nodes[node].children.clone().filter_map(|child| {
                        let distance = index.nodes[child].squared_distance(point);
                        Some((gain(distance, clusters[child])?, Lead::Node(child)))
                    }));
                }
            }
        }
        pairs
    }
}
