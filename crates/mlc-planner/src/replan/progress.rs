//! From how far the robots have got to the history of a job.

use mlc_path::{Plan, Route};

use super::{headings, lanes, odometry, track};
use crate::error::{require, within};
use crate::history::{History, Resumed};
use crate::sweep::Sweep;
use crate::{Ending, Options, PlanError};

/// Odometry may run this share over the end of the plan.
const OVERRUN: f64 = 0.01;

/// How far the robots have got with a plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Progress {
    /// The metres driven along it: one figure for all robots, or one for each, counted over all its trips.
    Done(Vec<f64>),
    /// What was really driven since it was made. Only the segments that sweep count as swept, and each robot stands where
    /// its last route ends. Points are read as starts are.
    Track(Vec<Route>),
}

/// The history of the job that `old` is a plan for. `options` may say where the robots stand and end, and which are broken.
pub(super) fn history(
    old: &Plan,
    progress: &Progress,
    options: &Options,
) -> Result<History, PlanError> {
    let trips = trips_of_robots(old);
    let routes = trips.concat();
    let fleet: Vec<&[&Route]> = trips.iter().map(Vec::as_slice).collect();
    require(
        !fleet.is_empty(),
        "the plan has no route; plan afresh, or say where the robot stands",
    )?;
    for robot in &options.broken {
        let message =
            format!("the plan has no robot {robot}; give a route's `robot`, which counts from 0");
        require(routes.iter().any(|route| route.robot == *robot), &message)?;
    }
    let message = format!(
        "{} starts do not fit a fleet of {}; give one for each robot, broken or not",
        options.starts.len(),
        fleet.len()
    );
    require(options.starts.is_empty() || options.starts.len() == fleet.len(), &message)?;

    let mut history = History { swept: old.driven.clone(), ..History::default() };
    history.sweeps.extend(routes.iter().flat_map(|route| Sweep::of_route(route, old.tool.width)));
    history.passes = lanes::old_passes(old, &history.sweeps);
    let robots = match progress {
        Progress::Done(done) => by_odometry(&fleet, done, options, &mut history)?,
        Progress::Track(track) => track::split(&fleet, track, old, &mut history)?,
    };
    history.finished.splice(0..0, history.swept.iter().cloned());
    for (index, mut robot) in robots.into_iter().enumerate() {
        if options.ending == Ending::Closed {
            robot.end_heading = headings::at_end(old, fleet[index]);
        } else {
            robot.end = options.end();
            robot.end_heading = options.end_heading;
            robot.has_new_end = true;
        }
        if let Some(&start) = options.starts.get(index) {
            robot.at = start;
            robot.heading = options.heading_at_start(index);
            robot.has_new_start = true;
            // A robot that is said to stand at its dock begins a new trip.
            if robot.end.is_some_and(|dock| dock.distance(start) <= old.tool.width) {
                robot.used = 0.0;
            }
        } else if robot.heading.is_none()
            && !old.robot().pivots_anywhere()
            && matches!(progress, Progress::Track(_))
        {
            return Err(PlanError::option(
                "the track does not show which way the vehicle faces, as it is too short or may end in reverse; give that with --start X,Y,DEG, or give the track a column `reverse`",
            ));
        }
        let is_broken = options.broken.contains(&robot.number);
        if let Some(limit) = options.max_route.or(old.max_route)
            && robot.used > limit
            && !is_broken
            && matches!(progress, Progress::Track(_))
        {
            return Err(PlanError::Option(format!(
                "by its track, robot {} has driven {:.0} m on a trip of at most {limit} m; bring it to its dock and give that as --start, or raise --max-route",
                robot.number, robot.used
            )));
        }
        if is_broken {
            history.broken.push((robot.number, robot.at));
        } else {
            history.robots.push(robot);
        }
    }
    require(!history.is_empty(), "all robots are broken; leave one to do the work")?;
    Ok(history)
}

/// For each robot of `plan`, in the order of their numbers, its routes that have points.
pub(super) fn trips_of_robots(plan: &Plan) -> Vec<Vec<&Route>> {
    let mut routes: Vec<&Route> =
        plan.routes.iter().filter(|route| !route.points.is_empty()).collect();
    routes.sort_by_key(|route| route.robot);
    routes.chunk_by(|a, b| a.robot == b.robot).map(<[_]>::to_vec).collect()
}

fn by_odometry(
    fleet: &[&[&Route]],
    done: &[f64],
    options: &Options,
    history: &mut History,
) -> Result<Vec<Resumed>, PlanError> {
    let message = format!(
        "{} distances driven do not fit a fleet of {}; give one for all robots, or one for each",
        done.len(),
        fleet.len()
    );
    require(done.len() == 1 || done.len() == fleet.len(), &message)?;
    let length = |trips: &[&Route]| trips.iter().map(|route| route.length()).sum::<f64>();
    let longest = fleet.iter().map(|trips| length(trips)).fold(0.0, f64::max);
    // One robot that goes on along one route to its old end keeps its travel, and with it its order. Otherwise the work is joined anew.
    let keeps_travel =
        matches!(fleet, [[_]]) && options.ending == Ending::Closed && options.starts.is_empty();

    let mut robots = Vec::new();
    for (trips, &metres) in fleet.iter().zip(done.iter().cycle()) {
        let most = if done.len() == 1 { longest } else { length(trips) };
        if !(0.0..=most * (1.0 + OVERRUN)).contains(&metres) {
            within("distance driven", metres, 0.0..=(most * 10.0).floor() / 10.0)?;
        }
        robots.push(odometry::split(trips, metres, keeps_travel, history));
    }
    Ok(robots)
}
