//! Carries on along the old path, unless a fresh replan does better.
//!
//! Laps and passes that are laid anew from the middle of a job may be worse than those that the robot was
//! following, or there may be none that it can get to. Strokes need none of this, as their replan repairs the old path.

use mlc_job::{Job, Part};
use mlc_map::Map;
use mlc_path::{Plan, Report};

use super::{cut, progress};
use crate::precautions::Precautions;
use crate::request::{Request, chosen_zone};
use crate::tour::Draft;
use crate::{Angle, Ending, Options, Outcome, PlanError};
use crate::{kinds, patterns, pipeline, remarks, tuning};

/// Areas within this many squares of the tool are the same but for rounding.
const SAME_AREA: f64 = 1e-3;

/// Whether the routes of `old` still do what was `asked` of the replan on `map`. `job` is the replan's.
pub(super) fn is_allowed(old: &Plan, asked: &Options, job: &Job, map: &Map) -> bool {
    let robots_stay = asked.starts.is_empty() && asked.broken.is_empty();
    let end_stays =
        asked.ending == Ending::Closed || (job.end == old.job.end && job.open == old.job.open);
    let limit_stays = asked.max_route.is_none() || asked.max_route == old.max_route;
    let has_new_angle = matches!(asked.angle, Angle::Fixed(_)) && job.angle != old.job.angle;
    let lanes_stay = !has_new_angle && job.ab_line == old.job.ab_line;
    // The old path would sweep floor that a smaller zone leaves out.
    let keeps_to_zone = match (&old.zone, chosen_zone(map)) {
        (_, None) => true,
        (Some(before), Some(now)) => before.difference(&now).area() <= SAME_AREA * square(old),
        (None, Some(_)) => false,
    };
    robots_stay && end_stays && limit_stays && lanes_stay && keeps_to_zone
}

/// The better of what is left of `old` after the metres that are `done`, and a fresh plan for `request`. `job` is the replan's.
pub(super) fn better_of_old_and_new(
    old: &Plan,
    done: &[f64],
    job: &Job,
    request: &Request,
) -> Result<Outcome, PlanError> {
    let Some(mut rest) = rest_of_plan(old, done, request) else { return pipeline::run(request) };
    let is_blocked =
        rest.plan.routes_by_robot().len() > 1 && old.has_times() && !rest.plan.has_times();
    if has_same_floor(&rest.plan, old) && search_of(job) == search_of(&old.job) && !is_blocked {
        return Ok(rest);
    }
    match pipeline::run(request) {
        Ok(fresh) if is_better(&fresh.plan, &rest.plan) => return Ok(fresh),
        Ok(_) => {}
        Err(error) => rest
            .warnings
            .push(format!("this is the rest of the old path, since no new one was found: {error}")),
    }
    Ok(rest)
}

/// What is left of `old`, as a plan of its own, if it is still safe.
fn rest_of_plan(old: &Plan, done: &[f64], request: &Request) -> Option<Outcome> {
    // The pattern lays nothing. It only says what the floor is, so that both plans are measured alike.
    let sweeper = &*patterns::choose(request, &Precautions::new(request).restrictions()).ok()?;
    let mut routes = Vec::new();
    for (trips, &metres) in progress::trips_of_robots(old).iter().zip(done.iter().cycle()) {
        routes.extend(cut::rest_of(trips, metres, old, &sweeper.space().walls));
    }
    let plan = request.unverified_plan(routes, Report::default());
    let mut outcome = pipeline::finish(plan, sweeper, Vec::new(), request).ok()?;
    // The files of early releases hold no kinds.
    if old.routes.iter().all(|route| route.known_kinds().is_empty()) {
        let draft = Draft { sweeps: request.history.sweeps.clone(), ..Draft::default() };
        kinds::label(&mut outcome.plan, &draft);
    }
    remarks::add(&mut outcome, request);
    Some(outcome)
}

/// Whether `rest` has as much floor to sweep as `old` had, and misses no more of it.
fn has_same_floor(rest: &Plan, old: &Plan) -> bool {
    let change = rest.report.coverable_area - old.report.coverable_area;
    change.abs() <= SAME_AREA * square(old) && squares_gained(old, rest) < tuning::MATERIAL_GAIN
}

/// The options of `job` by which a fresh replan might be better than the old plan.
fn search_of(job: &Job) -> Job {
    job.only(|key| key.part == Part::Search && key.name != "time_limit")
}

fn is_better(fresh: &Plan, rest: &Plan) -> bool {
    // Robots that are kept apart come before floor and time.
    if fresh.has_times() != rest.has_times() {
        return fresh.has_times();
    }
    let seconds = |plan: &Plan| plan.report.makespan.unwrap_or(plan.report.longest_drive_time);
    let gain = squares_gained(fresh, rest);
    gain >= tuning::MATERIAL_GAIN || (gain >= -SAME_AREA && seconds(fresh) < seconds(rest))
}

/// The squares of the tool that `plan` sweeps more than `other` does.
fn squares_gained(plan: &Plan, other: &Plan) -> f64 {
    let swept = |plan: &Plan| plan.report.coverage * plan.report.coverable_area;
    (swept(plan) - swept(other)) / square(plan)
}

/// The area of a square of the tool.
fn square(plan: &Plan) -> f64 {
    plan.tool.width.powi(2)
}
