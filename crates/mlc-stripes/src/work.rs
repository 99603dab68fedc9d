//! Puts the laps and the passes on a network, and shares those that can be driven among the vehicles.

use mlc_itinerary::{Docks, DriveError, Network, Run};
use mlc_map::{Point, Pose};

use crate::layout::FieldLayout;
use crate::{Field, tuning};

/// A lap round the edge or one obstacle, or a part of such a lap.
#[derive(Clone)]
pub(crate) struct Lap {
    /// From 0 at the edge.
    pub(crate) number: usize,
    /// The ways to sweep it: in one direction, or in either.
    pub(crate) ways: Vec<Run>,
}

/// Laps and passes, as numbers of poses on the network.
#[derive(Clone, Default)]
pub(crate) struct Work {
    pub(crate) laps: Vec<Lap>,
    /// For each pass, the sweep in each direction, which is empty if it cannot be driven so.
    pub(crate) passes: Vec<[Run; 2]>,
}

impl Work {
    pub(crate) fn new(layout: &FieldLayout, network: &mut Network, field: &Field) -> Self {
        let mut work = Self::default();
        for (number, lap) in &layout.laps {
            let [ahead, back] = network.add_chain(lap);
            if field.vehicle.has_outline() {
                // Every second hop has, at its two ends, every pose of the lap.
                for hop in ahead.windows(2).step_by(2) {
                    network.add_ways_off(hop);
                }
            }
            // The other way round, a tool that is off centre would sweep other floor.
            let ways =
                if field.tool.offset == Point::default() { vec![ahead, back] } else { vec![ahead] };
            work.laps.push(Lap { number: *number, ways });
        }
        for way in &layout.ways {
            network.add_chain(way);
        }
        let ground = field.surroundings.unwrap_or(field.ground);
        // A lap may keep too far from the walls to lead through a door, or too near them to turn.
        if field.vehicle.has_outline() || field.laps().depth() > field.vehicle.half_width(1.0) {
            network.add_ways_through_narrows(ground);
        }
        if field.vehicle.has_outline() {
            network.add_ways_round(ground);
        }
        for (starts, length) in layout.stripes.iter().flat_map(|stripes| stripes.passes(field)) {
            work.passes.push(starts.map(|start| add_pass(start, length, network, field)));
        }
        for &[a, b] in field.old_passes {
            for (from, to) in [(a, b), (b, a)] {
                add_pass(Pose::new(from, (to - from).angle()), from.distance(to), network, field);
            }
        }
        work
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.laps.is_empty() && self.passes.is_empty()
    }

    /// Each way of each lap and pass.
    pub(crate) fn runs(&self) -> impl Iterator<Item = &Run> {
        self.laps.iter().flat_map(|lap| &lap.ways).chain(self.passes.iter().flatten())
    }

    /// Keeps what the vehicles of `fleet` can both get to and leave.
    pub(crate) fn keep_drivable(
        &mut self,
        fleet: &[Docks],
        network: &mut Network,
    ) -> Result<(), DriveError> {
        network.find_heart(self.runs(), fleet)?;
        let of_laps = self.laps.iter_mut().flat_map(|lap| &mut lap.ways);
        for run in of_laps.chain(self.passes.iter_mut().flatten()) {
            network.trim(run);
        }
        for Lap { ways, .. } in &mut self.laps {
            let most = ways.iter().map(Vec::len).max().unwrap_or(0).max(1);
            ways.retain(|run| run.len() == most);
        }
        self.laps.retain(|lap| !lap.ways.is_empty());
        self.passes.retain(|ways| ways.iter().any(|run| !run.is_empty()));
        Ok(())
    }

    /// The work of each vehicle of `fleet`. A lap is cut where it leaves a territory, and a pass never is.
    pub(crate) fn shared(self, fleet: &[Docks], network: &Network, field: &Field) -> Vec<Self> {
        if fleet.len() == 1 {
            return vec![self];
        }
        let mut runs: Vec<(&[usize], f64)> = Vec::new();
        for [one, other] in &self.passes {
            runs.push((if one.is_empty() { other } else { one }, field.turn_cost()));
        }
        runs.extend(self.laps.iter().flat_map(|lap| lap.ways[0].windows(2)).map(|hop| (hop, 0.0)));
        let territories = network.territories(&runs, fleet, field.seed);
        let mut owners =
            territories.map_or_else(|| vec![0; runs.len()], |found| found.owners()).into_iter();

        let mut shares = vec![Self::default(); fleet.len()];
        for (pass, owner) in self.passes.iter().zip(&mut owners) {
            shares[owner].passes.push(pass.clone());
        }
        for Lap { number, ways } in &self.laps {
            let owners = Vec::from_iter(owners.by_ref().take(ways[0].len() - 1));
            let mut first = 0;
            for hops in owners.chunk_by(|a, b| a == b) {
                let piece = ways[0][first..=first + hops.len()].to_vec();
                shares[hops[0]].laps.push(Lap { number: *number, ways: vec![piece] });
                first += hops.len();
            }
        }
        shares
    }
}

/// Adds the longest stretch of a pass that the vehicle can drive in this direction.
fn add_pass(start: Pose, length: f64, network: &mut Network, field: &Field) -> Run {
    let vehicle = field.vehicle;
    let steps = (length / (tuning::POSE_STEP * field.scale())).ceil().max(1.0) as usize;
    let metres = |step: usize| length * step as f64 / steps as f64;
    let place = |step: usize| start.to_world(Point::new(metres(step), 0.0));
    let room = tuning::ROOM_TO_TURN * vehicle.turn_radius()
        + vehicle.half_width(1.0).max(vehicle.extent());
    let is_cramped = |step: usize| !field.walls.is_clear(place(step), place(step), room);
    let docks = field.given_places();
    let is_by_dock =
        |at: Point| docks.iter().any(|dock| dock.distance(at) < tuning::NEAR_DOCK * field.scale());
    let is_wanted = |&step: &usize| {
        let from_end = step.min(steps - step);
        let outwards = if 2 * step < steps { step.saturating_sub(1) } else { step + 1 };
        let is_near_end = from_end as f64 * tuning::POSE_STEP * field.scale() <= 3.0 * room;
        let is_junction = if field.is_striped {
            is_near_end && is_cramped(outwards)
        } else {
            step % tuning::OPEN_POSE_STEPS == 0 || is_cramped(step)
        };
        from_end == 0 || is_junction || is_by_dock(place(step))
    };
    network.add_line(start, &Vec::from_iter((0..=steps).filter(is_wanted).map(metres)))
}
