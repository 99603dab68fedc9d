//! Whether a vehicle can steer along its routes.

use std::collections::BTreeMap;

use mlc_map::Point;

use crate::Route;
use crate::route::LEAST_SEGMENT;

/// The most that the heading changes between two chords of an arc, in radians: five degrees.
pub const ARC_STEP: f64 = 5.0 * std::f64::consts::PI / 180.0;
/// Rounding may add this many radians to a change of heading.
const ANGLE_ROUNDING: f64 = 1e-6;
/// Chords cut inside their arc, so the corners between them need a little more room than they have.
/// This share of a chord's length allows for that, and these metres for rounding.
const CHORD_SLACK: f64 = 0.01;
const LENGTH_ROUNDING: f64 = 1e-4;

/// One segment that has a length, as the robot drives it.
pub(crate) struct Move {
    pub(crate) from: Point,
    pub(crate) to: Point,
    /// The unit vector that the robot faces along.
    pub(crate) ahead: Point,
    /// The radians, anticlockwise, that the robot turns at `from`, and then at `to`.
    pub(crate) turns: [f64; 2],
}

/// The moves of all routes. A robot turns from one trip into its next, if that begins where it stands.
/// It does not turn at the end of its last trip, even if that is closed.
pub(crate) fn moves(routes: &[Route]) -> Vec<Move> {
    let (mut moves, mut latest) = (Vec::<Move>::new(), BTreeMap::new());
    for route in routes {
        for ((from, to), (back, front)) in route.segments().zip(route.faced_segments()) {
            if from.distance(to) <= LEAST_SEGMENT {
                continue;
            }
            let mut next = Move { from, to, ahead: (front - back).unit(), turns: [0.0; 2] };
            if let Some(last) = latest.insert(route.robot, moves.len()).map(|last| &mut moves[last])
                && last.to.distance(from) <= crate::SAFETY_TOLERANCE
            {
                last.turns[1] = last.ahead.angle_to(next.ahead);
                next.turns[0] = last.turns[1];
            }
            moves.push(next);
        }
    }
    moves
}

/// The places where `routes` bend more tightly than `turn_radius`: each corner over [`ARC_STEP`], and the
/// middle of each chord that is too short for arcs of that radius to round the corners at its ends.
pub fn tight_turns(routes: &[Route], turn_radius: f64) -> Vec<Point> {
    if turn_radius <= 0.0 {
        return Vec::new();
    }
    let fault = |step: Move| {
        let is_corner = step.turns.map(|turn| turn.abs() > ARC_STEP + ANGLE_ROUNDING);
        let needed: f64 =
            step.turns.iter().map(|turn| turn_radius * (turn.abs() / 2.0).tan()).sum();
        let room = step.from.distance(step.to) * (1.0 + CHORD_SLACK) + LENGTH_ROUNDING;
        match is_corner {
            [_, true] => Some(step.to),
            // The move before has reported this corner.
            [true, false] => None,
            [false, false] => (needed > room).then(|| step.from.lerp(step.to, 0.5)),
        }
    };
    moves(routes).into_iter().filter_map(fault).collect()
}
