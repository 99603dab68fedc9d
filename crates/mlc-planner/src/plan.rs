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
    if !map.picked.is_empty() {
        return crate::areas::plan(map, options);
    }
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
    rayon::scope(|_| remarked(map, options, pipeline))
}
