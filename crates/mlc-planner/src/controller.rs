//! The steps for a robot whose pure-pursuit controller only tracks the path.

use mlc_coverage::Simulation;
use mlc_map::Point;
use mlc_path::Plan;
use mlc_pursuit::Controller;
use mlc_tracking::TrackingTask;

use crate::patterns::Sweeper;
use crate::precautions::Setback;
use crate::request::Request;
use crate::{PlanError, Stage};

/// Changes the routes of `plan` and sets their halts, so that the track is safe and sweeps the floor.
pub(crate) fn adapt(
    plan: &mut Plan,
    sweeper: &dyn Sweeper,
    request: &Request,
) -> Result<(), Setback> {
    let Request { robot, options, .. } = request;
    let Some(lookahead) = robot.lookahead else { return Ok(()) };
    options.enter(Stage::Track);
    let should_stop = || options.should_stop();
    let mut task = TrackingTask::new(
        sweeper.floor().coverable(),
        sweeper.floor().walls(),
        &sweeper.space().navigator,
        robot.tool.width,
        robot.clearance(),
        Controller::new(lookahead, robot.drive.speed),
    );
    task.missable_share = 1.0 - options.min_coverage;
    task.should_stop = &should_stop;
    task.swept = &request.history.finished;
    task.shortest_segment = request.shortest_segment();
    task.seed = options.seed;
    let unadapted = plan.routes.clone();
    let mut places = mlc_tracking::adapt(&mut plan.routes, &task).map_err(PlanError::option)?;
    if !places.is_empty() && options.should_stop() {
        // A search that was cut short does not show that a place is undrivable. Finishing it is quicker than planning round them all.
        task.should_stop = &|| false;
        plan.routes = unadapted;
        places = mlc_tracking::adapt(&mut plan.routes, &task).map_err(PlanError::option)?;
    }

    let longest = plan.routes.iter().map(|route| route.used + route.length()).fold(0.0, f64::max);
    let trip_ratio = options.max_route.map_or(0.0, |limit| longest / limit);
    if places.is_empty() && trip_ratio <= 1.0 {
        Ok(())
    } else {
        Err(Setback::Controller { places, trip_ratio })
    }
}

/// The drive of `plan` under its controller, if it has one. It fails unless all of that drive is safe.
pub(crate) fn simulate(plan: &Plan, sweeper: &dyn Sweeper) -> Result<Option<Simulation>, Setback> {
    let Some(lookahead) = plan.lookahead else { return Ok(None) };
    let simulation = sweeper.floor().simulate(plan, lookahead).map_err(PlanError::option)?;
    let touches = simulation.touches.iter().map(|stretch| stretch[0]);
    let failed_legs = simulation.failed_legs.iter().map(|&(_, _, at)| at);
    let places: Vec<Point> = touches.chain(failed_legs).collect();
    if places.is_empty() {
        Ok(Some(simulation))
    } else {
        Err(Setback::Controller { places, trip_ratio: 0.0 })
    }
}
