//! Quick sums on rings as a file gives them, before they are made exact regions.

use mlc_map::{Bounds, Point};

use crate::Cause;
use crate::input::limits::MAX_POINTS;

/// In a polygon, the outer ring comes first and then its holes.
pub(crate) type Rings = Vec<Vec<Point>>;

pub(crate) fn check_vertices(count: usize) -> Result<(), Cause> {
    if count > MAX_POINTS {
        return Err(Cause::TooLarge(format!(
            "the polygons have more than the limit of {MAX_POINTS} vertices; simplify them"
        )));
    }
    Ok(())
}

pub(super) fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + '_ {
    ring.iter().copied().zip(ring.iter().skip(1).chain(ring.first()).copied())
}

/// Positive if the ring runs anticlockwise.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    edges(ring).map(|(a, b)| (a - ring[0]).cross(b - ring[0])).sum::<f64>() / 2.0
}

/// The area of a polygon whose rings do not cross.
pub(super) fn area(polygon: &Rings) -> f64 {
    let areas = polygon.iter().map(|ring| signed_area(ring).abs());
    areas.reduce(|outer, hole| outer - hole).unwrap_or(0.0).max(0.0)
}

/// Where the line through `a` and `b` is at the height `y`.
pub(super) fn x_at(a: Point, b: Point, y: f64) -> f64 {
    a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y)
}

/// The x of each place where the polygon's edges cross the height `y`.
fn crossings(polygon: &[Vec<Point>], y: f64) -> impl Iterator<Item = f64> + '_ {
    let all = polygon.iter().flat_map(|ring| edges(ring));
    all.filter(move |(a, b)| (a.y > y) != (b.y > y)).map(move |(a, b)| x_at(a, b, y))
}

pub(super) fn contains(polygon: &Rings, point: Point) -> bool {
    crossings(polygon, point.y).filter(|&x| x < point.x).count() % 2 == 1
}

/// The ends of each stretch of the polygon at the height `y`, from the left.
pub(super) fn stretches(polygon: &[Vec<Point>], y: f64) -> Vec<[Point; 2]> {
    let mut xs: Vec<f64> = crossings(polygon, y).collect();
    xs.sort_by(f64::total_cmp);
    xs.as_chunks().0.iter().map(|ends: &[f64; 2]| ends.map(|x| Point::new(x, y))).collect()
}

/// The middle of each stretch of the polygon along three lines across its box.
pub(super) fn inner_points(polygon: &Rings, bounds: Bounds) -> Vec<Point> {
    let along = |share| stretches(polygon, bounds.min.lerp(bounds.max, share).y);
    [0.25, 0.5, 0.75].into_iter().flat_map(along).map(|[from, to]| from.lerp(to, 0.5)).collect()
}

/// How far `point` is outside the polygon.
pub(super) fn distance(polygon: &Rings, point: Point) -> f64 {
    let feet = polygon.iter().flat_map(|ring| edges(ring)).map(|(a, b)| point.onto_segment(a, b));
    let to_edge = feet.map(|foot| foot.distance(point)).fold(f64::INFINITY, f64::min);
    if contains(polygon, point) { 0.0 } else { to_edge }
}
