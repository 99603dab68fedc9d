//! Several robots, or several trips.

use mlc_fleet::{FleetError, Robot};
use mlc_path::Route;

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
    share(tour, &robots, space, options)
}

pub(crate) fn share(
    tour: Route,
    robots: &[Robot],
    space: &Space,
    options: &Options,
) -> Result<Vec<Route>, PlanError> {
    let limit = options.max_route.unwrap_or(f64::INFINITY);
    if matches!(robots, [robot] if robot.used + tour.length() <= limit) {
        return Ok(vec![tour]);
    }
    mlc_fleet::share(
        &tour,
        robots,
        options.max_route,
        options.tool_width / 2.0,
        &options.drive,
        &space.navigator,
    )
    .map_err(|error| match error {
        FleetError::LimitTooShort(least) => PlanError::RouteLimit { limit, least },
        FleetError::OutOfReach => PlanError::OutOfReach,
        _ => PlanError::internal(error),
    })
}
