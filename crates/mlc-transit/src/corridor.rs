//! Whether a wall comes near a segment: quick tests that rule most walls out, and the exact distance.

use mlc_map::{Bounds, Point};
use parry2d_f64::math::Vector;
use parry2d_f64::query::PointQuery;
use parry2d_f64::shape::Segment;

/// The quick tests allow this many metres more, so that rounding rules no wall out.
const ROUNDING: f64 = 1e-7;

/// The surroundings of a segment, which for a slanted one are far smaller than its bounding box.
pub(crate) struct Corridor {
    start: Point,
    across: Point,
    pub(crate) bounds: Bounds,
    margin: f64,
}

impl Corridor {
    #[inline]
    pub(crate) fn new(a: Point, b: Point, margin: f64) -> Self {
        let across = (b - a).unit().left();
        let bounds = Bounds::of([a, b]).grown(margin);
        Self { start: a, across, bounds, margin }
    }

    #[inline]
    pub(crate) fn meets_edge(&self, c: Point, d: Point) -> bool {
        let [one, other] = [c, d].map(|end| (end - self.start).dot(self.across));
        let limit = self.margin + ROUNDING;
        ((one <= limit) | (other <= limit)) & ((one >= -limit) | (other >= -limit))
            && self.bounds.meets(Bounds::of([c, d]))
    }

    #[inline]
    pub(crate) fn meets(&self, other: Bounds) -> bool {
        self.bounds.meets(other) && {
            let half = other.size() * 0.5;
            let half_extent = half.x * self.across.x.abs() + half.y * self.across.y.abs();
            (other.min - self.start + half).dot(self.across).abs()
                <= half_extent + self.margin + ROUNDING
        }
    }
}

/// The distance between the segments `ab` and `cd`.
pub(crate) fn gap(a: Point, b: Point, c: Point, d: Point) -> f64 {
    let separates = |from: Point, to: Point, one: Point, other: Point| {
        // Ends this close to the line are left to the distances below, so that rounding cannot join collinear segments.
        let side = |point: Point| (to - from).unit().cross(point - from);
        side(one).min(side(other)) < -1e-9 && side(one).max(side(other)) > 1e-9
    };
    if separates(a, b, c, d) && separates(c, d, a, b) {
        return 0.0;
    }
    let [a, b, c, d] = [a, b, c, d].map(|point| Vector::new(point.x - a.x, point.y - a.y));
    let (path, wall) = (Segment::new(a, b), Segment::new(c, d));
    [(path, c), (path, d), (wall, a), (wall, b)]
        .map(|(segment, point)| segment.distance_to_local_point(point, true))
        .into_iter()
        .fold(f64::INFINITY, f64::min)
}
