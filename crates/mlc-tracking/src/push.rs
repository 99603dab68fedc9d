//! Pushes the whole path away from the walls, by just as much as each place of the track needs.
//!
//! This is iterative learning control: drive the route, move each waypoint by the clearance that the
//! track lacked beside it, take back what it had to spare, and drive again. Moving all waypoints at
//! once hugs walls much more closely than the local search does, which moves a few at a time.

use mlc_map::{Point, simplify};
use mlc_path::Route;
use mlc_pursuit::{SimulatedRobot, Step};

use crate::hazards::Lookout;
use crate::waypoints::{self, Waypoint};
use crate::{TrackingTask, tuning};

pub(crate) fn push_from_walls(route: &mut Route, task: &TrackingTask, lookout: &mut Lookout) {
    let scale = task.scale();
    let original =
        waypoints::from_route(route, tuning::PUSH_SPACING * scale, task.controller.pose_spacing);
    let mut path = original.clone();
    let mut pushes = vec![Point::default(); original.len()];
    for _ in 0..tuning::PUSH_ROUNDS {
        let corrections: Vec<Point> = (slacks(&path, task, lookout).into_iter().zip(&pushes))
            .map(|((slack, away), &push)| match slack - tuning::PUSH_SLACK {
                error if error < 0.0 => away * -error,
                error => push.unit() * -error.min(tuning::PUSH_RELEASE * scale).min(push.length()),
            })
            .collect();
        for index in 1..path.len().saturating_sub(1) {
            // Sharing each correction with the neighbours keeps the path from rippling.
            let smoothed = corrections[index]
                .lerp(corrections[index - 1].lerp(corrections[index + 1], 0.5), 0.5);
            let push = pushes[index] + smoothed * tuning::PUSH_GAIN;
            let push = if push.length() < tuning::PUSH_SLACK / 4.0 {
                Point::default()
            } else {
                push.unit() * push.length().min(tuning::FARTHEST_PUSH * scale)
            };
            if push != pushes[index]
                && let Some(at) = task.navigator.nearest_inside(original[index].at + push)
                && task.allows_segment(at, path[index - 1].at)
                && task.allows_segment(at, path[index + 1].at)
            {
                path[index].at = at;
                pushes[index] = at - original[index].at;
            }
        }
    }
    waypoints::into_route(&without_slight_bends(&path, task), route);
}

/// For each waypoint, the least clearance that any controller's track has to spare beside it, and the way out.
fn slacks(path: &[Waypoint], task: &TrackingTask, lookout: &mut Lookout) -> Vec<(f64, Point)> {
    let mut slacks = vec![(f64::INFINITY, Point::default()); path.len()];
    let (poses, owners) = waypoints::poses_of(path, task.controller.pose_spacing);
    for controller in task.controllers(false) {
        let mut robot = SimulatedRobot::new(&poses);
        while let step @ (Step::Drove | Step::Stood | Step::Failed) =
            robot.step(&poses, &controller)
        {
            let least = &mut slacks[owners[robot.pose()]];
            if step == Step::Drove
                && let Some(found) = lookout.slack(&robot, &poses, 1.0)
                && found.0 < least.0
            {
                *least = found;
            }
        }
    }
    slacks
}

/// `path` without the waypoints that are within a millimetre of the way between their neighbours.
fn without_slight_bends(path: &[Waypoint], task: &TrackingTask) -> Vec<Waypoint> {
    let mut kept = Vec::from_iter(path.first().copied());
    for run in path[kept.len()..].chunk_by(|one, next| !one.halts && one.sweeps == next.sweeps) {
        let points: Vec<Point> =
            kept.last().into_iter().chain(run).map(|waypoint| waypoint.at).collect();
        let mut rest = run;
        for step in simplify(&points, tuning::PUSH_SLACK).windows(2) {
            let end = rest.iter().position(|waypoint| waypoint.at == step[1]);
            let (replaced, later) = rest.split_at(end.map_or(0, |end| end + 1));
            if task.allows_segment(step[0], step[1]) {
                kept.extend(replaced.last());
            } else {
                kept.extend(replaced);
            }
            rest = later;
        }
        kept.extend(rest);
    }
    kept
}
