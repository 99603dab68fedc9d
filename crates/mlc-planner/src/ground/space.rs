//! Where the robots' centres can go, and where each starts and ends.

use std::sync::Arc;

use mlc_map::{Point, Region};
use mlc_path::SAFETY_TOLERANCE;
use mlc_transit::{Navigator, Walls};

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
        let mut starts = Vec::new();
        for start in request.starts() {
            starts.push(self.make_safe("start", start)?);
        }
        let ending = match request.options.ending {
            Ending::At(end) => Ending::At(self.make_safe("end", end)?),
            other => other,
        };
        for robot in 0..request.options.robot_count() {
            let start = starts.get(robot).or(starts.first()).copied();
            let start_heading = request.options.heading_at_start(robot);
            let mut ends =
                Ends { start, ending, start_heading, end_heading: request.options.end_heading };
            if let Some(resumed) = request.history.robots.get(robot) {
                ends.ending = self.ending_of_resumed(starts[robot], resumed.end)?;
                ends.end_heading = resumed.end_heading;
            }
            self.ends.push(ends);
        }
        Ok(())
    }

    /// The map has changed, and the space may have several parts, so even a safe end may be cut off.
    fn ending_of_resumed(&mut self, start: Point, end: Option<Point>) -> Result<Ending, PlanError> {
        let Some(end) = end else { return Ok(Ending::Open) };
        match self.make_safe("end", end) {
            Ok(safe) if self.navigator.path(start, safe).is_some() => Ok(Ending::At(safe)),
            _ => Err(PlanError::EndCutOff(end)),
        }
    }

    /// A dock stands against a wall, or is itself mapped as one, so a point may move a little, but not through a wall.
    fn make_safe(&mut self, name: &'static str, point: Point) -> Result<Point, PlanError> {
        let nearest = self.navigator.nearest_inside(point).ok_or(PlanError::OutOfReach)?;
        let distance = nearest.distance(point);
        if distance <= SAFETY_TOLERANCE {
            return Ok(nearest);
        }
        let is_walled_off =
            self.walls.crossings(point, nearest).len() > 1 && self.walls.encloses(point);
        if is_walled_off || distance > 2.0 * self.radius + tuning::DOCK_SLACK {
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
