//! Splits a robot's routes at the distance that it has driven along them.

use mlc_map::{Point, Pose};
use mlc_path::Route;

use crate::history::{History, Resumed};
use crate::tuning;

/// Adds the first `metres` of `trips` to what `history` has swept, and the rest to its remainder. Gives the robot there.
pub(super) fn split(
    trips: &[&Route],
    mut metres: f64,
    keeps_travel: bool,
    history: &mut History,
) -> Resumed {
    let mut robot = Resumed::at_start_of(trips);
    let mut ahead = Vec::new();
    for trip in trips {
        let mut used = trip.used;
        for (index, (a, b)) in trip.segments().enumerate() {
            let length = a.distance(b);
            let sweeps = trip.sweeps.get(index) != Some(&false);
            let backs = trip.backs(index);
            let reached = if metres >= length { b } else { a.lerp(b, metres.max(0.0) / length) };
            // At a corner the robot has not turned yet.
            if length > 0.0 && metres > 0.0 {
                robot.heading = Some(if backs { a - b } else { b - a }.angle());
            }
            if metres >= 0.0 {
                robot.at = reached;
                robot.used = used + a.distance(reached);
            }
            if sweeps && reached != a {
                let (from, to) = if backs { (reached, a) } else { (a, reached) };
                extend(&mut history.swept, from, to);
            }
            if (sweeps || keeps_travel) && metres < length {
                extend(&mut history.remainder, if metres > 0.0 { reached } else { a }, b);
            }
            if metres < length && length > 0.0 && ahead.len() < tuning::SEGMENTS_OF_WAY_ON {
                ahead.push(Pose::new(
                    reached.lerp(b, 0.5),
                    if backs { a - b } else { b - a }.angle(),
                ));
            }
            metres -= length;
            used += length;
        }
    }
    ahead.insert(0, Pose::new(robot.at, robot.heading.unwrap_or(0.0)));
    history.ways_on.push(ahead);
    robot
}

/// Adds a segment to the last of `paths` if it goes on from there, and otherwise as a new path.
fn extend(paths: &mut Vec<Vec<Point>>, from: Point, to: Point) {
    match paths.last_mut() {
        Some(path) if path.last() == Some(&from) => path.push(to),
        _ => paths.push(vec![from, to]),
    }
}
