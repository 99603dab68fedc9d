//! Splits a plan at how far each robot has driven.

use mlc_fleet::Robot;
use mlc_map::Point;
use mlc_path::{Plan, Route};

use crate::ends::Ends;
use crate::space::Space;
use crate::validate::{require, within};
use crate::{Ending, Options, PlanError};

/// Odometry may run this share over the end of the plan.
const OVERRUN: f64 = 0.01;

#[derive(Clone, Default)]
pub(crate) struct Progress {
    /// Where each robot stands, and where it is to end.
    pub(crate) robots: Vec<Robot>,
    /// Each robot's number in the plan. Those of broken robots are missing.
    numbers: Vec<usize>,
    /// The broken robots, by number, and where they stand.
    pub(crate) broken: Vec<(usize, Point)>,
    /// The way that each robot faces, in radians.
    pub(crate) headings: Vec<f64>,
    /// The paths swept so far, under this plan and earlier ones. Travel is left out, as the tool may have been off.
    /// Each runs the way that the robot faced.
    pub(crate) swept: Vec<Vec<Point>>,
    /// The paths still to be driven.
    pub(crate) remainder: Vec<Vec<Point>>,
}

impl Progress {
    pub(crate) fn new(plan: &Plan, done: &[f64], options: &Options) -> Result<Self, PlanError> {
        let mut routes: Vec<&Route> =
            plan.routes.iter().filter(|route| !route.points.is_empty()).collect();
        routes.sort_by_key(|route| route.robot);
        let fleet: Vec<&[&Route]> = routes.chunk_by(|a, b| a.robot == b.robot).collect();
        require(!fleet.is_empty(), "the plan has no route; plan afresh")?;
        let message = format!(
            "{} distances driven do not fit a fleet of {}; give one for all robots, or one for each",
            done.len(),
            fleet.len()
        );
        require(done.len() == 1 || done.len() == fleet.len(), &message)?;
        let length = |trips: &[&Route]| trips.iter().map(|route| route.length()).sum::<f64>();
        let longest = fleet.iter().map(|trips| length(trips)).fold(0.0, f64::max);

        let mut progress = Self { swept: plan.driven.clone(), ..Self::default() };
        // One robot on one route to its old end keeps its travel, and with it its order. Otherwise the work is shared out anew.
        let keeps_travel = routes.len() == 1 && options.ending == Ending::Closed;
        for (trips, &metres) in fleet.iter().zip(done.iter().cycle()) {
            let most = if done.len() == 1 { longest } else { length(trips) };
            if metres > most * (1.0 + OVERRUN) || metres.is_nan() || metres < 0.0 {
                within("distance driven", metres, 0.0..=(most * 10.0).floor() / 10.0)?;
            }
            let (robot, heading) = progress.follow(trips, metres, keeps_travel);
            if options.broken.contains(&trips[0].robot) {
                progress.broken.push((trips[0].robot, robot.start));
            } else {
                progress.robots.push(robot);
                progress.headings.push(heading);
                progress.numbers.push(trips[0].robot);
            }
        }
        if let Some(unknown) =
            options.broken.iter().find(|&&robot| routes.iter().all(|route| route.robot != robot))
        {
            require(
                false,
                &format!(
                    "the plan has no robot {unknown}; give a route's `robot`, which counts from 0"
                ),
            )?;
        }
        require(!progress.robots.is_empty(), "all robots are broken; leave one to do the work")?;
        Ok(progress)
    }

    /// Gives `routes`, whose robots are counted from 0, the numbers that those had in the old plan.
    pub(crate) fn restore_numbers(&self, routes: &mut [Route]) {
        routes.iter_mut().for_each(|route| route.robot = self.numbers[route.robot]);
    }

    /// Moves each robot to its start in `space`, and its end to a safe point. Gives the ends of the tour to plan.
    pub(crate) fn place_robots(&mut self, space: &mut Space) -> Result<Ends, PlanError> {
        for (number, robot) in self.robots.iter_mut().enumerate() {
            robot.start = space.starts[number];
            // The space may have several parts, so a safe end may still be cut off.
            let reached = |end| {
                let safe = space.make_safe("end", end).ok();
                safe.filter(|&safe| space.navigator.path(robot.start, safe).is_some())
                    .ok_or(PlanError::EndCutOff(end))
            };
            robot.end = robot.end.map(reached).transpose()?;
        }
        if self.robots.iter().all(|robot| robot.end.is_none()) {
            space.ending = Ending::Open;
        }
        Ok(match self.robots[..] {
            [robot] => Ends {
                start: Some(robot.start),
                ending: robot.end.map_or(Ending::Open, Ending::At),
            },
            _ => Ends::default(),
        })
    }

    /// Splits one robot's `trips` after so many `metres`, and gives the robot there with its heading.
    fn follow(&mut self, trips: &[&Route], mut metres: f64, keeps_travel: bool) -> (Robot, f64) {
        let mut robot = Robot::docked(trips[0].points[0]);
        robot.end = trips[trips.len() - 1].points.last().copied();
        let mut heading = None;
        for trip in trips {
            let mut used = trip.used;
            for (index, (a, b)) in trip.segments().enumerate() {
                let (length, sweeps) = (a.distance(b), trip.sweeps.get(index) != Some(&false));
                let reached =
                    if metres >= length { b } else { a.lerp(b, metres.max(0.0) / length) };
                let backs = trip.backs(index);
                // At a corner the robot has not turned yet, and before it sets off it faces along its first segment.
                if length > 0.0 && (metres > 0.0 || heading.is_none()) {
                    heading = Some(if backs { a - b } else { b - a }.angle());
                }
                if metres >= 0.0 {
                    (robot.start, robot.used) = (reached, used + a.distance(reached));
                }
                if sweeps && reached != a {
                    let (from, to) = if backs { (reached, a) } else { (a, reached) };
                    extend(&mut self.swept, from, to);
                }
                if (sweeps || keeps_travel) && metres < length {
                    extend(&mut self.remainder, if metres > 0.0 { reached } else { a }, b);
                }
                (metres, used) = (metres - length, used + length);
            }
        }
        (robot, heading.unwrap_or(0.0))
    }
}

fn extend(paths: &mut Vec<Vec<Point>>, from: Point, to: Point) {
    match paths.last_mut() {
        Some(path) if path.last() == Some(&from) => path.push(to),
        _ => paths.push(vec![from, to]),
    }
}
