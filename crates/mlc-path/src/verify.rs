//! The safety check. It reads the map's own walls, and nothing that the planner derived from them.

use mlc_map::Point;
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::Route;

/// The metres by which a safe path's clearance may fall short of the robot's radius.
pub const SAFETY_TOLERANCE: f64 = 1e-3;
/// A point robot this many metres from a wall may be touching it.
const GRAZE: f64 = 1e-6;
const SEGMENTS_AT_ONCE: usize = 64;

/// The segments that leave the free space inside `walls`, or come nearer to a wall than `radius`.
pub fn unsafe_segments(walls: &Walls, routes: &[Route], radius: f64) -> Vec<(Point, Point)> {
    let segments: Vec<_> = routes.iter().flat_map(Route::segments).collect();
    let faults = segments.par_chunks(SEGMENTS_AT_ONCE).flat_map_iter(|segments| {
        let mut inside = None;
        segments.iter().copied().filter(move |&(a, b)| !is_safe(walls, a, b, radius, &mut inside))
    });
    faults.collect()
}

/// `inside` is a point known to be inside. A segment from there that meets no wall is inside too.
fn is_safe(walls: &Walls, a: Point, b: Point, radius: f64, inside: &mut Option<Point>) -> bool {
    let is_point_robot = radius <= SAFETY_TOLERANCE;
    if !(a.is_in_range() && b.is_in_range()) {
        return false;
    } else if walls.is_clear(a, b, if is_point_robot { GRAZE } else { radius - SAFETY_TOLERANCE }) {
        *inside = (*inside == Some(a) || walls.encloses(a)).then_some(b);
        if inside.is_some() {
            return true;
        }
    }
    is_point_robot && only_touches(walls, a, b)
}

/// A point robot may touch walls. Between two touches it is either inside or outside.
fn only_touches(walls: &Walls, a: Point, b: Point) -> bool {
    let mut shares = walls.crossings(a, b);
    shares.insert(0, 0.0);
    shares.push(1.0);
    let middles = shares.windows(2).map(|stretch| a.lerp(b, (stretch[0] + stretch[1]) / 2.0));
    let ends = [a, b].into_iter().filter(|_| shares.len() > 2);
    middles
        .chain(ends)
        .all(|point| !walls.is_clear(point, point, SAFETY_TOLERANCE / 2.0) || walls.encloses(point))
}
