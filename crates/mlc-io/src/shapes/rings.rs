//! Quick sums on rings as a file gives them, before they are made exact regions.

use mlc_map::{Bounds, Point};

use crate::Cause;
use crate::input::limits::MAX_RINGS;
use crate::shapes::collection::{Rings, check_vertices};

fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + '_ {
    ring.iter().copied().zip(ring.iter().skip(1).chain(ring.first()).copied())
}

/// Positive if the ring runs anticlockwise.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    edges(ring).map(|(a, b)| (a - ring[0]).cross(b - ring[0])).sum::<f64>() / 2.0
}

/// The area of a polygon whose rings do not cross.
pub(crate) fn area(polygon: &Rings) -> f64 {
    let areas = polygon.iter().map(|ring| signed_area(ring).abs());
    areas.reduce(|outer, hole| outer - hole).unwrap_or(0.0).max(0.0)
}

/// The x of each place where the polygon's edges cross the height `y`.
fn crossings(polygon: &Rings, y: f64) -> impl Iterator<Item = f64> + '_ {
    let crossing = polygon.iter().flat_map(|ring| edges(ring));
    crossing
        .filter(move |(a, b)| (a.y > y) != (b.y > y))
        .map(move |(a, b)| a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y))
}

pub(crate) fn contains(polygon: &Rings, point: Point) -> bool {
    crossings(polygon, point.y).filter(|&x| x < point.x).count() % 2 == 1
}

/// The middle of each stretch of the polygon along three lines across its box.
pub(crate) fn inner_points(polygon: &Rings, bounds: Bounds) -> Vec<Point> {
    let along = |share| {
        let y = bounds.min.lerp(bounds.max, share).y;
        let mut xs: Vec<f64> = crossings(polygon, y).collect();
        xs.sort_by(f64::total_cmp);
        Vec::from_iter(xs.as_chunks().0.iter().map(|[from, to]| Point::new((from + to) / 2.0, y)))
    };
    [0.25, 0.5, 0.75].into_iter().flat_map(along).collect()
}

/// Gives each hole to the larger outer rings whose boxes it meets, which is harmless where it lies outside
/// them. Also returns the holes that have no such ring.
pub(crate) fn grouped(outers: Rings, holes: Rings) -> Result<(Vec<Rings>, Rings), Cause> {
    if outers.len() + holes.len() > MAX_RINGS {
        return Err(Cause::TooLarge(format!(
            "a shape has more than the limit of {MAX_RINGS} rings; split it"
        )));
    }
    let measure = |ring: &Vec<Point>| (Bounds::of(ring.iter().copied()), signed_area(ring).abs());
    let measures: Vec<_> = outers.iter().map(measure).collect();
    let mut polygons: Vec<Rings> = outers.into_iter().map(|outer| vec![outer]).collect();
    let (mut strays, mut vertices) = (Vec::new(), 0);
    for hole in holes {
        let ((bounds, area), before) = (measure(&hole), vertices);
        for (polygon, (outer_bounds, outer_area)) in polygons.iter_mut().zip(&measures) {
            if outer_bounds.meets(bounds) && *outer_area > area {
                vertices += hole.len();
                check_vertices(vertices)?;
                polygon.push(hole.clone());
            }
        }
        strays.extend((vertices == before).then_some(hole));
    }
    Ok((polygons, strays))
}

/// How far `point` is outside the polygon.
pub(crate) fn distance(polygon: &Rings, point: Point) -> f64 {
    let feet = polygon.iter().flat_map(|ring| edges(ring)).map(|(a, b)| point.onto_segment(a, b));
    let to_edge = feet.map(|foot| foot.distance(point)).fold(f64::INFINITY, f64::min);
    if contains(polygon, point) { 0.0 } else { to_edge }
}
