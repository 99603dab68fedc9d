//! Whether a moving point comes near a segment. Every collision of two polygons begins with a corner of one
//! coming near a side of the other.

use mlc_map::Point;

/// A point that is worked out to lie on a circle may miss it by this many metres.
const ROUNDING: f64 = 1e-9;

pub(crate) type Segment = (Point, Point);

/// Whether two segments come within `gap` of each other.
pub(crate) fn are_near((a, b): Segment, (c, d): Segment, gap: f64) -> bool {
    let splits = |(from, to): Segment, (one, other): Segment| {
        (to - from).cross(one - from) * (to - from).cross(other - from) < 0.0
    };
    is_near(a, (c, d), gap)
        || is_near(b, (c, d), gap)
        || is_near(c, (a, b), gap)
        || is_near(d, (a, b), gap)
        || (splits((a, b), (c, d)) && splits((c, d), (a, b)))
}

fn is_near(point: Point, (a, b): Segment, gap: f64) -> bool {
    let apart = point - point.onto_segment(a, b);
    apart.dot(apart) <= gap * gap
}

/// The least and the greatest distance from the origin to a point of the segment.
pub(crate) fn distances_from_origin((a, b): Segment) -> (f64, f64) {
    (Point::default().onto_segment(a, b).length(), a.dot(a).max(b.dot(b)).sqrt())
}

/// An arc about the origin, anticlockwise and of less than half a circle.
#[derive(Clone, Copy)]
pub(crate) struct Arc {
    from: Point,
    to: Point,
    radius: f64,
}

impl Arc {
    /// The way of `point` when it is turned about the origin by the angle of the unit vector `turn`.
    pub(crate) fn of(point: Point, turn: Point) -> Self {
        let turned = point * turn.x + point.left() * turn.y;
        let (from, to) = if turn.y > 0.0 { (point, turned) } else { (turned, point) };
        Self { from, to, radius: point.length() }
    }

    /// Whether it comes within `gap` of a segment, whose [`distances_from_origin`] are given.
    #[inline]
    pub(crate) fn is_near(&self, (a, b): Segment, (least, most): (f64, f64), gap: f64) -> bool {
        least <= self.radius + gap && most >= self.radius - gap && self.is_near_segment((a, b), gap)
    }

    fn is_near_segment(&self, (a, b): Segment, gap: f64) -> bool {
        // Most segments lie well before the arc or well after it.
        let is_beyond =
            |end: Point, way: f64| (way * end.cross(a)).min(way * end.cross(b)) > gap * self.radius;
        if is_beyond(self.from, -1.0) || is_beyond(self.to, 1.0) {
            return false;
        } else if is_near(self.from, (a, b), gap) || is_near(self.to, (a, b), gap) {
            return true;
        }
        // Between its ends, the arc is nearest to an end of the segment, to the foot of the origin, or where they cross.
        let along = (b - a).unit();
        let foot = a - along * a.dot(along);
        let half_chord = (self.radius * self.radius - foot.dot(foot)).max(0.0).sqrt();
        let [first, last] = [a, b].map(|end| end.dot(along));
        [first, last, 0.0, -half_chord, half_chord].into_iter().any(|metres| {
            let point = foot + along * metres;
            (first..=last).contains(&metres)
                && self.from.cross(point) > 0.0
                && point.cross(self.to) > 0.0
                && (point.length() - self.radius).abs() <= gap + ROUNDING
        })
    }
}
