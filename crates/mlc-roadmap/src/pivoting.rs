//! The ways from one pose to another for a vehicle that turns on the spot.

use mlc_curves::{Curve, Piece};
use mlc_map::{Point, Pose};

/// Places nearer than this many metres are one.
const SAME_PLACE: f64 = 1e-6;

/// Turns, drives straight in this `gear` (1 or −1), and turns again.
pub(crate) fn straight_there(from: Pose, to: Pose, gear: f64) -> Curve {
    let step = to.origin() - from.origin();
    let facing = if step.length() > SAME_PLACE { step * gear } else { from.direction() };
    Curve::new([
        pivot(from.direction(), facing),
        Piece::straight(gear * step.length()),
        pivot(facing, to.direction()),
    ])
}

/// Drives on to where the lines of the two poses meet, and turns there. Either leg may be in reverse.
pub(crate) fn by_the_corner(from: Pose, to: Pose) -> Option<Curve> {
    /// Lines that meet at less than this sine meet too far away to be of use.
    const PARALLEL: f64 = 1e-3;
    let step = to.origin() - from.origin();
    let sine = from.direction().cross(to.direction());
    if sine.abs() < PARALLEL {
        return None;
    }
    Some(Curve::new([
        Piece::straight(step.cross(to.direction()) / sine),
        pivot(from.direction(), to.direction()),
        Piece::straight(from.direction().cross(step) / sine),
    ]))
}

/// Crosses to the line of `to` at a right angle to it, and drives on; or drives on first, and then crosses.
/// Between two lanes, these are square turns at the one end and at the other.
pub(crate) fn squarely(from: Pose, to: Pose) -> Vec<Curve> {
    let mut curves = Vec::new();
    let behind = to.to_local(from.origin());
    if behind.y.abs() > SAME_PLACE {
        let across = to.direction().left() * -behind.y;
        curves.push(Curve::new([
            pivot(from.direction(), across),
            Piece::straight(behind.y.abs()),
            pivot(across, to.direction()),
            Piece::straight(-behind.x),
        ]));
    }
    let ahead = from.to_local(to.origin());
    if ahead.y.abs() > SAME_PLACE {
        let across = from.direction().left() * ahead.y;
        curves.push(Curve::new([
            Piece::straight(ahead.x),
            pivot(from.direction(), across),
            Piece::straight(ahead.y.abs()),
            pivot(across, to.direction()),
        ]));
    }
    curves
}

fn pivot(from: Point, to: Point) -> Piece {
    Piece { length: 0.0, turn: from.angle_to(to) }
}
