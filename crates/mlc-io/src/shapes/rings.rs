//! Quick sums on rings as a file gives them, before they are made exact regions.

use mlc_map::{Bounds, Point, crossing_at_height, ring_edges, signed_area, spans_at_height};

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

/// The area of a polygon whose rings do not cross.
pub(super) fn area(polygon: &Rings) -> f64 {
    let areas = polygon.iter().map(|ring| signed_area(ring).abs());
    areas.reduce(|outer, hole| outer - hole).unwrap_or(0.0).max(0.0)
}

fn edges(polygon: &[Vec<Point>]) -> impl Iterator<Item = (Point, Point)> + '_ {
    polygon.iter().flat_map(|ring| ring_edges(ring))
}

pub(super) fn contains(polygon: &Rings, point: Point) -> bool {
    let crossings = edges(polygon).filter_map(|edge| crossing_at_height(edge, point.y));
    crossings.filter(|&x| x < point.x).count() % 2 == 1
}

/// The middle of each span of the polygon along three lines across its box.
pub(super) fn inner_points(polygon: &Rings, bounds: Bounds) -> Vec<Point> {
    let along = |share| spans_at_height(edges(polygon), bounds.min.lerp(bounds.max, share).y);
    [0.25, 0.5, 0.75].into_iter().flat_map(along).map(|[from, to]| from.lerp(to, 0.5)).collect()
}

/// How far `point` is outside the polygon.
pub(super) fn distance(polygon: &Rings, point: Point) -> f64 {
    let feet = edges(polygon).map(|(a, b)| point.onto_segment(a, b));
    let to_edge = feet.map(|foot| foot.distance(point)).fold(f64::INFINITY, f64::min);
    if contains(polygon, point) { 0.0 } else { to_edge }
}
