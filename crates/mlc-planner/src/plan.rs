use mlc_map::Map;

use crate::error::require;
use crate::history::History;
use crate::request::Request;
use crate::{Options, Outcome, PlanError, areas, given_points, pipeline};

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
    require(options.broken.is_empty(), "only a replan can have broken robots; leave them out")?;
    options.validate()?;
    let (options, notes) = given_points::in_metres(map, options)?;
    let mut outcome = if map.picked.is_empty() {
        pipeline::run(&Request {
            may_pick_areas: true,
            ..Request::new(map, options, &History::default())
        })?
    } else {
        areas::plan(map, &options)?
    };
    outcome.notes = notes;
    Ok(outcome)
}
