//! The main loop. Many trees grow at once and all their duals move with one clock, so a dual step
//! costs nothing and an augmentation touches only its own trees.

use crate::blossoms::{Blossoms, NONE, OutEdge};
use crate::event_queue::{Event, EventQueue};
use crate::graph::SparseGraph;
use crate::{Matching, MatchingError, tuning};

/// Keeps the clock and the duals so small that no sum of them overflows.
const MAX_DUAL: i64 = 1 << 59;
const NEVER: i64 = i64::MAX;

/// The position of a top-level blossom in an alternating tree.
#[derive(Clone, Copy)]
pub(crate) struct TreeNode {
    pub(crate) tree: u32,
    /// The edge towards the root, for a top at odd depth. At even depth that is the matched edge.
    pub(crate) parent: OutEdge,
    pub(crate) visited: bool,
}

pub(crate) struct Solver {
    pub(crate) graph: SparseGraph,
    pub(crate) blossoms: Blossoms,
    pub(crate) tree_nodes: Vec<TreeNode>,
    /// The tops that have joined each tree. Some have since left it.
    pub(crate) trees: Vec<Vec<u32>>,
    /// How many trees have not been dissolved.
    pub(crate) live_trees: usize,
    pub(crate) event_queue: EventQueue,
    /// When each vertex is next scanned. No edge gets tight before one of its ends is.
    scans: Vec<i64>,
    /// The vertices whose duals may have grown since this was last cleared.
    pub(crate) dual_may_have_grown: Vec<bool>,
    /// Edges that are tight by their lower bound, and wait for their true weight.
    awaiting_weight: Vec<(usize, usize)>,
}

impl Solver {
    pub(crate) fn new(graph: SparseGraph) -> Self {
        let parent = OutEdge { inner: NONE, outer: NONE };
        Self {
            blossoms: Blossoms::new(graph.len()),
            tree_nodes: vec![TreeNode { tree: NONE, parent, visited: false }; graph.len()],
            trees: Vec::new(),
            live_trees: 0,
            event_queue: EventQueue::new(),
            scans: vec![NEVER; graph.len()],
            dual_may_have_grown: vec![true; graph.len()],
            awaiting_weight: Vec::new(),
            graph,
        }
    }

    /// Completes the matching, from the present one and its duals.
    ///
    /// An edge is used only once it is exact, and `weigh` must make the given edges so. Raising the
    /// weight of an unused edge breaks nothing, so the search just goes on.
    pub(crate) fn solve(
        &mut self,
        mut weigh: impl FnMut(&mut SparseGraph, Vec<(usize, usize)>) -> Result<(), MatchingError>,
    ) -> Result<(), MatchingError> {
        let vertices = self.graph.len();
        let mut block = tuning::FIRST_BLOCK_SIZE;
        while block < vertices {
            for first in (0..vertices).step_by(block) {
                self.start_trees(first as u32..vertices.min(first + block) as u32);
                self.run(tuning::TREES_LEFT_PER_BLOCK, &mut weigh)?;
            }
            block = block.saturating_mul(tuning::BLOCK_GROWTH);
        }
        self.start_trees(0..vertices as u32);
        self.run(0, &mut weigh)?;
        for vertex in 0..vertices as u32 {
            bounded(self.blossoms.potential(vertex))?;
        }
        Ok(())
    }

    /// Grows the started trees until only `left_growing` are left, then brings everything to rest.
    fn run(
        &mut self,
        left_growing: usize,
        weigh: &mut impl FnMut(&mut SparseGraph, Vec<(usize, usize)>) -> Result<(), MatchingError>,
    ) -> Result<(), MatchingError> {
        while self.live_trees > left_growing {
            match self.event_queue.pop() {
                Some(Event::Scan(vertex)) => self.scan(vertex),
                Some(Event::Expand(top)) => self.expand(top),
                None if !self.awaiting_weight.is_empty() => {
                    let mut edges = std::mem::take(&mut self.awaiting_weight);
                    edges.retain(|&(a, b)| self.closing_rate(a as u32, b as u32) > 0);
                    for &(a, _) in &edges {
                        self.schedule(a as u32, self.blossoms.now);
                    }
                    weigh(&mut self.graph, edges)?;
                }
                None => {
                    let time =
                        self.event_queue.advance().ok_or(MatchingError::NoPerfectMatching)?;
                    self.blossoms.now = bounded(time)?;
                }
            }
        }
        for tree in 0..self.trees.len() as u32 {
            self.dissolve_tree(tree);
        }
        for event in self.event_queue.reset() {
            if let Event::Scan(vertex) = event {
                self.scans[vertex as usize] = NEVER;
            }
        }
        self.blossoms.now = 0;
        self.awaiting_weight.clear();
        Ok(())
    }

    /// How fast the slack between two vertices falls.
    #[inline]
    fn closing_rate(&self, a: u32, b: u32) -> i64 {
        let (a, b) = (self.blossoms.top(a), self.blossoms.top(b));
        if a == b { 0 } else { self.blossoms.rate(a) + self.blossoms.rate(b) }
    }

    fn schedule(&mut self, vertex: u32, time: i64) {
        if time < self.scans[vertex as usize] {
            self.scans[vertex as usize] = time;
            self.event_queue.push(time, Event::Scan(vertex));
        }
    }

    /// Has the members of a top scanned, as they must be whenever its rate rises.
    pub(crate) fn wake_members(&mut self, top: u32) {
        let now = self.blossoms.now;
        for vertex in self.blossoms.members(top) {
            self.dual_may_have_grown[vertex as usize] = true;
            if std::mem::replace(&mut self.scans[vertex as usize], now) != now {
                self.event_queue.push(now, Event::Scan(vertex));
            }
        }
    }

    /// Follows the tight edges at a vertex, and notes when the next one will be tight.
    fn scan(&mut self, vertex: u32) {
        let now = self.blossoms.now;
        if self.scans[vertex as usize] != now {
            return;
        }
        self.scans[vertex as usize] = NEVER;
        let potential = self.blossoms.potential(vertex);
        let mut next = NEVER;
        for index in 0..self.graph.arcs(vertex).len() {
            let arc = self.graph.arcs(vertex)[index];
            let rate = self.closing_rate(vertex, arc.to);
            if rate <= 0 {
                continue;
            }
            let slack = arc.cost - potential - self.blossoms.potential(arc.to);
            debug_assert!(slack >= 0 && slack & (rate - 1) == 0);
            if slack > 0 {
                next = next.min(now + (slack >> (rate - 1)));
            } else if arc.exact {
                self.follow(OutEdge { inner: vertex, outer: arc.to });
            } else {
                self.awaiting_weight.push((vertex as usize, arc.to as usize));
            }
        }
        self.schedule(vertex, next);
    }

    /// The matching that [`solve`](Self::solve) has found.
    pub(crate) fn into_matching(self) -> Matching {
        let Self { graph, mut blossoms, .. } = self;
        let mut mates = Vec::with_capacity(graph.len());
        let mut costs = 0;
        for vertex in 0..graph.len() {
            let mate = loop {
                let top = blossoms.top(vertex as u32);
                let edge = blossoms.mates[top as usize].expect("every top is matched");
                if blossoms.set(top).size == 1 {
                    break edge.outer as usize;
                }
                blossoms.open(edge.inner);
            };
            costs += graph.arc(vertex, mate).expect("mates share an edge").cost as u128;
            mates.push(mate);
        }
        // Costs are doubled weights, and each was counted from both ends.
        Matching { mates, weight: costs / 4 }
    }
}

fn bounded(dual: i64) -> Result<i64, MatchingError> {
    if dual.abs() <= MAX_DUAL { Ok(dual) } else { Err(MatchingError::Overflow) }
}
