//! Curves for a vehicle that only drives forwards: two arcs, joined by a line or by a third arc.

use std::f64::consts::{FRAC_PI_2, TAU};

use mlc_map::Pose;

use crate::{Curve, Piece};

/// Circles whose centres are nearer than this many metres coincide, and an arc that lacks less than
/// this many radians of a full circle is no arc at all.
const ROUNDING: f64 = 1e-7;

/// The forward curves of this `radius` from one pose to another. There are from two to eight.
pub fn dubins(from: Pose, to: Pose, radius: f64) -> Vec<Curve> {
    // A side is 1 for a left turn and −1 for a right one.
    let centre = |pose: Pose, side: f64| pose.origin() + pose.direction().left() * (side * radius);
    let arc = |side: f64, from: f64, to: f64| {
        let angle = ((side * (to - from) + ROUNDING).rem_euclid(TAU) - ROUNDING).max(0.0);
        Piece { length: angle * radius, turn: side * angle }
    };
    let (start, end) = (from.angle(), to.angle());
    let mut curves = Vec::with_capacity(8);
    for side in [1.0, -1.0] {
        let apart = centre(to, side) - centre(from, side);
        let heading = if apart.length() > ROUNDING { apart.angle() } else { start };
        let line = Piece::straight(apart.length());
        curves.push(Curve::new([arc(side, start, heading), line, arc(side, heading, end)]));

        if apart.length() > ROUNDING && apart.length() <= 4.0 * radius {
            // The middle circle touches the other two, on either side of the line between their centres.
            let spread = (apart.length() / (4.0 * radius)).acos();
            for spread in [spread, -spread] {
                let enters = heading + spread + side * FRAC_PI_2;
                let leaves = heading - spread - side * FRAC_PI_2;
                curves.push(Curve::new([
                    arc(side, start, enters),
                    arc(-side, enters, leaves),
                    arc(side, leaves, end),
                ]));
            }
        }

        let across = centre(to, -side) - centre(from, side);
        if across.length() >= 2.0 * radius - ROUNDING {
            let line = (across.dot(across) - 4.0 * radius * radius).max(0.0).sqrt();
            let heading = across.angle() + side * (2.0 * radius).atan2(line);
            curves.push(Curve::new([
                arc(side, start, heading),
                Piece::straight(line),
                arc(-side, heading, end),
            ]));
        }
    }
    curves
}
