//! Ways from a cramped pose to where the vehicle can turn, and back.

use mlc_map::{Point, Pose};

use crate::{Docks, Network, tuning};

/// Which way a chain of poses leads from the one that it is built on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lead {
    Out,
    In,
}

impl Lead {
    /// The point so many metres farther along the chain, and so many to the left.
    pub(crate) fn step(self, along: f64, left: f64) -> Point {
        Point::new(if self == Self::Out { along } else { -along }, left)
    }
}

impl Network<'_> {
    /// Where `run` begins or ends with no room to turn, adds a way straight on, and a ramp if it runs beside a wall.
    pub fn add_ways_off(&mut self, run: &[usize]) {
        if let [first, .., last] = *run
            && first != last
        {
            for (pose, lead) in [(first, Lead::In), (last, Lead::Out)] {
                self.add_straight_way_off(pose, lead);
                self.add_ramp(pose, lead);
            }
        }
    }

    /// If the vehicle of `docks` starts at the first of `poses`, adds a way on through as many of the others as curves can join.
    /// In a tight place, the path that it was following may be the only way out.
    pub fn add_way_on(&mut self, docks: &Docks, poses: &[Pose]) {
        let (&[mut last], [first, rest @ ..]) = (&docks.starts[..], poses) else { return };
        if self.place(last).distance(first.origin()) > mlc_path::SAFETY_TOLERANCE {
            return;
        }
        let vehicle = self.vehicle;
        for &pose in rest.iter().filter(|&&pose| vehicle.fits(pose)) {
            let from = self.roadmap.pose(last);
            let clear = vehicle
                .curves(from, pose)
                .into_iter()
                .filter(|curve| vehicle.is_clear(from, curve));
            if let Some(curve) = clear.min_by(|a, b| vehicle.cost(a).total_cmp(&vehicle.cost(b))) {
                let next = self.roadmap.add_pose(pose);
                self.roadmap.add_curve(last, next, curve);
                last = next;
            }
        }
    }

    fn add_straight_way_off(&mut self, mut pose: usize, lead: Lead) {
        let room = self.vehicle.width_to_turn_away(1.0) + self.vehicle.turn_radius();
        for _ in 0..tuning::MOST_STEPS_OFF {
            let at = self.place(pose);
            if self.vehicle.walls().is_clear(at, at, room) {
                return;
            }
            let Some(next) = self.add_step(pose, lead.step(self.scale, 0.0), lead) else { return };
            pose = next;
        }
    }

    /// Steps away from a wall that is beside `pose`, each time as far as the nose or the tail allows.
    pub(crate) fn add_ramp(&mut self, mut pose: usize, lead: Lead) {
        let walls = self.vehicle.walls();
        for _ in 0..tuning::MOST_STEPS_OFF {
            let here = self.roadmap.pose(pose);
            let Some(wall) = walls.nearest(here.origin()).map(|at| here.to_local(at)) else {
                return;
            };
            let side = wall.y.signum();
            let lacking = self.vehicle.width_to_turn_away(side) - wall.length();
            let halves = std::iter::successors(Some(lacking), |rise| Some(rise / 2.0));
            let least = tuning::LEAST_RISE * self.scale;
            let mut rises = halves.take_while(|&rise| rise > least);
            let along = tuning::RAMP_STEP * self.scale;
            let next = rises.find_map(|rise| {
                let step = lead.step(along, -side * rise);
                // In an aisle, there is no use in going past the middle.
                let at = here.to_world(step);
                if walls.is_clear(at, at, wall.length()) {
                    self.add_step(pose, step, lead)
                } else {
                    None
                }
            });
            let Some(next) = next else { return };
            pose = next;
        }
    }

    /// Adds the pose that is parallel to `pose` and this `step` from it, if the shortest curve between them is clear.
    pub(crate) fn add_step(&mut self, pose: usize, step: Point, lead: Lead) -> Option<usize> {
        let here = self.roadmap.pose(pose);
        let next = here.moved(step);
        let [start, end]: [Pose; 2] = if lead == Lead::Out { [here, next] } else { [next, here] };
        let curve = self.vehicle.shortest_forward_curve(start, end)?;
        if !(self.vehicle.is_clear(start, &curve) && self.vehicle.fits(next)) {
            return None;
        }
        let added = self.roadmap.add_pose(next);
        let [from, to] = if lead == Lead::Out { [pose, added] } else { [added, pose] };
        self.roadmap.add_curve(from, to, curve);
        Some(added)
    }
}
