//! A piece of path that must be swept.

use mlc_map::Point;

/// The length in metres of the segment that stands for a single point, which only has to have a
/// direction.
const SPOT_LENGTH: f64 = 1e-4;

/// The segment that stands for a single point, swept facing `heading`.
pub(crate) fn spot_segment(at: Point, heading: Point) -> (Point, Point) {
    (at, at + heading * SPOT_LENGTH)
}

/// A path that must be swept, in either direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    /// One point or more. A loop repeats its first.
    pub points: Vec<Point>,
    /// The unit direction to face, if there is only one point.
    pub heading: Point,
}

impl Stroke {
    pub(crate) fn along(points: Vec<Point>) -> Self {
        Self { points, heading: Point::new(1.0, 0.0) }
    }

    pub(crate) fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// The segments to drive. A single point gives one that is just long enough to have the heading.
    pub fn segments(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        let single =
            if let [at] = self.points[..] { Some(spot_segment(at, self.heading)) } else { None };
        self.points.windows(2).map(|step| (step[0], step[1])).chain(single)
    }
}
