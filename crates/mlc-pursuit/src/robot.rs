//! One cycle of the controller, and the robot's move that follows.

use std::f64::consts::TAU;
use std::hint::select_unpredictable;

use mlc_map::Point;

use crate::{Controller, Poses, Targeting, tuning};

/// After Kilted, a goal succeeds only with less than this many metres of its path left.
const LAST_STRETCH: f64 = 1.0;

/// A robot on its way along some [`Poses`].
#[derive(Clone, Copy, Debug)]
pub struct SimulatedRobot {
    at: Point,
    /// A unit vector, or none before the first leg.
    heading: Option<Point>,
    /// The pose nearest to the robot. The controller never looks at those before it again.
    pose: usize,
    leg: usize,
    is_at_halt: bool,
    seconds: f64,
    last_progress: f64,
}

/// What one cycle did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The robot drove.
    Drove,
    /// It turned on the spot, or ended a leg.
    Stood,
    /// It stalled, or its goal succeeded early. It has been put farther along the path, so that the rest can be judged.
    Failed,
    /// Nothing: the path is driven, or what the controller does next depends on poses that are not there yet.
    OutOfPath,
}

impl SimulatedRobot {
    /// A robot at the first of `poses`.
    pub fn new(poses: &Poses) -> Self {
        Self {
            at: poses.point(0),
            heading: None,
            pose: 0,
            leg: 0,
            is_at_halt: true,
            seconds: 0.0,
            last_progress: 0.0,
        }
    }

    /// Where it is.
    pub fn position(&self) -> Point {
        self.at
    }

    /// The number of the pose that it has got to.
    pub fn pose(&self) -> usize {
        self.pose
    }

    /// The number of the leg that it is on.
    pub fn leg(&self) -> usize {
        self.leg
    }

    /// The seconds since it started.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// Runs one cycle. `poses` may have changed since the last, but only beyond what was there when the robot last ran out of path.
    pub fn step(&mut self, poses: &Poses, controller: &Controller) -> Step {
        let goal = poses.goals.get(self.leg).copied();
        let last = goal.unwrap_or(poses.last());
        let horizon = controller.search_distance.max(controller.approach_distance);
        if goal.is_none() && poses.along[last] - poses.along[self.pose] <= horizon {
            return Step::OutOfPath;
        } else if self.is_at_halt {
            self.face_next_leg(poses, controller);
        }
        let nearest = self.nearest_pose(poses, last, controller);
        let Some(target) =
            self.target(poses, nearest, last, controller).or(goal.map(|goal| poses.points[goal]))
        else {
            return Step::OutOfPath;
        };
        if nearest > self.pose {
            self.pose = nearest;
            self.last_progress = self.seconds;
        }

        let path_left = poses.along[last] - poses.along[nearest];
        let to_goal = self.at.distance(poses.points[last]);
        let may_succeed = controller.targeting == Targeting::FromRobot || path_left < LAST_STRETCH;
        let patience = TAU / controller.rotation_rate
            + tuning::STALL_DISTANCE * controller.lookahead / controller.least_curve_speed;
        if goal.is_some() && may_succeed && to_goal <= controller.goal_tolerance {
            self.pose = last;
            self.leg += 1;
            self.is_at_halt = true;
            let is_early = path_left > tuning::EARLY_SUCCESS * controller.goal_tolerance;
            if is_early { Step::Failed } else { Step::Stood }
        } else if self.seconds - self.last_progress > patience {
            self.skip_ahead(poses, last, controller);
            Step::Failed
        } else {
            let is_approaching = goal.is_some() && path_left < controller.approach_distance;
            self.steer_for(target, is_approaching.then_some(to_goal), controller)
        }
    }

    /// A goal's last pose faces along the next leg, so the robot turns that way before it sets off.
    fn face_next_leg(&mut self, poses: &Poses, controller: &Controller) {
        let ahead = (poses.points[self.pose + 1] - poses.points[self.pose]).unit();
        if let Some(heading) = self.heading {
            self.seconds += heading.angle_to(ahead).abs() / controller.rotation_rate;
        }
        self.heading = Some(ahead);
        self.is_at_halt = false;
        self.last_progress = self.seconds;
    }

    fn nearest_pose(&self, poses: &Poses, last: usize, controller: &Controller) -> usize {
        let limit = poses.along[self.pose] + controller.search_distance;
        let mut nearest = (f64::INFINITY, self.pose);
        let ahead = poses.points[self.pose..last + 1].iter().zip(&poses.along[self.pose..]);
        for ((&point, _), pose) in ahead.take_while(|&(_, &along)| along <= limit).zip(self.pose..)
        {
            let squared = (point - self.at).dot(point - self.at);
            // No branch here: it would often be mispredicted.
            nearest = select_unpredictable(squared < nearest.0, (squared, pose), nearest);
        }
        nearest.1
    }

    /// The point to steer for, unless the poses up to `last` end before it.
    fn target(
        &self,
        poses: &Poses,
        nearest: usize,
        last: usize,
        controller: &Controller,
    ) -> Option<Point> {
        let (points, lookahead) = (&poses.points, controller.lookahead);
        if controller.targeting == Targeting::AlongPath {
            let along = poses.along[nearest] + lookahead;
            let beyond = (nearest + 1..last + 1).find(|&pose| poses.along[pose] >= along)?;
            let share =
                (along - poses.along[beyond - 1]) / (poses.along[beyond] - poses.along[beyond - 1]);
            return Some(points[beyond - 1].lerp(points[beyond], share));
        }
        let excess = |pose: usize| {
            (points[pose] - self.at).dot(points[pose] - self.at) - lookahead * lookahead
        };
        let beyond = (nearest..last + 1).find(|&pose| excess(pose) >= 0.0)?;
        if beyond == nearest {
            return Some(points[nearest]);
        }
        // The path leaves the lookahead's circle at the larger root of a quadratic.
        let (inside, step) = (points[beyond - 1], points[beyond] - points[beyond - 1]);
        let (a, half_b) = (step.dot(step), step.dot(inside - self.at));
        Some(inside + step * (((half_b * half_b - a * excess(beyond - 1)).sqrt() - half_b) / a))
    }

    /// Drives along the arc through `target`, or turns towards it. `to_goal` is given on the approach to a halt.
    fn steer_for(&mut self, target: Point, to_goal: Option<f64>, controller: &Controller) -> Step {
        let heading = self.heading.unwrap_or_default();
        let (ahead, left) = (heading.dot(target - self.at), heading.cross(target - self.at));
        let period = 1.0 / controller.frequency;
        // Most cycles are far from the threshold, and the arctangent is the dearest part of one.
        let is_nearly_ahead = left.abs() < ahead * controller.rotate_above;
        if !is_nearly_ahead && Point::new(ahead, left).rough_angle().abs() > controller.rotate_above
        {
            let turn = Point::from_angle((controller.rotation_rate * period).copysign(left));
            self.heading = Some(heading * turn.x + heading.left() * turn.y);
            self.seconds += period;
            return Step::Stood;
        }

        let curvature = 2.0 * left / (ahead * ahead + left * left).max(f64::MIN_POSITIVE);
        let tightness = controller.slow_below_radius * curvature.abs();
        let mut speed = controller.speed;
        if tightness > 1.0 {
            speed /= tightness;
        }
        speed = speed.max(controller.least_curve_speed);
        if let Some(metres) = to_goal {
            let slowed = speed * metres / controller.approach_distance;
            speed = speed.min(slowed.max(controller.least_approach_speed));
        }
        let period = period.max(tuning::LEAST_STEP * controller.lookahead / controller.speed);
        // The chord of an arc points halfway between the headings at its ends. The angles are small.
        let half_turn = curvature * speed * period / 2.0;
        let halfway = (heading + heading.left() * half_turn).unit();
        self.at = self.at + halfway * (speed * period);
        self.heading = Some(halfway * (2.0 * halfway.dot(heading)) - heading);
        self.seconds += period;
        Step::Drove
    }

    /// Lifts a stalled robot past the trouble.
    fn skip_ahead(&mut self, poses: &Poses, last: usize, controller: &Controller) {
        let along = poses.along[self.pose] + controller.search_distance;
        self.pose = (self.pose..last).find(|&pose| poses.along[pose] > along).unwrap_or(last);
        self.at = poses.points[self.pose];
        self.is_at_halt = true;
        if poses.goals.get(self.leg) == Some(&self.pose) {
            self.leg += 1;
        }
    }
}
