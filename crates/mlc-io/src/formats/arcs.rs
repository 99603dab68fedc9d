//! Circular arcs, as a GIS stores them, turned into chords.

use std::f64::consts::TAU;

use mlc_map::Point;

use crate::Cause;
use crate::shapes::rings::check_vertices;

/// A chord over this many radians strays from its arc by 1 mm for each 100 m of radius.
const WIDEST_CHORD: f64 = 0.5_f64.to_radians();

/// The chords along a chain of arcs. Each arc runs from a point, through the next, to the one after.
pub(super) fn chords(points: &[Point]) -> Result<Vec<Point>, Cause> {
    let mut line = Vec::from_iter(points.first().copied());
    for arc in points.windows(3).step_by(2) {
        line.extend(inner_points(arc[0], arc[1], arc[2]));
        line.push(arc[2]);
        check_vertices(line.len())?;
    }
    Ok(line)
}

fn inner_points(from: Point, through: Point, to: Point) -> Vec<Point> {
    /// An arc whose middle is less than this share of its length off the straight line is straight.
    const STRAIGHT: f64 = 1e-7;
    let (a, b) = (through - from, to - from);
    let (centre, turn) = if from == to {
        // A whole circle is given by two opposite points.
        (from.lerp(through, 0.5), TAU)
    } else if a.cross(b).abs() <= STRAIGHT * b.dot(b) {
        return vec![through];
    } else {
        let centre = from + (a * b.dot(b) - b * a.dot(a)).left() * (0.5 / a.cross(b));
        let anticlockwise = ((to - centre).angle() - (from - centre).angle()).rem_euclid(TAU);
        (centre, if a.cross(b) > 0.0 { anticlockwise } else { anticlockwise - TAU })
    };
    let (radius, first_angle) = (from.distance(centre), (from - centre).angle());
    let count = (turn.abs() / WIDEST_CHORD).ceil() as u32;
    let point = |step| {
        centre + Point::from_angle(first_angle + turn * f64::from(step) / f64::from(count)) * radius
    };
    (1..count).map(point).collect()
}
