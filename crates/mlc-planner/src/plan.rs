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
    if map.picked.len() > 1
        && options.starts.len() > 1
        && options.starts.len() == options.robot_count()
    {
        // Whether the robots can be a fleet matters only where several share an area.
        options.check_ranges()?;
    } else {
        options.validate()?;
    }
    let job = options.as_job();
    let (options, notes) = given_points::in_metres(map, options)?;
    let mut outcome = if map.picked.is_empty() {
        let history = History::default();
        let mut request = Request::new(map, options, &history);
        request.may_pick_areas = true;
        pipeline::run(&request)?
    } else {
        areas::plan(map, &options)?
    };
    outcome.plan.job = job;
    outcome.notes = notes;
    Ok(outcome)
}
