//! Poses, and the curves between them.

use mlc_curves::{Curve, Piece};
use mlc_map::Pose;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Vehicle, neighbours, tuning};

/// One curve of a route.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hop {
    /// The number of the pose at which it begins.
    pub from: usize,
    /// The number of the pose at which it ends.
    pub to: usize,
    /// What is driven.
    pub curve: Curve,
    /// In metres, as by [`Vehicle::cost`], and more if it trespasses.
    pub cost: f64,
    /// About how many metres of it are on ground that is to be spared.
    pub trespass: f64,
}

/// A directed graph of poses, which are numbered in the order of adding.
pub struct Roadmap<'a> {
    vehicle: &'a Vehicle<'a>,
    trespasses: &'a (dyn Fn(Pose) -> bool + Sync),
    spacing: f64,
    pub(crate) poses: Vec<Pose>,
    /// For each pose, those that it may lead to and those that may lead to it, each with an estimate of the cost.
    pub(crate) neighbours: [Vec<Vec<(u32, f32)>>; 2],
    /// The pairs that have been tested, with the best curve if any is clear.
    hops: FxHashMap<(usize, usize), Option<Hop>>,
    sealed: FxHashSet<usize>,
    /// So many poses have their neighbours.
    connected: usize,
}

impl<'a> Roadmap<'a> {
    /// An empty roadmap. Routes avoid the poses for which `trespasses` holds, where they can.
    pub fn new(vehicle: &'a Vehicle<'a>, trespasses: &'a (dyn Fn(Pose) -> bool + Sync)) -> Self {
        Self {
            vehicle,
            trespasses,
            spacing: f64::INFINITY,
            poses: Vec::new(),
            neighbours: Default::default(),
            hops: FxHashMap::default(),
            sealed: FxHashSet::default(),
            connected: 0,
        }
    }

    /// The vehicle that drives it.
    pub fn vehicle(&self) -> &'a Vehicle<'a> {
        self.vehicle
    }

    /// Curves are tested for trespassing every so many metres. By default, once for each piece.
    #[must_use]
    pub fn with_trespass_spacing(self, spacing: f64) -> Self {
        Self { spacing, ..self }
    }

    /// Adds a pose at which the vehicle [fits](Vehicle::fits), and gives its number.
    pub fn add_pose(&mut self, pose: Pose) -> usize {
        self.poses.push(pose);
        for lists in &mut self.neighbours {
            lists.push(Vec::new());
        }
        self.poses.len() - 1
    }

    /// How many poses it has.
    pub fn pose_count(&self) -> usize {
        self.poses.len()
    }

    /// The pose with this number.
    ///
    /// # Panics
    ///
    /// If there is none, as do all methods that take the number of a pose.
    pub fn pose(&self, number: usize) -> Pose {
        self.poses[number]
    }

    /// Joins two poses by a `curve` that is known to be clear, and backwards too if the vehicle may reverse.
    pub fn add_curve(&mut self, from: usize, to: usize, curve: Curve) {
        self.add_hop(from, to, curve);
        if self.vehicle.may_reverse() {
            self.add_hop(to, from, curve.backed());
        }
    }

    fn add_hop(&mut self, from: usize, to: usize, curve: Curve) {
        let cost = self.vehicle.cost(&curve);
        self.hops.insert((from, to), Some(Hop { from, to, curve, cost, trespass: 0.0 }));
        self.add_edge(from, to, cost);
    }

    /// From now on only [`add_curve`](Self::add_curve) joins this pose to others.
    pub fn seal(&mut self, pose: usize) {
        self.sealed.insert(pose);
    }

    /// Whether the pose is [sealed](Self::seal).
    pub fn is_sealed(&self, pose: usize) -> bool {
        self.sealed.contains(&pose)
    }

    /// Undoes [`seal`](Self::seal).
    pub fn unseal(&mut self, pose: usize) {
        if self.sealed.remove(&pose) {
            self.hops.retain(|&(from, to), hop| hop.is_some() || (from != pose && to != pose));
        }
    }

    /// Lets each pose lead to a choice of those within `range` metres. A later call joins the poses that were added since.
    pub fn connect(&mut self, range: f64) {
        let first = std::mem::replace(&mut self.connected, self.poses.len());
        for (from, near) in
            (first..).zip(neighbours::choose(&self.poses, first, self.vehicle, range))
        {
            for (to, estimate) in near {
                self.add_edge(from, to, estimate);
            }
        }
        if first > 0 {
            // The poses that lead to one are those that it would lead to, were all turned round.
            let turned: Vec<Pose> = self.poses.iter().map(Pose::turned_round).collect();
            for (to, near) in (first..).zip(neighbours::choose(&turned, first, self.vehicle, range))
            {
                for (from, estimate) in near {
                    self.add_edge(from, to, estimate);
                }
            }
        }
    }

    fn add_edge(&mut self, from: usize, to: usize, estimate: f64) {
        self.neighbours[0][from].push((to as u32, estimate as f32));
        self.neighbours[1][to].push((from as u32, estimate as f32));
    }

    /// The cheapest single curve between two poses that is clear, if there is any.
    pub fn hop(&mut self, from: usize, to: usize) -> Option<Hop> {
        self.known_hop(from, to).unwrap_or_else(|| {
            let hop = self.find_hop(from, to);
            self.hops.insert((from, to), hop);
            hop
        })
    }

    /// Finds the [`hop`](Self::hop) of each of `pairs` in advance, on all threads.
    pub fn prepare_hops(&mut self, pairs: &[(usize, usize)]) {
        let new = pairs.par_iter().filter(|pair| !self.hops.contains_key(pair));
        let found: Vec<_> = new.map(|&(from, to)| ((from, to), self.find_hop(from, to))).collect();
        self.hops.extend(found);
    }

    /// `None` if the pair has not been tested.
    pub(crate) fn known_hop(&self, from: usize, to: usize) -> Option<Option<Hop>> {
        self.hops.get(&(from, to)).copied()
    }

    fn find_hop(&self, from: usize, to: usize) -> Option<Hop> {
        if self.sealed.contains(&from) || self.sealed.contains(&to) {
            return None;
        }
        let (start, end, vehicle) = (self.poses[from], self.poses[to], self.vehicle);
        let forwards = self.best_of(&vehicle.forward_curves(start, end), from, to, None);
        // Curves with reversing are slow to find, and often could not do better.
        let least = vehicle.least_cost(start, end) + 2.0 * vehicle.gear_change_cost();
        if !vehicle.may_reverse() || forwards.is_some_and(|hop| hop.cost <= least) {
            return forwards;
        }
        self.best_of(&vehicle.curves_with_reversing(start, end), from, to, forwards)
    }

    /// The cheapest hop by one of the first few of `curves` that is clear, unless it is no better than the `best` so far.
    fn best_of(
        &self,
        curves: &[Curve],
        from: usize,
        to: usize,
        mut best: Option<Hop>,
    ) -> Option<Hop> {
        let (start, vehicle) = (self.poses[from], self.vehicle);
        let mut curves = Vec::from_iter(curves.iter().map(|curve| (vehicle.cost(curve), curve)));
        curves.sort_by(|a, b| a.0.total_cmp(&b.0));
        curves.dedup_by(|a, b| a.1 == b.1);
        // A vehicle that may reverse has as many again tested in the other gear.
        let tested =
            if vehicle.may_reverse() { tuning::CURVES_TESTED / 2 } else { tuning::CURVES_TESTED };
        for (cost, &curve) in curves.into_iter().take(tested) {
            let to_beat = best.map_or(f64::INFINITY, |best| best.cost);
            if cost < to_beat && vehicle.is_clear(start, &curve) {
                let trespass: f64 =
                    curve.placed(start).map(|(start, piece)| self.trespass(start, piece)).sum();
                let cost = cost + tuning::TRESPASS_COST * trespass;
                if cost < to_beat {
                    best = Some(Hop { from, to, curve, cost, trespass });
                }
            }
        }
        best
    }

    fn trespass(&self, start: Pose, piece: Piece) -> f64 {
        let count = (piece.length.abs() / self.spacing).ceil().max(1.0);
        let middles =
            (0..count as usize).map(|sample| piece.part((sample as f64 + 0.5) / count).end(start));
        middles.filter(|&pose| (self.trespasses)(pose)).count() as f64 * piece.length.abs() / count
    }
}
