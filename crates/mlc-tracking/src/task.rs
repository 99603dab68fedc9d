use mlc_map::{Point, Region};
use mlc_pursuit::Controller;
use mlc_transit::{Navigator, Walls};

use crate::tuning;

/// A floor, the robot that sweeps it, and its controller.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct TrackingTask<'a> {
    /// The floor to sweep.
    pub floor: &'a Region,
    /// The walls that the track keeps clear of.
    pub walls: &'a Walls,
    /// Where the path may go. It should keep [`SPARE_CLEARANCE`](Self::SPARE_CLEARANCE) more from the walls than the track has to.
    pub navigator: &'a Navigator,
    /// The width of the tool. Any tool is taken to be round, which a square one holds.
    pub tool_width: f64,
    /// The least metres from the track to a wall.
    pub clearance: f64,
    /// The controller. The track must be safe under all its variants.
    pub controller: Controller,
    /// Paths that have swept floor already.
    pub swept: &'a [Vec<Point>],
    /// The share of the floor that the user is content to miss. The more the track misses beyond
    /// that, the more time is spent on each further square metre.
    pub missable_share: f64,
    /// No segment shorter than this many metres is made.
    pub shortest_segment: f64,
    /// The same task and seed give the same routes.
    pub seed: u64,
    /// Asked often. Once it is true, no more is done for floor or time, and only hazards are still repaired.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> TrackingTask<'a> {
    /// The metres of clearance that even a straight path needs beyond its track's, since the robot settles on it only gradually.
    pub const SPARE_CLEARANCE: f64 = 0.0025;

    /// A task in which nothing is swept yet, and 1% of the floor may be missed.
    pub fn new(
        floor: &'a Region,
        walls: &'a Walls,
        navigator: &'a Navigator,
        tool_width: f64,
        clearance: f64,
        controller: Controller,
    ) -> Self {
        Self {
            floor,
            walls,
            navigator,
            tool_width,
            clearance,
            controller,
            swept: &[],
            missable_share: tuning::USUAL_MISSABLE_SHARE,
            shortest_segment: tool_width / 20.0,
            seed: 0,
            should_stop: &|| false,
        }
    }

    /// Whether the path may run from `a` to `b`, one of which is known to be in free space.
    pub(crate) fn is_clear(&self, a: Point, b: Point) -> bool {
        self.walls.is_clear(a, b, self.clearance + Self::SPARE_CLEARANCE / 10.0)
    }

    /// Whether such a segment [is clear](Self::is_clear), and long enough to make.
    pub(crate) fn allows_segment(&self, a: Point, b: Point) -> bool {
        a.distance(b) >= self.shortest_segment && self.is_clear(a, b)
    }

    /// The controllers to simulate. While floor is being gained, the first few will do.
    pub(crate) fn controllers(&self, is_thorough: bool) -> Vec<Controller> {
        let mut variants = self.controller.variants();
        if !is_thorough {
            variants.truncate(tuning::QUICK_VARIANTS);
        }
        variants
    }

    /// Missed floor within this many metres of a waypoint may be swept again from there.
    pub(crate) fn patch_range(&self) -> f64 {
        self.tool_width / 2.0 + self.scale()
    }

    /// The length over which the path is bent: the lookahead, unless that would make segments too short.
    pub(crate) fn scale(&self) -> f64 {
        self.controller.lookahead.max(4.0 * self.shortest_segment)
    }
}
