//! Cuts all that one robot drives into steps.
//!
//! A robot is always on exactly one step, and counts as being anywhere on it. Step 0 is standing at the
//! start. Step `n` leads from mark `n − 1` to mark `n`, and the last is standing at the end for ever.
//! Standing at a corner is a step of its own, so a robot that waits there takes no more room than it must.

use mlc_map::{Point, subdivide};
use mlc_path::{ARC_STEP, Plan};

/// Every step takes at least this many seconds, so that the timetable puts all steps in a strict order.
const LEAST_SECONDS: f64 = 1e-6;

/// The metres of a straight piece that leave the robot of `plan` room to steer at both its ends. No chord of its
/// tightest circle is longer. A segment is never split into shorter pieces.
pub(crate) fn shortest_straight(plan: &Plan) -> f64 {
    plan.turn_radius * ARC_STEP
}

/// A place on a route where a step ends.
#[derive(Clone, Copy)]
pub(crate) struct StepMark {
    pub(crate) route: usize,
    /// The point that it is at, or else the one before it.
    pub(crate) point: usize,
    /// If it is not at that point, its place among the marks that follow it, from 1.
    pub(crate) beyond: usize,
    pub(crate) at: Point,
    /// Whether a wait can begin or end here without a new point, or with a lookahead, without a new halt.
    pub(crate) is_ready: bool,
}

/// A straight part of a step.
#[derive(Clone, Copy)]
pub(crate) struct StepPiece {
    pub(crate) step: usize,
    pub(crate) ends: [Point; 2],
}

pub(crate) struct Steps {
    pub(crate) robot: usize,
    pub(crate) marks: Vec<StepMark>,
    /// The seconds that each step takes.
    pub(crate) seconds: Vec<f64>,
    pub(crate) pieces: Vec<StepPiece>,
}

impl Steps {
    /// The steps of the robot that drives the routes `trips`, each at most `longest` metres where it `may_halt`.
    /// `None` if they have no point.
    pub(crate) fn new(
        plan: &Plan,
        robot: usize,
        trips: &[usize],
        longest: f64,
        may_halt: &dyn Fn(Point) -> bool,
    ) -> Option<Self> {
        let mut steps =
            Self { robot, marks: Vec::new(), seconds: vec![LEAST_SECONDS], pieces: Vec::new() };
        let shortest = shortest_straight(plan);
        for &index in trips {
            let route = &plan.routes[index];
            let times = plan.segment_times(route);
            for (point, &at) in route.points.iter().enumerate() {
                let is_halt = point == 0
                    || point + 1 == route.points.len()
                    || route.halts.binary_search(&point).is_ok();
                let is_ready = is_halt || plan.lookahead.is_none();
                let mark = StepMark { route: index, point, beyond: 0, at, is_ready };
                let ends_step = is_halt || may_halt(at);
                let Some(before) = point.checked_sub(1) else {
                    steps.go_to(mark, 0.0, true);
                    continue;
                };
                let [driving, turning] = times[before];
                let between: Vec<Point> = subdivide(route.points[before], at, longest).collect();
                let seconds = driving / between.len() as f64;
                for (&at, beyond) in between[..between.len() - 1].iter().zip(1..) {
                    let on_the_way =
                        StepMark { point: before, beyond, at, is_ready: false, ..mark };
                    let room = at.distance(route.points[before]).min(at.distance(mark.at));
                    steps.go_to(on_the_way, seconds, room >= shortest && may_halt(at));
                }
                steps.go_to(mark, seconds, ends_step);
                steps.go_to(mark, turning, ends_step);
            }
        }
        steps.go_to(*steps.marks.last()?, 0.0, false);
        Some(steps)
    }

    /// The step on which the robot has finished.
    pub(crate) fn last(&self) -> usize {
        self.marks.len()
    }

    /// Where the robot stands when it has come to the end of `step`.
    pub(crate) fn end_of(&self, step: usize) -> StepMark {
        self.marks[step.min(self.last() - 1)]
    }

    fn go_to(&mut self, mark: StepMark, seconds: f64, ends_step: bool) {
        let step = self.marks.len();
        let from = self.pieces.last().map_or(mark.at, |piece| piece.ends[1]);
        self.pieces.push(StepPiece { step, ends: [from, mark.at] });
        self.seconds[step] += seconds;
        if ends_step {
            self.marks.push(mark);
            self.seconds.push(LEAST_SECONDS);
        }
    }
}
