//! Where the robots' centres can go, and where each starts and ends.

use std::sync::Arc;

use mlc_map::{Point, Pose, Region};
use mlc_path::SAFETY_TOLERANCE;
use mlc_transit::{Navigator, Walls};

use super::fitting::Fitting;
use crate::history::Resumed;
use crate::request::Request;
use crate::tour::Ends;
use crate::{Ending, PlanError, tuning};

pub(crate) struct Space {
    /// The free space less the keep-outs.
    pub(crate) allowed: Region,
    /// The configuration space: where a robot's centre can get to.
    pub(crate) config_space: Region,
    /// The least distance from `config_space` to the edge of `allowed`.
    pub(crate) radius: f64,
    /// Shortest paths in `config_space`.
    pub(crate) navigator: Navigator,
    /// The edge of `allowed`, against which routes are verified.
    pub(crate) walls: Arc<Walls>,
    /// For each robot, its start and its end, each at the nearest safe point.
    pub(crate) ends: Vec<Ends>,
    /// Tells of each start and end that was moved.
    pub(crate) warnings: Vec<String>,
}

impl Space {
    /// The space, with the robots of `request` placed in it.
    pub(crate) fn new(
        allowed: Region,
        config_space: Region,
        radius: f64,
        navigator: Navigator,
        walls: Arc<Walls>,
        request: &Request,
    ) -> Result<Self, PlanError> {
        let (ends, warnings) = (Vec::new(), Vec::new());
        let mut space = Self { allowed, config_space, radius, navigator, walls, ends, warnings };
        space.place_robots(request)?;
        Ok(space)
    }

    fn place_robots(&mut self, request: &Request) -> Result<(), PlanError> {
        let Request { options, history, .. } = request;
        let mut starts = Vec::new();
        for (index, start) in request.starts().into_iter().enumerate() {
            let has_driven_there =
                history.robots.get(index).is_some_and(|robot| !robot.has_new_start);
            starts.push(if has_driven_there {
                self.make_safe("start", start)?
            } else {
                self.place("start", start, options.heading_at_start(index), request)?
            });
        }
        let ending = match options.ending {
            Ending::At(end) => Ending::At(self.place("end", end, options.end_heading, request)?),
            other => other,
        };
        for robot in 0..options.robot_count() {
            let start = starts.get(robot).or(starts.first()).copied();
            let start_heading = options.heading_at_start(robot);
            let mut ends = Ends { start, ending, start_heading, end_heading: options.end_heading };
            if let Some(resumed) = history.robots.get(robot) {
                ends.ending = self.ending_of_resumed(starts[robot], resumed, request)?;
                ends.end_heading = resumed.end_heading;
            }
            self.ends.push(ends);
        }
        Ok(())
    }

    /// The map has changed, and the space may have several parts, so even a safe end may be cut off.
    fn ending_of_resumed(
        &mut self,
        start: Point,
        robot: &Resumed,
        request: &Request,
    ) -> Result<Ending, PlanError> {
        let Some(end) = robot.end else { return Ok(Ending::Open) };
        let placed = if robot.has_new_end {
            self.place("end", end, robot.end_heading, request)
        } else {
            self.make_safe("end", end)
        };
        match placed {
            Ok(safe) if self.navigator.path(start, safe).is_some() => Ok(Ending::At(safe)),
            Err(error @ PlanError::BodyDoesNotFit { .. }) => Err(error),
            _ => Err(PlanError::EndCutOff(end)),
        }
    }

    /// Where the robot stands for a start or end that the user gave. A footprint with a `heading` is never moved.
    fn place(
        &mut self,
        name: &'static str,
        point: Point,
        heading: Option<f64>,
        request: &Request,
    ) -> Result<Point, PlanError> {
        let Some(footprint) = &request.robot.footprint else { return self.make_safe(name, point) };
        let fitting = Fitting::new(self, request);
        if let Some(accepted) = fitting.accept(point, heading) {
            return Ok(accepted);
        }
        let fits_nowhere =
            || PlanError::no_room(format!("the robot's body fits nowhere near its {name}"));
        if let Some(heading) = heading {
            let pose = Pose::new(point, heading);
            let nearest = fitting.nearest_pose(pose, name == "end").ok_or_else(fits_nowhere)?;
            if fitting.is_cut_off(pose) {
                return Err(PlanError::Misplaced { name, point, nearest: nearest.origin() });
            }
            return Err(PlanError::BodyDoesNotFit { name, pose, nearest });
        }
        let nearest = fitting.nearest_point(point).ok_or_else(fits_nowhere)?;
        self.move_to(name, point, nearest, self.radius + footprint.outer_radius())
    }

    /// The nearest point to `point` at which the robot's centre can be.
    fn make_safe(&mut self, name: &'static str, point: Point) -> Result<Point, PlanError> {
        let nearest = self.navigator.nearest_inside(point).ok_or(PlanError::OutOfReach)?;
        self.move_to(name, point, nearest, 2.0 * self.radius)
    }

    /// A dock stands against a wall, or is itself mapped as one, so a point may move by the robot's `size`, but not through a wall.
    fn move_to(
        &mut self,
        name: &'static str,
        point: Point,
        nearest: Point,
        size: f64,
    ) -> Result<Point, PlanError> {
        let distance = nearest.distance(point);
        if distance <= SAFETY_TOLERANCE {
            return Ok(nearest);
        }
        let is_walled_off =
            self.walls.crossings(point, nearest).len() > 1 && self.walls.encloses(point);
        if is_walled_off || distance > size + tuning::DOCK_SLACK {
            return Err(PlanError::Misplaced { name, point, nearest });
        }
        self.warnings.push(format!(
            "the {name} {point} is too close to a wall; using the nearest safe point, {nearest}, {distance:.2} m away"
        ));
        Ok(nearest)
    }

    /// The ends of the tour to plan. One that robots will share is closed, and begins nowhere in particular.
    pub(crate) fn tour_ends(&self) -> Ends {
        if let [only] = self.ends[..] { only } else { Ends::default() }
    }

    /// Whether the robots may end anywhere.
    pub(crate) fn is_open(&self) -> bool {
        self.ends.iter().all(|ends| ends.ending == Ending::Open)
    }
}

pub(crate) fn nearest_on_outline(region: &Region, point: Point) -> Option<Point> {
    let feet = region.edges().map(|(a, b)| point.onto_segment(a, b));
    feet.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
}
