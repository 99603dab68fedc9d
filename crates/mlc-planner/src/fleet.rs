//! Several robots, or several trips.

use mlc_coverage::{Floor, Ledger};
use mlc_fleet::{FleetError, Robot};
use mlc_path::Route;
use mlc_polish::PolishOptions;

use crate::ends::Ends;
use crate::space::Space;
use crate::{Ending, Options, PlanError};

/// The ends of the tour to plan. One that robots will share is closed, and begins nowhere in particular.
pub(crate) fn tour_ends(space: &Space, options: &Options) -> Ends {
    if options.robot_count() > 1 {
        Ends::default()
    } else {
        Ends { start: space.starts.first().copied(), ending: space.ending }
    }
}

/// The routes of the robots that the options describe. With no start given, all start where the tour does.
pub(crate) fn routes(
    tour: Route,
    space: &Space,
    floor: Option<&Floor>,
    options: &Options,
) -> Result<Vec<Route>, PlanError> {
    let robot = |number: usize| {
        let mut robot = Robot::docked(
            *space.starts.get(number).or(space.starts.first()).unwrap_or(&tour.points[0]),
        );
        match space.ending {
            Ending::Closed => {}
            Ending::At(end) => robot.end = Some(end),
            Ending::Open => robot.end = None,
        }
        robot
    };
    let robots: Vec<Robot> = (0..options.robot_count()).map(robot).collect();
    share(tour, &robots, space, floor, options)
}

/// The routes in which `robots` drive `tour`. A real robot has a `floor`, and its routes have no tiny segments.
pub(crate) fn share(
    tour: Route,
    robots: &[Robot],
    space: &Space,
    floor: Option<&Floor>,
    options: &Options,
) -> Result<Vec<Route>, PlanError> {
    let routes = cut(&tour, robots, options.max_route, space, options)?;
    let Some(floor) = floor else { return Ok(routes) };
    let drivable =
        |routes: &[Route]| without_short_segments(routes.to_vec(), space, floor, options);
    let fits = |routes: &Vec<Route>| {
        options
            .max_route
            .is_none_or(|limit| routes.iter().all(|route| route.used + route.length() <= limit))
    };
    // Lengthening a segment may take a trip past its limit. Then trips are cut again, with room to spare.
    let shorter_trips = || {
        let limit = options.max_route.map(|limit| limit - options.tool_width);
        cut(&tour, robots, limit, space, options).ok().map(|routes| drivable(&routes)).filter(fits)
    };
    Ok(Some(drivable(&routes)).filter(fits).or_else(shorter_trips).unwrap_or(routes))
}

fn cut(
    tour: &Route,
    robots: &[Robot],
    max_route: Option<f64>,
    space: &Space,
    options: &Options,
) -> Result<Vec<Route>, PlanError> {
    let (limit, spacing) = (max_route.unwrap_or(f64::INFINITY), options.tool_width / 2.0);
    let mut routes = if matches!(robots, [robot] if robot.used + tour.length() <= limit) {
        vec![tour.clone()]
    } else {
        mlc_fleet::share(tour, robots, max_route, spacing, &options.drive, &space.navigator)
            .map_err(|error| match error {
                FleetError::LimitTooShort(least) => PlanError::RouteLimit { limit, least },
                FleetError::OutOfReach => PlanError::OutOfReach,
                _ => PlanError::internal(error),
            })?
    };
    for trips in routes.chunk_by_mut(|a, b| a.robot == b.robot).filter(|_| max_route.is_some()) {
        trips[0].used = robots[trips[0].robot].used;
    }
    Ok(routes)
}

/// Polishing removes short segments, but cutting a tour makes new ones, and not every tour is polished.
fn without_short_segments(
    mut routes: Vec<Route>,
    space: &Space,
    floor: &Floor,
    options: &Options,
) -> Vec<Route> {
    let mut polishing = PolishOptions::new(options.price());
    (polishing.passes, polishing.shortest_segment) = (0, options.shortest_segment());
    if routes
        .iter()
        .flat_map(Route::segments)
        .any(|(a, b)| a.distance(b) < polishing.shortest_segment)
    {
        let mut ledger =
            Ledger::new(floor.coverable(), options.tool()).blocked_by(Some(floor.walls()));
        for route in &mut routes {
            mlc_polish::polish(route, &mut ledger, &space.navigator, &polishing);
        }
    }
    routes
}
