//! Searches on a roadmap. An edge waits in the queue at its estimate, and is tested only when it gets to the front.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use mlc_map::Bounds;
use ordered_float::OrderedFloat;

use crate::{Hop, Roadmap};

/// A* weighs the distance that is left this much. Above 1 it looks at far fewer poses, for slightly longer routes.
const GREED: f64 = 1.5;

/// Routes between some poses and all that a search got to.
pub struct Tree {
    /// For each pose that was reached, its cost, and the hop by which it was, unless the search began there.
    reached: Vec<Option<(f64, Option<Hop>)>>,
    is_backward: bool,
}

impl Tree {
    /// The hops between this pose and the nearest root, in driving order, if there is a way.
    pub fn route(&self, mut pose: usize) -> Option<Vec<Hop>> {
        let mut hops = Vec::new();
        while let Some(hop) = self.reached[pose]?.1 {
            hops.push(hop);
            pose = if self.is_backward { hop.to } else { hop.from };
        }
        if !self.is_backward {
            hops.reverse();
        }
        Some(hops)
    }
}

impl Roadmap<'_> {
    /// A cheap route from any of `starts` to any of `goals`, if there is one.
    pub fn route(&mut self, starts: &[usize], goals: &[usize]) -> Option<Vec<Hop>> {
        let (tree, goal) = self.search(starts, goals, false);
        tree.route(goal?)
    }

    /// The cheapest routes from every pose to any of `goals`.
    pub fn routes_to(&mut self, goals: &[usize]) -> Tree {
        self.search(goals, &[], true).0
    }

    /// For each pose, whether it can be reached from `roots`, or with `is_backward`, whether they can from it.
    pub fn reachable(&mut self, roots: &[usize], is_backward: bool) -> Vec<bool> {
        let mut is_reached = vec![false; self.poses.len()];
        // Edges that are known to be clear go first, so that few others ever need a test.
        let mut edges: VecDeque<(usize, usize)> = roots.iter().map(|&root| (root, root)).collect();
        while let Some((pose, next)) = edges.pop_front() {
            let (from, to) = if is_backward { (next, pose) } else { (pose, next) };
            if !is_reached[next] && (pose == next || self.hop(from, to).is_some()) {
                is_reached[next] = true;
                for other in self.neighbours[usize::from(is_backward)][next]
                    .iter()
                    .map(|edge| edge.0 as usize)
                    .filter(|&other| !is_reached[other])
                {
                    match if is_backward {
                        self.known_hop(other, next)
                    } else {
                        self.known_hop(next, other)
                    } {
                        Some(Some(_)) => edges.push_front((next, other)),
                        Some(None) => {}
                        None => edges.push_back((next, other)),
                    }
                }
            }
        }
        is_reached
    }

    fn search(
        &mut self,
        roots: &[usize],
        goals: &[usize],
        is_backward: bool,
    ) -> (Tree, Option<usize>) {
        let mut is_goal = vec![false; self.poses.len()];
        goals.iter().for_each(|&goal| is_goal[goal] = true);
        let target = Bounds::of(goals.iter().map(|&goal| self.poses[goal].origin()));
        let still_to_go = |roadmap: &Self, pose: usize| {
            let at = roadmap.poses[pose].origin();
            let outside = [
                (target.min.x - at.x).max(at.x - target.max.x),
                (target.min.y - at.y).max(at.y - target.max.y),
            ];
            if goals.is_empty() {
                0.0
            } else {
                GREED * outside[0].max(0.0).hypot(outside[1].max(0.0))
            }
        };
        let entry = |priority: f64, pose: usize, next: usize, is_tested: bool| {
            Reverse((OrderedFloat(priority), pose as u32, next as u32, is_tested))
        };
        let mut queue: BinaryHeap<_> =
            roots.iter().map(|&root| entry(0.0, root, root, true)).collect();
        let mut tree = Tree { reached: vec![None; self.poses.len()], is_backward };
        while let Some(Reverse((_, pose, next, is_tested))) = queue.pop() {
            let (pose, next) = (pose as usize, next as usize);
            if tree.reached[next].is_some() {
                continue;
            }
            let hop = if pose == next {
                None
            } else if is_backward {
                self.hop(next, pose)
            } else {
                self.hop(pose, next)
            };
            let cost = tree.reached[pose].zip(hop).map_or(0.0, |((cost, _), hop)| cost + hop.cost);
            if !is_tested {
                queue.extend(hop.map(|_| entry(cost + still_to_go(self, next), pose, next, true)));
                continue;
            }
            tree.reached[next] = Some((cost, hop));
            if is_goal[next] {
                return (tree, Some(next));
            }
            let edges = self.neighbours[usize::from(is_backward)][next]
                .iter()
                .map(|&(other, estimate)| (other as usize, f64::from(estimate)));
            for (other, estimate) in edges.filter(|edge| tree.reached[edge.0].is_none()) {
                queue.push(entry(cost + estimate + still_to_go(self, other), next, other, false));
            }
        }
        (tree, None)
    }
}
