//! The safety check. It reads the map's own walls, and nothing that the planner derived from them.

use mlc_map::Point;
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::Route;

/// The metres by which a safe path's clearance may fall short of the robot's radius.
pub const SAFETY_TOLERANCE: f64 = 1e-3;

/// The segments that leave the free space inside `walls`, or come nearer to a wall than `radius`.
pub fn unsafe_segments(walls: &Walls, routes: &[Route], radius: f64) -> Vec<(Point, Point)> {
    let segments: Vec<_> = routes.iter().flat_map(Route::segments).collect();
    segments
        .into_par_iter()
        .with_min_len(2048)
        .filter(|&(a, b)| !is_safe(walls, a, b, radius))
        .collect()
}

fn is_safe(walls: &Walls, a: Point, b: Point, radius: f64) -> bool {
    if !(a.is_in_range() && b.is_in_range()) {
        return false;
    } else if radius > SAFETY_TOLERANCE {
        return walls.is_clear(a, b, radius - SAFETY_TOLERANCE) && walls.encloses(a);
    }
    // A point robot may touch walls. Between two touches it is either inside or outside.
    let mut shares = walls.crossings(a, b);
    shares.insert(0, 0.0);
    shares.push(1.0);
    let middles = shares.windows(2).map(|stretch| a.lerp(b, (stretch[0] + stretch[1]) / 2.0));
    let ends = [a, b].into_iter().filter(|_| shares.len() > 2);
    middles
        .chain(ends)
        .all(|point| walls.encloses(point) || !walls.is_clear(point, point, SAFETY_TOLERANCE / 2.0))
}
