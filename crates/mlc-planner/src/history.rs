use mlc_map::{Point, Pose};
use mlc_path::Route;

use crate::sweep::Sweep;

/// What was done before a plan is made. That of a first plan is empty.
#[derive(Clone, Default)]
pub(crate) struct History {
    /// The robots that carry on.
    pub(crate) robots: Vec<Resumed>,
    /// The broken robots, by number, and where they stand.
    pub(crate) broken: Vec<(usize, Point)>,
    /// The paths swept so far, under all earlier plans. Travel is left out, as the tool may have been off.
    /// Each runs the way that the robot faced.
    pub(crate) swept: Vec<Vec<Point>>,
    /// The paths whose floor needs no more sweeping: those that are swept, and those of the old plan that a track has
    /// kept close to, which earn no coverage.
    pub(crate) finished: Vec<Vec<Point>>,
    /// The paths of the old plan that are still to be driven.
    pub(crate) remainder: Vec<Vec<Point>>,
    /// For each robot, where it stands on the old plan, and its poses in the middle of the next segments.
    pub(crate) ways_on: Vec<Vec<Pose>>,
    /// All sweeps of the old plan, from which the remainder has its kinds.
    pub(crate) sweeps: Vec<Sweep>,
    /// The ends of the straight passes of the old plan, and of those before it.
    pub(crate) passes: Vec<[Point; 2]>,
}

/// A robot that is part of the way through a job.
#[derive(Clone, Copy)]
pub(crate) struct Resumed {
    /// Its number in the old plan.
    pub(crate) number: usize,
    pub(crate) at: Point,
    /// The way that it faces, in radians, if that is known.
    pub(crate) heading: Option<f64>,
    /// Whether the user said where it stands. Otherwise it has driven there.
    pub(crate) has_new_start: bool,
    /// Where it is to end, if not anywhere.
    pub(crate) end: Option<Point>,
    /// The way that it is to face there, in radians, if not any.
    pub(crate) end_heading: Option<f64>,
    /// Whether the user said where it is to end. Otherwise the old plan does.
    pub(crate) has_new_end: bool,
    /// The metres of its trip that it has driven.
    pub(crate) used: f64,
}

impl Resumed {
    /// The robot that is to drive `trips`, before it sets off. None of them is empty.
    pub(crate) fn at_start_of(trips: &[&Route]) -> Self {
        let first = trips[0];
        let step = first.faced_segments().find(|(a, b)| a != b);
        Self {
            number: first.robot,
            at: first.points[0],
            heading: step.map(|(a, b)| (b - a).angle()),
            end: trips[trips.len() - 1].points.last().copied(),
            end_heading: None,
            has_new_start: false,
            has_new_end: false,
            used: first.used,
        }
    }
}

impl History {
    pub(crate) fn is_empty(&self) -> bool {
        self.robots.is_empty()
    }

    /// The metres of its trip that the robot with this `index` has driven.
    pub(crate) fn used(&self, index: usize) -> f64 {
        self.robots.get(index).map_or(0.0, |robot| robot.used)
    }
}
