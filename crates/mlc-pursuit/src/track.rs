//! Drives a whole route.

use mlc_map::{Point, simplify};
use mlc_path::Route;

use crate::{Controller, Poses, SimulatedRobot, Step, tuning};

/// The most poses in a route that is driven: 1,000 km at the usual spacing.
const MOST_POSES: f64 = 2e7;

/// What a robot did when it followed a route.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Track {
    /// Where it went, and where its tool was on. After a stall it goes on from a later pose, with the tool off in between.
    pub route: Route,
    /// How long it took.
    pub seconds: f64,
    /// The legs, numbered from 0, on which it stalled or whose goal succeeded early, each with where that first happened.
    pub failed_legs: Vec<(usize, Point)>,
}

/// A route is too long to simulate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "a route has more than the limit of {MOST_POSES} poses for simulating a controller; split the job"
)]
#[non_exhaustive]
pub struct TooLong;

impl Controller {
    /// Checks that `route` is short enough to [`drive`].
    ///
    /// # Errors
    ///
    /// If it has more than 20 million poses.
    #[doc(hidden)]
    pub fn check_length(&self, route: &Route) -> Result<(), TooLong> {
        if route.length() / self.pose_spacing <= MOST_POSES { Ok(()) } else { Err(TooLong) }
    }
}

/// Follows `route` leg by leg, from its first point and facing along its first segment.
///
/// # Errors
///
/// If the route has more than 20 million poses.
pub fn drive(route: &Route, controller: &Controller) -> Result<Track, TooLong> {
    controller.check_length(route)?;
    let mut track =
        Track { route: Route::new(Vec::new(), false), seconds: 0.0, failed_legs: Vec::new() };
    track.route.robot = route.robot;
    let Some(&start) = route.points.first() else { return Ok(track) };
    let poses = Poses::of_route(route, controller.pose_spacing);
    let mut robot = SimulatedRobot::new(&poses);
    let mut steps = Route::new(vec![start], false);
    loop {
        let before = robot;
        let step = robot.step(&poses, controller);
        if step == Step::OutOfPath {
            break;
        } else if step == Step::Failed
            && track.failed_legs.last().is_none_or(|last| last.0 != before.leg())
        {
            track.failed_legs.push((before.leg(), before.position()));
        }
        if robot.position() != before.position() {
            steps.points.push(robot.position());
            steps.sweeps.push(step == Step::Drove && poses.sweeps(robot.pose()));
        }
    }
    track.seconds = robot.seconds();
    track.route.points.push(start);
    for (points, sweeps) in steps.stretches() {
        track.route.points.extend(&simplify(points, tuning::TRACK_TOLERANCE)[1..]);
        track.route.sweeps.resize(track.route.points.len() - 1, sweeps);
    }
    Ok(track)
}
