//! Planning for a disc that turns on the spot: paths along the walls and ranks between them,
//! joined into one tour, refined, polished, and if there is a lookahead, adapted to the controller.

mod effort;
mod fillings;
mod repair;
mod routes;
mod search;
mod sharing;
mod sweep;
mod tracking;
mod travel;

use mlc_map::Map;

use crate::progress::Progress;
use crate::room::{self, Restrictions};
use crate::{Options, Outcome, PlanError, Stage, fleet};
use tracking::Attempt;

pub(crate) fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    finish(map, options, |restrictions, options| {
        let (space, floor, exact) =
            room::find_and_meanwhile(map, restrictions, options, |config_space, floor| {
                fillings::exact(map, config_space, floor, options)
            })?;
        options.enter(Stage::Ranks);
        let ends = fleet::tour_ends(&space, options);
        let draft = sweep::draft(map, &space, &floor, exact?, ends, options)?;
        let robots = fleet::robots(&draft.route, &space, options);
        let routes = routes::share(&draft.route, &robots, &[], &space, &floor, options)?;
        let plan = space.verified(map, routes, draft.report, options)?;
        Ok(Attempt { plan, space, floor, stages: draft.stages })
    })
}

pub(crate) fn replan(
    map: &Map,
    progress: &Progress,
    options: &Options,
) -> Result<Outcome, PlanError> {
    finish(map, options, |restrictions, options| {
        let ((mut space, floor), mut progress) =
            (room::find(map, restrictions, options)?, progress.clone());
        let ends = progress.place_robots(&mut space)?;
        options.enter(Stage::Ranks);
        let draft = repair::repair(map, &space, &floor, &progress, ends, options)?;
        let mut routes = routes::share(
            &draft.route,
            &progress.robots,
            &progress.swept,
            &space,
            &floor,
            options,
        )?;
        progress.restore_numbers(&mut routes);
        let mut plan = space.verified(map, routes, draft.report, options)?;
        plan.driven = progress.swept;
        Ok(Attempt { plan, space, floor, stages: draft.stages })
    })
}

/// Measures the plan that `attempt` makes. A controller may need several attempts.
fn finish(
    map: &Map,
    options: &Options,
    attempt: impl Fn(&Restrictions, &Options) -> Result<Attempt, PlanError>,
) -> Result<Outcome, PlanError> {
    if let Some(lookahead) = options.lookahead {
        return tracking::until_drivable(map, lookahead, options, attempt);
    }
    let Attempt { mut plan, mut space, floor, stages } =
        attempt(&Restrictions::default(), options)?;
    options.enter(Stage::Measure);
    let missed = travel::mark_and_measure(&mut plan, &floor, options);
    fleet::keep_apart(&mut plan, &mut space, options, &|_| Vec::new())?;
    let mut outcome = Outcome::new(plan, floor, missed, space.warnings, stages);
    outcome.warn_of_shortfall("coverage", outcome.plan.report.coverage, options);
    Ok(outcome)
}
