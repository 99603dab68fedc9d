//! Several robots, or several trips.

mod apart;
mod rejoin;
mod sharing;
mod territories;
mod work;

pub(crate) use apart::{keep_apart, until_apart};
pub(crate) use sharing::{Focus, Sharing};
pub(crate) use work::Work;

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

/// The robots that the options describe. With no start given, all start where the tour does.
pub(crate) fn robots(tour: &Route, space: &Space, options: &Options) -> Vec<Robot> {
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
    (0..options.robot_count()).map(robot).collect()
}

/// The routes in which `robots` drive `tour` as it is, each one stretch of it, none longer than `max_route`.
pub(crate) fn cut(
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
