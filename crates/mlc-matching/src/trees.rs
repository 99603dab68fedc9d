//! The four steps on alternating trees: grow, augment, shrink and expand.

use std::ops::Range;

use crate::blossoms::OutEdge;
use crate::event_queue::Event;
use crate::solver::Solver;

impl Solver {
    /// Makes every unmatched top among `vertices` the root of a tree.
    pub(crate) fn start_trees(&mut self, vertices: Range<u32>) {
        let is_root = |&top: &u32| self.blossoms.top(top) == top && self.mate_of(top).is_none();
        let roots: Vec<u32> = vertices.filter(is_root).collect();
        self.live_trees = roots.len();
        self.trees = vec![Vec::new(); roots.len()];
        for (root, tree) in roots.into_iter().zip(0..) {
            // With even potentials at all roots, two trees meet at a whole time.
            if self.blossoms.potential(root) % 2 != 0 {
                self.retreat(root, 1);
            }
            self.attach_even(self.blossoms.top(root), tree);
        }
    }

    fn attach(&mut self, top: u32, tree: u32, rate: i64) {
        self.blossoms.set_rate(top, rate);
        self.tree_nodes[top as usize].tree = tree;
        self.trees[tree as usize].push(top);
    }

    fn attach_even(&mut self, top: u32, tree: u32) {
        self.attach(top, tree, 1);
        self.wake_members(top);
    }

    /// Hangs the top at the inner end of `parent` from the one at its outer end.
    fn attach_odd(&mut self, parent: OutEdge, tree: u32) {
        let top = self.blossoms.top(parent.inner);
        self.attach(top, tree, -1);
        self.tree_nodes[top as usize].parent = parent;
        let set = self.blossoms.set(top);
        if set.size > 1 {
            self.event_queue.push(self.blossoms.now + set.dual, Event::Expand(top));
        }
    }

    fn tree_of(&self, vertex: u32) -> u32 {
        self.tree_nodes[self.blossoms.top(vertex) as usize].tree
    }

    fn mate_of(&self, vertex: u32) -> Option<OutEdge> {
        self.blossoms.mates[self.blossoms.top(vertex) as usize]
    }

    /// The two edges from the even top around `vertex` to the even top above it.
    fn climb(&self, vertex: u32) -> Option<[OutEdge; 2]> {
        let mate = self.mate_of(vertex)?;
        Some([mate, self.tree_nodes[self.blossoms.top(mate.outer) as usize].parent])
    }

    /// Acts on a tight edge between an even top and a top that is not odd.
    pub(crate) fn follow(&mut self, edge: OutEdge) {
        let at_rest = |vertex| self.blossoms.rate(self.blossoms.top(vertex)) == 0;
        if at_rest(edge.inner) {
            self.grow(edge);
        } else if at_rest(edge.outer) {
            self.grow(edge.reversed());
        } else if self.tree_of(edge.inner) == self.tree_of(edge.outer) {
            self.shrink(edge);
        } else {
            // It joins two trees, so the matching is augmented.
            self.free(edge.inner);
            self.free(edge.outer);
            self.blossoms.pair(edge);
        }
    }

    fn grow(&mut self, parent: OutEdge) {
        let tree = self.tree_of(parent.outer);
        if let Some(mate) = self.mate_of(parent.inner) {
            self.attach_odd(parent, tree);
            self.attach_even(self.blossoms.top(mate.outer), tree);
        } else {
            self.free(parent.outer);
            self.blossoms.pair(parent);
        }
    }

    /// Flips the path from an even top to its root, so that it can take a new mate, and dissolves the tree.
    fn free(&mut self, vertex: u32) {
        let mut step = self.climb(vertex);
        while let Some([_, parent]) = step {
            step = self.climb(parent.outer);
            self.blossoms.pair(parent);
        }
        self.dissolve_tree(self.tree_of(vertex));
        self.live_trees -= 1;
    }

    /// Brings the tops of a tree to rest.
    pub(crate) fn dissolve_tree(&mut self, tree: u32) {
        for top in std::mem::take(&mut self.trees[tree as usize]) {
            if self.blossoms.top(top) == top && self.tree_nodes[top as usize].tree == tree {
                if self.blossoms.rate(top) < 0 {
                    self.wake_members(top);
                }
                self.blossoms.set_rate(top, 0);
            }
        }
    }

    /// The even top where the paths from the two ends of `bridge` to their root join.
    ///
    /// The ends climb in turn, so that the work is in proportion to the cycle and not to the tree.
    fn fork(&mut self, bridge: OutEdge) -> u32 {
        let mut climbers = [Some(bridge.inner), Some(bridge.outer)];
        let mut visited = Vec::new();
        let fork = loop {
            if let Some(vertex) = climbers[0] {
                let top = self.blossoms.top(vertex);
                if std::mem::replace(&mut self.tree_nodes[top as usize].visited, true) {
                    break top;
                }
                visited.push(top);
                climbers[0] = self.climb(vertex).map(|[_, parent]| parent.outer);
            }
            climbers.swap(0, 1);
        };
        for top in visited {
            self.tree_nodes[top as usize].visited = false;
        }
        fork
    }

    fn shrink(&mut self, bridge: OutEdge) {
        let fork = self.fork(bridge);
        let tree = self.tree_of(fork);
        let mate = self.mate_of(fork);
        let mut cycle = Vec::new();
        self.climb_to(fork, bridge.inner, &mut cycle);
        cycle.reverse();
        for edge in &mut cycle {
            *edge = edge.reversed();
        }
        cycle.push(bridge);
        self.climb_to(fork, bridge.outer, &mut cycle);
        for edge in cycle.iter() {
            let child = self.blossoms.top(edge.inner);
            if self.blossoms.rate(child) < 0 {
                self.wake_members(child);
            }
        }
        let top = self.blossoms.shrink(&cycle);
        self.blossoms.set_rate(top, 1);
        self.blossoms.mates[top as usize] = mate;
        debug_assert_eq!(self.tree_of(top), tree);
    }

    fn climb_to(&self, fork: u32, mut vertex: u32, path: &mut Vec<OutEdge>) {
        while self.blossoms.top(vertex) != fork {
            let edges = self.climb(vertex).expect("the fork is on the way to the root");
            path.extend(edges);
            vertex = edges[1].outer;
        }
    }

    /// Opens an odd blossom if its dual is spent. The even way round it stays in the tree.
    pub(crate) fn expand(&mut self, top: u32) {
        let set = self.blossoms.set(top);
        let is_odd = self.blossoms.top(top) == top && self.blossoms.rate(top) < 0;
        if !is_odd || set.size == 1 || set.dual > 0 {
            return;
        }
        let tree = self.tree_of(top);
        let parent = self.tree_nodes[top as usize].parent;
        let mate = self.mate_of(top).expect("an odd top is matched");
        let cycle = self.blossoms.open(mate.inner);
        let entry = self.blossoms.place_in(&cycle, parent.inner);
        self.attach_odd(parent, tree);
        let (forwards, backwards) = (entry + 1..cycle.len(), (0..entry).rev().skip(1));
        let (links, left_out): (Vec<OutEdge>, _) = if entry % 2 == 1 {
            (forwards.step_by(2).map(|child| cycle[child].1.reversed()).collect(), 1..entry)
        } else {
            (backwards.step_by(2).map(|child| cycle[child].1).collect(), entry + 1..cycle.len())
        };
        for link in links {
            self.attach_even(self.blossoms.top(link.outer), tree);
            self.attach_odd(link, tree);
        }
        for (set, _) in &cycle[left_out] {
            self.wake_members(set.first);
        }
    }
}
