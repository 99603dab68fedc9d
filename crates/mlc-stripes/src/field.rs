//! What is to be planned.

use std::panic::RefUnwindSafe;

use mlc_itinerary::{Dock, Errand};
use mlc_laps::Laps;
use mlc_map::{Point, Region};
use mlc_path::Tool;
use mlc_roadmap::Vehicle;
use mlc_transit::Walls;

use crate::tuning;

/// A field, the vehicle that works it, and the pattern.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Field<'a> {
    /// The ground whose outline the laps follow.
    pub ground: &'a Region,
    /// All that may be driven over, if that is more than `ground`. Links cross it to a dock, or from one part of the ground to another.
    pub surroundings: Option<&'a Region>,
    /// The part of it that is still to be swept.
    pub floor: &'a Region,
    /// The ends of passes that were made before. Links may run along them, to reach what is left between.
    pub old_passes: &'a [[Point; 2]],
    /// The walls, which the tool does not reach through.
    pub walls: &'a Walls,
    /// The vehicle.
    pub vehicle: &'a Vehicle<'a>,
    /// The tool.
    pub tool: Tool,
    /// The metres by which neighbouring passes overlap.
    pub overlap: f64,
    /// Whether the passes must look like stripes: one direction in each part of the field, the tool
    /// off between them, and no link across them. Otherwise whatever covers most is done.
    pub is_striped: bool,
    /// The number of laps. By default, as many as the turns need, or one more if that is shorter.
    pub laps: Option<usize>,
    /// Whether the laps come before the passes.
    pub laps_first: bool,
    /// Which way the passes run.
    pub direction: Direction,
    /// Where the vehicle starts, if not wherever suits the work.
    pub start: Option<Dock>,
    /// Where it ends. With neither this nor `is_open`, it comes back to where it started.
    pub end: Option<Point>,
    /// Whether it may end anywhere.
    pub is_open: bool,
    /// The most metres in one trip. Each trip ends where the job does.
    pub max_route: Option<f64>,
    /// The metres of the first trip that are driven already.
    pub used: f64,
    /// One for each vehicle of a fleet. If there are any, they take the place of `start`, `end`, `is_open`, `max_route` and `used`.
    pub errands: &'a [Errand],
    /// Floor is swept if that takes at most this many times the driving that open floor does.
    pub floor_worth: f64,
    /// Multiplies the work on the order of the passes.
    pub effort: f64,
    /// The same field and seed give the same path.
    pub seed: u64,
    /// Asked during the search for an order, unless that is short anyway. Once it is true, the search is finished quickly.
    pub should_stop: &'a (dyn Fn() -> bool + Sync + RefUnwindSafe),
    /// Told as each phase begins, perhaps more than once and from any thread.
    pub enter: &'a (dyn Fn(Phase) + Sync + RefUnwindSafe),
}

/// What planning is busy with, once the laps and passes are laid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Finding the ways between them.
    Linking,
    /// Searching for their order.
    Ordering,
}

/// The order of the work, across the field.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LapOrder {
    /// From the outermost lap to the innermost, and then the passes.
    Inwards,
    /// The passes, and then from the innermost lap to the outermost.
    Outwards,
}

/// Which way the passes run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Direction {
    /// At this many radians, and if there is a point, with the middle of one pass through it.
    Fixed(f64, Option<Point>),
    /// The best direction for the whole field.
    Single,
    /// The best for each part that the laps leave.
    Mixed,
}

impl<'a> Field<'a> {
    /// The default [`floor_worth`](Self::floor_worth), which leaves under 1% of a real field.
    pub const FLOOR_WORTH: f64 = 3.3;

    /// A closed job in stripes over all of `ground`.
    pub fn new(ground: &'a Region, walls: &'a Walls, vehicle: &'a Vehicle<'a>, tool: Tool) -> Self {
        Self {
            ground,
            surroundings: None,
            floor: ground,
            old_passes: &[],
            walls,
            vehicle,
            tool,
            overlap: 0.0,
            is_striped: true,
            laps: None,
            laps_first: false,
            direction: Direction::Mixed,
            start: None,
            end: None,
            is_open: false,
            max_route: None,
            used: 0.0,
            errands: &[],
            floor_worth: Self::FLOOR_WORTH,
            effort: 1.0,
            seed: 0,
            should_stop: &|| false,
            enter: &|_| (),
        }
    }

    /// The number of laps that were asked for, or else enough for the turns between passes to fit on them.
    pub(crate) fn lap_count(&self) -> usize {
        let depth = if self.vehicle.may_reverse() {
            tuning::DEPTH_WITH_REVERSE
        } else {
            tuning::DEPTH_FORWARDS
        };
        let body =
            self.vehicle.half_width(1.0).max(self.vehicle.extent()) + self.tool.offset.x.abs();
        // Laps that run nearer to the edge than a long body can turn give it no room.
        let too_near = (self.vehicle.width_to_turn_away(1.0) - self.laps().depth()).max(0.0);
        let headland = depth * self.vehicle.turn_radius() + body + too_near;
        // A headland that falls short by a tenth of a lap will do, as passes can end a little early.
        let needed =
            (headland / self.spacing() - 0.1).ceil().clamp(1.0, tuning::MOST_LAPS) as usize;
        self.laps.unwrap_or(
            if self.is_striped && (self.vehicle.turn_radius() > 0.0 || self.vehicle.has_outline()) {
                needed
            } else {
                1
            },
        )
    }

    pub(crate) fn laps(&self) -> Laps<'a> {
        let mut laps = Laps::new(self.vehicle, self.tool);
        laps.overlap = self.overlap;
        laps.floor_worth = self.floor_worth;
        laps
    }

    /// The errand of each vehicle.
    pub(crate) fn all_errands(&self) -> Vec<Errand> {
        if !self.errands.is_empty() {
            return self.errands.to_vec();
        }
        let mut errand = Errand::default();
        errand.start = self.start;
        errand.end = self.end.map(|at| Dock { at, heading: None });
        errand.is_open = self.is_open;
        errand.max_route = self.max_route;
        errand.used = self.used;
        vec![errand]
    }

    /// The places of the starts and the ends, as far as they are given.
    pub(crate) fn given_places(&self) -> Vec<Point> {
        self.all_errands().iter().flat_map(Errand::places).collect()
    }

    pub(crate) fn lap_order(&self) -> LapOrder {
        if self.laps_first { LapOrder::Inwards } else { LapOrder::Outwards }
    }

    /// The metres between neighbouring passes.
    pub(crate) fn spacing(&self) -> f64 {
        self.tool.width - self.overlap
    }

    /// The metres of driving that a square metre of floor is worth, beyond the driving that sweeps it.
    pub(crate) fn floor_price(&self) -> f64 {
        tuning::NET_SHARE * self.floor_worth / self.spacing()
    }

    /// The size of the vehicle's manoeuvres, in metres.
    pub(crate) fn scale(&self) -> f64 {
        self.vehicle.scale(self.spacing())
    }

    /// About how many metres it costs to go from one pass to another nearby.
    pub(crate) fn turn_cost(&self) -> f64 {
        std::f64::consts::PI * self.vehicle.turn_radius() + self.spacing()
    }
}
