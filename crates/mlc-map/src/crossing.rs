//! Where lines and edges cross.

use crate::Point;

/// The share of the way from `a` to `b` at which that line meets the one through `c` and `d`.
///
/// It is infinite or not a number if the lines are parallel.
#[inline]
pub fn crossing_share([a, b]: [Point; 2], [c, d]: [Point; 2]) -> f64 {
    (c - a).cross(d - c) / (b - a).cross(d - c)
}

/// The x at which `edge` crosses the height `y`, if it does.
///
/// An end that is exactly at that height counts as below it, so a ring always has an even number of crossings.
#[inline]
pub fn crossing_at_height((a, b): (Point, Point), y: f64) -> Option<f64> {
    ((a.y > y) != (b.y > y)).then(|| a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y))
}

/// Whether `edge` crosses the ray that leads from `point` to the right. A point is inside rings if an
/// odd number of their edges do.
///
/// Ends count as in [`crossing_at_height`]. For a point on the edge, the answer may go either way.
#[inline]
pub fn crosses_right_of((a, b): (Point, Point), point: Point) -> bool {
    (a.y > point.y) != (b.y > point.y) && ((b - a).cross(point - a) > 0.0) == (b.y > a.y)
}

/// The ends of each span, from the left, that lies inside the rings with these `edges` at the height `y`.
pub fn spans_at_height(edges: impl Iterator<Item = (Point, Point)>, y: f64) -> Vec<[Point; 2]> {
    let mut xs: Vec<f64> = edges.filter_map(|edge| crossing_at_height(edge, y)).collect();
    xs.sort_by(f64::total_cmp);
    xs.as_chunks().0.iter().map(|ends: &[f64; 2]| ends.map(|x| Point::new(x, y))).collect()
}
