//! Prepares a plan for `mlc_coverage::check`, by the rules with which the planner reads a job.

use mlc_job::{Job, Part};
use mlc_map::Map;
use mlc_path::{Plan, Route};

use crate::error::require;
use crate::{Options, PlanError, given_points};

/// Gives `plan` the robot that `job` describes on top of its own, so that its routes can be checked for that robot.
pub fn override_robot(plan: &mut Plan, job: &Job) -> Result<(), PlanError> {
    let own = Options::new(plan.tool.width).for_robot(plan.robot());
    let mut options = own.with_job(&job.only(|key| key.part == Part::Robot))?;
    // These have no bearing on a finished path, and the plan's may not suit another robot.
    options.overlap = 0.0;
    options.reverse = false;
    options.validate()?;
    require(
        options.lookahead.is_none() || !plan.routes.iter().any(Route::reverses),
        "the controller is not simulated in reverse; leave out the lookahead",
    )?;
    options.reverse = plan.may_reverse;
    plan.set_robot(options.robot());
    Ok(())
}

/// Adds what `track` has swept to `plan`, and a robot that stands with its tool off at each start of `job`. Gives notes on how they were read.
pub fn add_track(
    plan: &mut Plan,
    map: &Map,
    mut track: Vec<Route>,
    job: &Job,
) -> Result<Vec<String>, PlanError> {
    let options = Options::of_plan(plan).with_job(&job.only(|key| key.name == "start"))?;
    let (options, mut notes) = given_points::in_metres(map, &options)?;
    notes.extend(given_points::track_in_metres(map, &mut track)?);
    plan.driven.extend(track.iter().flat_map(Route::swept_paths));
    for start in options.starts {
        let robot =
            plan.routes.iter().map(|route| route.robot.saturating_add(1)).max().unwrap_or(0);
        plan.routes.push(Route::standing(start, robot));
        plan.has_start = true;
    }
    Ok(notes)
}
