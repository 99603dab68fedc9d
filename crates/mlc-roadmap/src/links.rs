//! The way that is driven between two poses: one curve if that will do, and otherwise a route without its needless poses.

use crate::{Hop, Roadmap, tuning};

impl Roadmap<'_> {
    /// One curve between two poses if any is clear and does not trespass, and otherwise the best route found.
    /// No route is sought that costs more than `limit`.
    pub fn link(&mut self, from: usize, to: usize, limit: f64) -> Option<Vec<Hop>> {
        if from == to {
            return Some(Vec::new());
        }
        let direct = self.hop(from, to);
        if let Some(hop) = direct.filter(|hop| hop.trespass == 0.0) {
            return Some(vec![hop]);
        }
        let route = self.route_within(&[from], &[to], limit).map(|route| self.shortened(&route));
        let ways = route.into_iter().chain(direct.map(|hop| vec![hop]));
        ways.min_by(|a, b| Hop::total_cost(a).total_cmp(&Hop::total_cost(b)))
    }

    /// `route`, with single curves in place of several wherever that is cheaper.
    pub fn shortened(&mut self, route: &[Hop]) -> Vec<Hop> {
        let mut hops = route.to_vec();
        let mut first = 0;
        while first < hops.len() {
            let farthest = hops.len().min(first + tuning::LONGEST_SHORTCUT);
            let shortcut = (first + 2..=farthest).rev().find_map(|end| {
                let hop = self.hop(hops[first].from, hops[end - 1].to)?;
                let trespass: f64 = hops[first..end].iter().map(|hop| hop.trespass).sum();
                let is_better =
                    hop.cost < Hop::total_cost(&hops[first..end]) && hop.trespass <= trespass;
                is_better.then_some((end, hop))
            });
            match shortcut {
                // The new curve may be a part of a longer shortcut still.
                Some((end, hop)) => {
                    hops.splice(first..end, [hop]);
                }
                None => first += 1,
            }
        }
        hops
    }
}

impl Hop {
    /// What all of `hops` cost.
    pub fn total_cost(hops: &[Self]) -> f64 {
        hops.iter().map(|hop| hop.cost).sum()
    }
}
