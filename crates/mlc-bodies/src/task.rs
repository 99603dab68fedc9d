//! What is to be planned.

use std::f64::consts::PI;

use mlc_itinerary::{DriveError, Errand};
use mlc_laps::Laps;
use mlc_map::{Point, Pose, Region};
use mlc_path::{Drive, Tool, ToolShape, TurnPrice};
use mlc_roadmap::Vehicle;
use mlc_strokes::{Angle, GridError};
use mlc_transit::Navigator;

use crate::tuning;

/// A floor, and the vehicles that sweep it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct BodyTask<'a> {
    /// All that may be driven over.
    pub surroundings: &'a Region,
    /// The ground whose outline the laps follow: the surroundings, or a zone of them.
    pub ground: &'a Region,
    /// The part of the ground that is to be swept.
    pub floor: &'a Region,
    /// Where the largest disc that the body holds can go.
    pub config_space: &'a Region,
    /// Shortest paths in `config_space`. No way that the body can drive is shorter.
    pub navigator: &'a Navigator,
    /// The vehicle.
    pub vehicle: &'a Vehicle<'a>,
    /// The tool.
    pub tool: Tool,
    /// The metres by which neighbouring passes overlap.
    pub overlap: f64,
    /// Which way the ranks run.
    pub angle: Angle,
    /// What turns cost, which decides between angles.
    pub price: TurnPrice,
    /// The speeds by which the work of a fleet is evened out.
    pub drive: Drive,
    /// Multiplies what the floor in corners and nooks is worth. Above 1, smaller gaps get passes too.
    pub care: f64,
    /// One for each vehicle. There must be at least one.
    pub errands: &'a [Errand],
    /// For each vehicle that is under way, where it stands and then some poses of the path that it was following.
    pub ways_on: &'a [Vec<Pose>],
    /// Links keep this many metres from every dock where they can, and a sweep that comes so near one goes to its vehicle.
    /// Vehicles that are parked then stand in no other's way. By default, 0.
    pub dock_radius: f64,
    /// Multiplies the work on the order of the sweeps. At 0 the merged tour is driven as it is.
    pub effort: f64,
    /// The same task and seed give the same routes.
    pub seed: u64,
    /// Asked during the search for a better order. Once it is true, the search ends.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
    /// Told as each phase begins.
    pub enter: &'a (dyn Fn(Phase) + Sync),
}

/// What planning is busy with, once the sweeps are laid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Joining them in a tour.
    Joining,
    /// Searching for a better order, and filling gaps.
    Refining,
}

/// Why a floor has no routes.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BodyError {
    /// The vehicle has too little room, or too short a limit on its trips.
    #[error(transparent)]
    Drive(#[from] DriveError),
    /// The grid of the ranks would be too large.
    #[error(transparent)]
    Grid(#[from] GridError),
}

impl<'a> BodyTask<'a> {
    /// The task of sweeping all of `ground`.
    pub fn new(
        ground: &'a Region,
        config_space: &'a Region,
        navigator: &'a Navigator,
        vehicle: &'a Vehicle<'a>,
        tool: Tool,
        errands: &'a [Errand],
    ) -> Self {
        Self {
            surroundings: ground,
            ground,
            floor: ground,
            config_space,
            navigator,
            vehicle,
            tool,
            overlap: 0.0,
            angle: Angle::default(),
            price: TurnPrice::per_quarter_turn(tool.width),
            drive: Drive::default(),
            care: 1.0,
            errands,
            ways_on: &[],
            dock_radius: 0.0,
            effort: 1.0,
            seed: 0,
            should_stop: &|| false,
            enter: &|_| (),
        }
    }

    pub(crate) fn laps(&self) -> Laps<'a> {
        let mut laps = Laps::new(self.vehicle, self.tool);
        laps.overlap = self.overlap;
        laps.circles_posts = false;
        laps.floor_worth *= self.care;
        laps
    }

    /// Whether the segment from `a` to `b` comes within the dock radius of the start or the end of `errand`.
    pub(crate) fn is_by_dock_of(&self, errand: &Errand, a: Point, b: Point) -> bool {
        errand.places().any(|dock| dock.distance_to_segment(a, b) < self.dock_radius)
    }

    /// The metres between neighbouring passes.
    pub(crate) fn spacing(&self) -> f64 {
        self.tool.width - self.overlap
    }

    /// The size of the vehicle's manoeuvres, in metres.
    pub(crate) fn scale(&self) -> f64 {
        self.vehicle.scale(self.spacing())
    }

    /// The area of one square of the tool.
    pub(crate) fn square(&self) -> f64 {
        self.tool.width * self.tool.width
    }

    /// The area that a threshold of so many `squares` stands for. More care lowers it.
    pub(crate) fn least_area(&self, squares: f64) -> f64 {
        squares * self.square() / self.care.max(1.0)
    }

    /// The metres for which the tool sweeps its whole width beyond either end of a pass.
    pub(crate) fn overhang(&self) -> f64 {
        if self.tool.shape == ToolShape::Square { self.tool.width / 2.0 } else { 0.0 }
    }

    /// About how many metres it costs to turn round.
    pub(crate) fn turn_cost(&self) -> f64 {
        PI * self.vehicle.turn_radius() + self.spacing() + 2.0 * self.price.of_quarter_turn()
    }

    /// The tolerance of offsets, in metres.
    pub(crate) fn tolerance(&self) -> f64 {
        tuning::ARC_TOLERANCE * self.tool.width
    }
}
