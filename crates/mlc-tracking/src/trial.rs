//! The simulated robots, and what it would cost them to drive one version of the stretch ahead.

use mlc_map::Point;
use mlc_pursuit::{Controller, Poses, SimulatedRobot, Step};

use crate::floor_samples::Mask;
use crate::hazards::{Hazard, Lookout};
use crate::swaths::Swaths;
use crate::thinning::Thinner;
use crate::waypoints::{Waypoint, halts};
use crate::{TrackingTask, tuning};

/// One robot for each variant of the controller, stopped where the settled part of the path runs out.
pub(crate) struct Convoy<'a> {
    task: &'a TrackingTask<'a>,
    /// The first controller's robot is the one whose time and coverage count.
    robots: Vec<(Controller, SimulatedRobot)>,
    poses: Poses,
    /// Multiplies the penalties for hazards.
    severity: f64,
    /// The seconds that a square metre of floor is worth.
    floor_worth: f64,
}

/// The result of driving a stretch.
#[derive(Default)]
pub(crate) struct TestDrive {
    /// In seconds.
    pub(crate) cost: f64,
    /// The one that comes first along the path, at its worst, in metres from the start of the stretch.
    pub(crate) hazard: Option<Hazard>,
}

impl<'a> Convoy<'a> {
    pub(crate) fn new(
        task: &'a TrackingTask<'a>,
        controllers: Vec<Controller>,
        start: Point,
        severity: f64,
        floor_worth: f64,
    ) -> Self {
        let poses = Poses::new(start, task.controller.pose_spacing);
        let robot = SimulatedRobot::new(&poses);
        let robots = controllers.into_iter().map(|controller| (controller, robot)).collect();
        let severity = severity * (floor_worth / tuning::OUTWEIGHED_FLOOR_WORTH).max(1.0);
        Self { task, robots, poses, severity, floor_worth }
    }

    /// Where the robot whose coverage counts is.
    pub(crate) fn position(&self) -> Point {
        self.robots[0].1.position()
    }

    /// Settles the path as far as `waypoint`, lets the robots drive on, and enters what they sweep in `swaths`.
    pub(crate) fn settle(&mut self, waypoint: Waypoint, swaths: &mut Swaths) {
        self.poses.push(waypoint.at, waypoint.sweeps, waypoint.halts);
        let mut track = Thinner::new(self.position(), self.task);
        for (number, (controller, robot)) in self.robots.iter_mut().enumerate() {
            while let step @ (Step::Drove | Step::Stood | Step::Failed) =
                robot.step(&self.poses, controller)
            {
                if number == 0
                    && let Some([a, b]) = track.follow(robot, step, &self.poses)
                {
                    swaths.add(a, b);
                }
            }
        }
        if let Some([a, b]) = track.flush() {
            swaths.add(a, b);
        }
    }

    /// Drives `stretch`, whose first waypoint is the last settled one, and leaves the robots where they were.
    ///
    /// `bare` is the floor that nothing else sweeps, and is left with what this does not.
    /// The trial is broken off once it costs more than `limit`.
    pub(crate) fn try_out(
        &mut self,
        stretch: &[Waypoint],
        bare: &mut Mask,
        limit: f64,
        lookout: &mut Lookout,
    ) -> TestDrive {
        let settled = self.poses.last();
        for next in &stretch[1..] {
            self.poses.push(next.at, next.sweeps, next.halts);
        }
        let mut trial =
            TestDrive { cost: tuning::HALT_PENALTY * halts(stretch) as f64, hazard: None };
        trial.cost += self.drive_first(bare, &mut trial, limit, lookout);
        for &(controller, mut robot) in &self.robots[1..] {
            let mut is_clean = true;
            if trial.cost < limit {
                lookout.drive(&mut robot, &self.poses, &controller, 1.0, |_, hazard| {
                    self.charge(hazard, &mut is_clean, &mut trial);
                    trial.cost < limit
                });
            }
        }
        if let Some(hazard) = &mut trial.hazard {
            hazard.along -= self.poses.along(settled);
        }
        self.poses.truncate(settled);
        trial
    }

    /// Charges the first robot's hazards to `trial`, and gives the cost of its time and of the floor that it leaves.
    fn drive_first(
        &self,
        bare: &mut Mask,
        trial: &mut TestDrive,
        limit: f64,
        lookout: &mut Lookout,
    ) -> f64 {
        let (controller, mut robot) = self.robots[0];
        let poses = &self.poses;
        let mut track = Thinner::new(robot.position(), self.task);
        let mut is_clean = true;
        let mut sweep = |segment: Option<[Point; 2]>| {
            if let Some([a, b]) = segment {
                bare.sweep(a, b, self.task.tool_width / 2.0);
            }
        };
        lookout.drive(&mut robot, poses, &controller, 1.0, |robot, hazard| {
            self.charge(hazard, &mut is_clean, trial);
            sweep(track.step(robot.position(), poses.sweeps(robot.pose())));
            trial.cost < limit
        });
        // The robot stops short of the stretch's end, and is taken to follow the rest exactly.
        let onward = (robot.pose() + 1).min(poses.last());
        for pose in onward..=poses.last() {
            sweep(track.step(poses.point(pose), poses.sweeps(pose.saturating_sub(1))));
        }
        sweep(track.flush());
        let rest = robot.position().distance(poses.point(onward)) + poses.along(poses.last())
            - poses.along(onward);
        let seconds = robot.seconds() - self.robots[0].1.seconds() + rest / controller.speed;
        seconds + self.floor_worth * bare.area()
    }

    /// Adds the penalty for the `hazard` of one step, if it has one. A robot `is_clean` until its first.
    #[inline]
    fn charge(&self, hazard: Option<Hazard>, is_clean: &mut bool, trial: &mut TestDrive) {
        let Some(hazard) = hazard else { return };
        let mut penalty = match hazard.escape {
            Some(escape) => tuning::PENALTY_PER_METRE * escape.length(),
            None => tuning::FAILURE_PENALTY,
        };
        if *is_clean {
            penalty += tuning::HAZARD_PENALTY;
            *is_clean = false;
        }
        trial.cost += self.severity * penalty;
        let depth = |hazard: &Hazard| hazard.escape.map_or(f64::INFINITY, Point::length);
        let is_foremost = trial.hazard.is_none_or(|old| {
            if (hazard.along - old.along).abs() < self.task.controller.lookahead {
                depth(&hazard) > depth(&old)
            } else {
                hazard.along < old.along
            }
        });
        if is_foremost {
            trial.hazard = Some(hazard);
        }
    }
}
