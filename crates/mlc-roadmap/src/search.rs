//! Searches on a roadmap. An edge waits in the queue at its estimate, and is tested only when it gets to the front.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use mlc_map::Bounds;
use ordered_float::OrderedFloat;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Hop, Roadmap, tuning};

/// Routes between some poses and all that a search got to.
pub struct Tree {
    /// For each pose that was reached, its cost, and the hop by which it was, unless the search began there.
    reached: FxHashMap<usize, (f64, Option<Hop>)>,
    is_backward: bool,
}

impl Tree {
    /// The hops between this pose and the nearest root, in driving order, if there is a way.
    pub fn route(&self, mut pose: usize) -> Option<Vec<Hop>> {
        let mut hops = Vec::new();
        while let Some(hop) = self.reached.get(&pose)?.1 {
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
        self.route_within(starts, goals, f64::INFINITY)
    }

    /// The same, but the search gives up on routes that cost more than `limit`.
    pub(crate) fn route_within(
        &mut self,
        starts: &[usize],
        goals: &[usize],
        limit: f64,
    ) -> Option<Vec<Hop>> {
        let (tree, goal) = self.search(starts, goals, limit, false);
        tree.route(goal?)
    }

    /// The cheapest routes from every pose to any of `goals`.
    pub fn routes_to(&mut self, goals: &[usize]) -> Tree {
        self.search(goals, &[], f64::INFINITY, true).0
    }

    /// For each pose, whether it can be reached from `roots`, or with `is_backward`, whether they can from it.
    pub fn reachable(&mut self, roots: &[usize], is_backward: bool) -> Vec<bool> {
        let mut is_reached = vec![false; self.poses.len()];
        // Edges that are known to be clear go first, so that few others ever need a test.
        let mut edges: VecDeque<(usize, usize)> = roots.iter().map(|&root| (root, root)).collect();
        while let Some((pose, next)) = edges.pop_front() {
            let (from, to) = in_driving_order(pose, next, is_backward);
            if is_reached[next] || (pose != next && self.hop(from, to).is_none()) {
                continue;
            }
            is_reached[next] = true;
            for (other, _) in self.edges(next, is_backward).filter(|edge| !is_reached[edge.0]) {
                let (from, to) = in_driving_order(next, other, is_backward);
                match self.known_hop(from, to) {
                    Some(Some(_)) => edges.push_front((next, other)),
                    Some(None) => {}
                    None => edges.push_back((next, other)),
                }
            }
        }
        is_reached
    }

    /// The poses that a search gets to from `pose`, each with an estimate of the cost.
    fn edges(&self, pose: usize, is_backward: bool) -> impl Iterator<Item = (usize, f64)> {
        let edges = self.neighbours[usize::from(is_backward)][pose].iter();
        edges.map(|&(other, estimate)| (other as usize, f64::from(estimate)))
    }

    fn search(
        &mut self,
        roots: &[usize],
        goals: &[usize],
        limit: f64,
        is_backward: bool,
    ) -> (Tree, Option<usize>) {
        let is_goal: FxHashSet<usize> = goals.iter().copied().collect();
        let target = Bounds::of(goals.iter().map(|&goal| self.poses[goal].origin()));
        let still_to_go = |roadmap: &Self, pose: usize| {
            if let [goal] = *goals {
                return roadmap.vehicle().least_cost(roadmap.poses[pose], roadmap.poses[goal]);
            }
            let at = roadmap.poses[pose].origin();
            let x = (target.min.x - at.x).max(at.x - target.max.x).max(0.0);
            let y = (target.min.y - at.y).max(at.y - target.max.y).max(0.0);
            if goals.is_empty() { 0.0 } else { (x * x + y * y).sqrt() }
        };
        let entry = |cost: f64, to_go: f64, pose: usize, next: usize, is_tested: bool| {
            let priority = OrderedFloat(cost + tuning::GREED * to_go);
            (cost + to_go <= limit).then_some(Reverse((
                priority,
                pose as u32,
                next as u32,
                is_tested,
            )))
        };
        let mut queue: BinaryHeap<_> =
            roots.iter().filter_map(|&root| entry(0.0, 0.0, root, root, true)).collect();
        let mut tree = Tree { reached: FxHashMap::default(), is_backward };
        while let Some(Reverse((_, pose, next, is_tested))) = queue.pop() {
            let (pose, next) = (pose as usize, next as usize);
            if tree.reached.contains_key(&next) {
                continue;
            }
            let (from, to) = in_driving_order(pose, next, is_backward);
            let hop = if pose == next { None } else { self.hop(from, to) };
            let cost = hop.map_or(0.0, |hop| tree.reached[&pose].0 + hop.cost);
            if !is_tested {
                if hop.is_some() {
                    queue.extend(entry(cost, still_to_go(self, next), pose, next, true));
                }
                continue;
            }
            tree.reached.insert(next, (cost, hop));
            if is_goal.contains(&next) {
                return (tree, Some(next));
            }
            for (other, estimate) in self.edges(next, is_backward) {
                if !tree.reached.contains_key(&other) {
                    queue.extend(entry(
                        cost + estimate,
                        still_to_go(self, other),
                        next,
                        other,
                        false,
                    ));
                }
            }
        }
        (tree, None)
    }
}

/// The ends of an edge that a search follows from `pose` to `next`.
fn in_driving_order(pose: usize, next: usize, is_backward: bool) -> (usize, usize) {
    if is_backward { (next, pose) } else { (pose, next) }
}
