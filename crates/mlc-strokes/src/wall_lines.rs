//! Wall lines: the long, nearly straight stretches of an outline, each with the line that fits it
//! through its pixel steps and its noise.

use mlc_map::{Point, Region, straight_stretches};

use crate::tuning;

pub(crate) struct WallLine {
    /// The stretch, whose last point is the next one's first.
    pub(crate) points: Vec<Point>,
    /// The line that fits it best, as long as its chord.
    pub(crate) span: Point,
}

/// The wall lines of each ring of `region`, in order.
pub(crate) fn of(region: &Region, tool_width: f64) -> Vec<WallLine> {
    let tolerance = tuning::WALL_LINE_TOLERANCE * tool_width;
    let stretches = region.rings().iter().flat_map(|ring| straight_stretches(ring, tolerance));
    stretches.map(|points| WallLine { span: fit(&points), points }).collect()
}

/// One edge that makes up most of a stretch is its true direction. Otherwise, least squares.
fn fit(stretch: &[Point]) -> Point {
    let chord = stretch[stretch.len() - 1] - stretch[0];
    let edges = || stretch.windows(2).map(|ends| (ends[0] - stretch[0], ends[1] - stretch[0]));
    if let Some((a, b)) =
        edges().find(|&(a, b)| (b - a).dot(chord) > tuning::DOMINANT_EDGE * chord.dot(chord))
    {
        return (b - a).unit() * chord.length();
    }
    let length: f64 = edges().map(|(a, b)| a.distance(b)).sum();
    let centre = edges()
        .fold(Point::default(), |sum, (a, b)| sum + a.lerp(b, 0.5) * (a.distance(b) / length));
    // Squaring a vector as a complex number doubles its angle, so that opposite offsets agree.
    let doubled = |v: Point| Point::new(v.x * v.x - v.y * v.y, 2.0 * v.x * v.y);
    let moments = edges().map(|(a, b)| {
        (doubled(a.lerp(b, 0.5) - centre) + doubled(b - a) * (1.0 / 12.0)) * a.distance(b)
    });
    let direction =
        Point::from_angle(moments.fold(Point::default(), |sum, moment| sum + moment).angle() / 2.0);
    direction * direction.dot(chord)
}
