use mlc_map::Map;

use crate::remarks::remarked;
use crate::{Options, Outcome, PlanError, paper, robot, vehicle};

/// Plans routes that sweep `map`, and verifies them.
///
/// # Errors
///
/// If an option is out of range or at odds with another, if a start or end is far from anywhere
/// that the robot can be, or if no plan is feasible. [`PlanError::is_infeasible`] tells the last apart.
///
/// # Panics
///
/// Never, whatever the map and the options, unless the [`Monitor`](crate::Monitor) does.
pub fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    crate::validate::require(
        options.broken.is_empty(),
        "only a replan can have broken robots; leave them out",
    )?;
    if map.picked.is_empty() {
        one_floor(map, options, true)
    } else {
        crate::areas::plan(map, options)
    }
}

/// Plans the floor that the robot can get to from its start. `may_pick_areas` is false if this is one of the picked areas.
pub(crate) fn one_floor(
    map: &Map,
    options: &Options,
    may_pick_areas: bool,
) -> Result<Outcome, PlanError> {
    let pipeline = |options: &Options| {
        options.validate()?;
        if options.paper {
            paper::plan(map, options)
        } else if options.is_vehicle() {
            vehicle::plan(map, options)
        } else {
            robot::plan(map, options)
        }
    };
    // From a thread of the pool, sharing out small jobs costs next to nothing.
    rayon::scope(|_| remarked(map, options, may_pick_areas, pipeline))
}
