//! Lays the zigzags, which were drawn in the simplified outline, in the true region.

use mlc_map::Point;
use mlc_path::Route;

use crate::passes::CellSweeper;

/// The closed route through `zigzags`. `None` if there is none, or one cannot be reached.
pub(crate) fn route(sweeper: &CellSweeper, zigzags: &[Vec<Point>]) -> Option<Route> {
    let mut points = vec![zigzags.first()?[0]];
    for (zigzag, next) in zigzags.iter().zip(zigzags.iter().cycle().skip(1)) {
        for step in zigzag.windows(2) {
            follow(sweeper, step[0], step[1], &mut points)?;
        }
        points.extend(sweeper.navigator.path(zigzag[zigzag.len() - 1], next[0])?);
    }
    let mut route = Route::new(points, true);
    route.straighten();
    Some(route)
}

/// Adds a safe path that sweeps the line. Where a thin wall that simplifying lost forces the
/// shortest path far off the line, each half is followed by itself.
fn follow(sweeper: &CellSweeper, from: Point, to: Point, points: &mut Vec<Point>) -> Option<()> {
    let path = sweeper.navigator.path(from, to)?;
    let strays = path.iter().any(|at| at.distance_to_segment(from, to) > sweeper.spacing / 2.0);
    let length = from.distance(to);
    if strays && length > 2.0 * sweeper.spacing {
        let middle = from.lerp(to, 0.5);
        let inside = sweeper.navigator.nearest_inside(middle)?;
        if inside.distance(middle) < sweeper.tolerance() {
            follow(sweeper, from, inside, points)?;
            return follow(sweeper, inside, to, points);
        }
    }
    points.extend(path);
    Some(())
}
