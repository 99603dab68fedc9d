//! Tracks as few segments, for counting the floor that they sweep.

use mlc_map::Point;
use mlc_pursuit::{Poses, SimulatedRobot, Step};

use crate::waypoints::{self, Waypoint};
use crate::{TrackingTask, tuning};

/// For each waypoint, the segments that the robot sweeps on its way there from the one before.
pub(crate) fn track_by_waypoint(path: &[Waypoint], task: &TrackingTask) -> Vec<Vec<[Point; 2]>> {
    let mut segments = vec![Vec::new(); path.len()];
    let (poses, _) = waypoints::poses_of(path, task.controller.pose_spacing);
    let along = waypoints::distances(path);
    let mut robot = SimulatedRobot::new(&poses);
    let mut track = Thinner::new(robot.position(), task);
    let mut next = 1;
    while let step @ (Step::Drove | Step::Stood | Step::Failed) =
        robot.step(&poses, &task.controller)
    {
        segments[next].extend(track.follow(&robot, step, &poses));
        while next + 1 < path.len() && poses.along(robot.pose()) >= along[next] {
            segments[next].extend(track.flush());
            next += 1;
        }
    }
    if let Some(last) = segments.last_mut() {
        last.extend(track.flush());
    }
    segments
}

/// Turns the steps of a track into fewer, longer segments, and keeps those on which the tool is on.
pub(crate) struct Thinner {
    from: Point,
    last: Point,
    /// The unit direction of the first step after `from`.
    direction: Option<Point>,
    tolerance: f64,
}

impl Thinner {
    pub(crate) fn new(start: Point, task: &TrackingTask) -> Self {
        let tolerance = tuning::THINNING_TOLERANCE * task.tool_width;
        Self { from: start, last: start, direction: None, tolerance }
    }

    /// Takes the `step` that `robot` has just made along `poses`, and gives the segment that this completes, if any.
    pub(crate) fn follow(
        &mut self,
        robot: &SimulatedRobot,
        step: Step,
        poses: &Poses,
    ) -> Option<[Point; 2]> {
        if step == Step::Stood {
            return None;
        }
        self.step(robot.position(), step == Step::Drove && poses.sweeps(robot.pose()))
    }

    /// Takes a step to `point`, and gives the segment that this completes, if any.
    pub(crate) fn step(&mut self, point: Point, sweeps: bool) -> Option<[Point; 2]> {
        let is_off_line = |direction: Point| {
            direction.cross(point - self.from).abs() > self.tolerance
                || direction.dot(point - self.last) < 0.0
        };
        let complete =
            if !sweeps || self.direction.is_some_and(is_off_line) { self.flush() } else { None };
        if !sweeps {
            self.from = point;
        } else if self.direction.is_none() {
            self.direction = Some((point - self.from).unit());
        }
        self.last = point;
        complete
    }

    pub(crate) fn flush(&mut self) -> Option<[Point; 2]> {
        let segment = self.direction.take().map(|_| [self.from, self.last]);
        self.from = self.last;
        segment
    }
}
