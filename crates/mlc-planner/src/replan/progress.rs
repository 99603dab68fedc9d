//! From how far the robots have got to the history of a job.

use mlc_path::{Plan, Route};

use super::odometry;
use crate::error::{require, within};
use crate::history::History;
use crate::{Ending, Options, PlanError};

/// Odometry may run this share over the end of the plan.
const OVERRUN: f64 = 0.01;

pub(super) fn history(old: &Plan, done: &[f64], options: &Options) -> Result<History, PlanError> {
    let mut routes: Vec<&Route> =
        old.routes.iter().filter(|route| !route.points.is_empty()).collect();
    routes.sort_by_key(|route| route.robot);
    let fleet: Vec<&[&Route]> = routes.chunk_by(|a, b| a.robot == b.robot).collect();
    require(!fleet.is_empty(), "the plan has no route; plan afresh")?;
    let message = format!(
        "{} distances driven do not fit a fleet of {}; give one for all robots, or one for each",
        done.len(),
        fleet.len()
    );
    require(done.len() == 1 || done.len() == fleet.len(), &message)?;
    for robot in &options.broken {
        let message =
            format!("the plan has no robot {robot}; give a route's `robot`, which counts from 0");
        require(routes.iter().any(|route| route.robot == *robot), &message)?;
    }
    let length = |trips: &[&Route]| trips.iter().map(|route| route.length()).sum::<f64>();
    let longest = fleet.iter().map(|trips| length(trips)).fold(0.0, f64::max);

    let mut history = History { swept: old.driven.clone(), ..History::default() };
    // One robot on one route to its old end keeps its travel, and with it its order. Otherwise the work is shared out anew.
    let keeps_travel = routes.len() == 1 && options.ending == Ending::Closed;
    for (trips, &metres) in fleet.iter().zip(done.iter().cycle()) {
        let most = if done.len() == 1 { longest } else { length(trips) };
        if !(0.0..=most * (1.0 + OVERRUN)).contains(&metres) {
            within("distance driven", metres, 0.0..=(most * 10.0).floor() / 10.0)?;
        }
        let mut robot = odometry::split(trips, metres, keeps_travel, &mut history);
        if options.ending != Ending::Closed {
            robot.end = options.end();
        }
        if options.broken.contains(&robot.number) {
            history.broken.push((robot.number, robot.at));
        } else {
            history.robots.push(robot);
        }
    }
    require(!history.is_empty(), "all robots are broken; leave one to do the work")?;
    Ok(history)
}
