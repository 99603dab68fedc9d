//! Watches a simulated robot for coming too near a wall, and for failing a leg.

use mlc_map::Point;
use mlc_pursuit::{Controller, Poses, SimulatedRobot, Step};

use crate::clearance::Clearance;
use crate::{TrackingTask, tuning};

/// A place where a track is not acceptable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hazard {
    /// The metres along the path to where the robot had got.
    pub(crate) along: f64,
    /// The move that would take the robot clear of the wall. `None` for a failed leg.
    pub(crate) escape: Option<Point>,
}

pub(crate) struct Lookout<'a> {
    walls: Clearance<'a>,
    clearance: f64,
    most_stray: f64,
}

impl<'a> Lookout<'a> {
    pub(crate) fn new(task: &TrackingTask<'a>) -> Self {
        let most_stray = tuning::MOST_STRAY * task.controller.lookahead;
        let range = task.clearance + tuning::LEAST_BUFFER + tuning::BUFFER_PER_STRAY * most_stray;
        Self { walls: Clearance::new(task.walls, range), clearance: task.clearance, most_stray }
    }

    /// Drives `robot` as far as `poses` allow, and tells `watch` of each step that it drives or fails.
    /// `strictness` scales the buffer. The drive ends early if `watch` returns false.
    pub(crate) fn drive(
        &mut self,
        robot: &mut SimulatedRobot,
        poses: &Poses,
        controller: &Controller,
        strictness: f64,
        mut watch: impl FnMut(&SimulatedRobot, Option<Hazard>) -> bool,
    ) {
        loop {
            let along = poses.along(robot.pose());
            let hazard = match robot.step(poses, controller) {
                Step::OutOfPath => return,
                Step::Drove => match self.slack(robot, poses, strictness) {
                    Some((slack, away)) if slack < 0.0 => Some(Hazard {
                        along: poses.along(robot.pose()),
                        escape: Some(away * -slack),
                    }),
                    _ => None,
                },
                Step::Failed => Some(Hazard { along, escape: None }),
                _ => continue,
            };
            if !watch(robot, hazard) {
                return;
            }
        }
    }

    /// The metres of clearance that `robot` has to spare, and the unit direction away from the wall, if any is near.
    pub(crate) fn slack(
        &mut self,
        robot: &SimulatedRobot,
        poses: &Poses,
        strictness: f64,
    ) -> Option<(f64, Point)> {
        let (at, pose) = (robot.position(), robot.pose());
        let (distance, foot) = self.walls.at(at)?;
        let neighbours = [pose.saturating_sub(1), (pose + 1).min(poses.last())];
        let strays =
            neighbours.map(|other| at.distance_to_segment(poses.point(pose), poses.point(other)));
        let stray = strays[0].min(strays[1]).min(self.most_stray);
        let needed =
            self.clearance + strictness * (tuning::LEAST_BUFFER + tuning::BUFFER_PER_STRAY * stray);
        Some((distance - needed, (at - foot).unit() * distance.signum()))
    }
}
