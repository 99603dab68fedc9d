//! Straight lines that lie against a bumpy ring, as a ruler lies against a rough wall.

use mlc_map::{Point, Pose};

use crate::ring::{Ring, RingStretch};
use crate::{Laps, tuning};

pub(crate) struct Side {
    /// The first pose on the line, and the metres to the last.
    pub(crate) start: Pose,
    pub(crate) length: f64,
    /// The part of the ring that it lies against.
    pub(crate) stretch: RingStretch,
}

pub(crate) fn of(ring: &Ring, laps: &Laps) -> Vec<Side> {
    let stretches = ring.stretches(tuning::SIDE_TOLERANCE * laps.tool.width);
    stretches.into_iter().filter_map(|stretch| against(stretch, laps.inwards())).collect()
}

/// Of the lines that have all of `stretch` on their outer side, the one that leaves least floor.
/// It runs along the edge of the convex hull that spans the middle.
fn against(stretch: RingStretch, inwards: f64) -> Option<Side> {
    let (first, chord) = (stretch.points[0], stretch.chord());
    let along = |point: &Point| (*point - first).dot(chord.unit());
    let mut points = stretch.points.clone();
    points.sort_by(|a, b| along(a).total_cmp(&along(b)));
    let mut hull: Vec<Point> = Vec::new();
    for point in points {
        while matches!(hull[..], [.., a, b] if inwards * (b - a).cross(point - a) >= 0.0) {
            hull.pop();
        }
        hull.push(point);
    }
    let edge = hull.windows(2).find(|edge| along(&edge[1]) > chord.length() / 2.0)?;
    let line = Pose::new(edge[0], (edge[1] - edge[0]).angle());
    let start = line.moved(Point::new(line.to_local(first).x, 0.0));
    let length = chord.dot(line.direction());
    (length > 0.0).then_some(Side { start, length, stretch })
}
