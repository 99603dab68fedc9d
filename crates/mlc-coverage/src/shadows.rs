//! The floor under a tool that a wall hides from it.
//!
//! A tool that is wider than its robot, or the corner of a square one, may pass over a wall. A point
//! beyond is swept only if the straight line to it from the nearest point of the segment is free.
//! Such a line gets back to the floor through a wall that faces away from the segment, so only those
//! walls cast shadows. Most swaths hold none.

use mlc_map::{Bounds, Point};
use mlc_path::{Tool, ToolShape};
use mlc_transit::Walls;

/// A wall that spans fewer metres than this across the line of sight is seen edge on.
const EDGE_ON: f64 = 1e-7;
/// The length of a shadow, in tool widths. It is enough to get past the corners of any swath.
const SHADOW_LENGTH: f64 = 2.0;

/// Convex, anticlockwise polygons that cover what `walls` hide of the swath from `a` to `b`.
pub(crate) fn shadows(walls: &Walls, tool: Tool, a: Point, b: Point) -> Vec<Vec<Point>> {
    // An offset tool is seen from the path too, so its shadows are those of a centred tool that holds it.
    let tool = Tool::new(tool.width + 2.0 * tool.offset.length(), tool.shape);
    let half = tool.width / 2.0;
    let is_round = tool.shape == ToolShape::Round;
    // The ends of a square reach no farther from the segment's line than its sides do.
    let beyond = if is_round { Point::default() } else { (b - a).unit() * half };
    let mut edges = walls.edges_near(a - beyond, b + beyond, half);
    edges.retain(|&(c, d)| (d - c).cross(a - c).min((d - c).cross(b - c)) < 0.0);
    // A path that was driven before a keep-out was laid over it swept all under its tool.
    if edges.is_empty() || [a, a.lerp(b, 0.5), b].iter().all(|&point| !walls.encloses(point)) {
        return Vec::new();
    }

    // In this frame the segment runs along the x axis, from the origin.
    let ahead = (b - a).unit();
    let length = a.distance(b);
    let to_local = |point: Point| Point::new(ahead.dot(point - a), ahead.cross(point - a));
    let to_world = |point: Point| a + ahead * point.x + ahead.left() * point.y;
    let foot = |point: Point| Point::new(point.x.clamp(0.0, length), 0.0);
    let away = |point: Point| (point - foot(point)).unit() * (SHADOW_LENGTH * tool.width);
    // Lines of sight fan out behind the start and beyond the end, and are parallel on either side.
    let quarters = [
        Bounds { min: Point::new(-half, -half), max: Point::new(0.0, half) },
        Bounds { min: Point::new(length, -half), max: Point::new(length + half, half) },
        Bounds { min: Point::new(0.0, EDGE_ON), max: Point::new(length, half) },
        Bounds { min: Point::new(0.0, -half), max: Point::new(length, -EDGE_ON) },
    ];

    let mut shadows = Vec::new();
    for (c, d) in edges.into_iter().map(|(c, d)| (to_local(c), to_local(d))) {
        for (c, d) in quarters.iter().filter_map(|&quarter| clipped(c, d, quarter)) {
            let middle = c.lerp(d, 0.5);
            let faces_away = (d - c).cross(away(middle).unit()) > EDGE_ON;
            let is_under_tool = !is_round || foot(middle).distance_to_segment(c, d) < half;
            if faces_away && is_under_tool {
                // The third far corner keeps a wide fan from being cut short by its chord.
                let bisector = (away(c) + away(d)).unit() * away(c).length();
                let far = [foot(d) + away(d), foot(middle) + bisector, foot(c) + away(c)];
                shadows.push([c, d].into_iter().chain(far).map(to_world).collect());
            }
        }
    }
    shadows
}

/// The part of the segment from `c` to `d` that is inside `bounds`, by the method of Liang and Barsky.
fn clipped(c: Point, d: Point, bounds: Bounds) -> Option<(Point, Point)> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for (from, to, low, high) in
        [(c.x, d.x, bounds.min.x, bounds.max.x), (c.y, d.y, bounds.min.y, bounds.max.y)]
    {
        if from.max(to) < low || from.min(to) > high {
            return None;
        } else if from != to {
            let [one, other] = [low, high].map(|side| (side - from) / (to - from));
            enters = enters.max(one.min(other));
            leaves = leaves.min(one.max(other));
        }
    }
    (enters < leaves).then(|| (c.lerp(d, enters), c.lerp(d, leaves)))
}
