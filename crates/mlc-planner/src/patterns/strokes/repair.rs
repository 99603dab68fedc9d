//! Mends what is left of an old tour, after the map has changed or the robot has strayed.

use mlc_map::{Bounds, Point, subdivide};
use mlc_path::Route;
use mlc_transit::Navigator;

use super::{effort, floor_task, polishing};
use crate::ground::Room;
use crate::request::Request;
use crate::sweep::Sweep;
use crate::tour::{Draft, Layout};
use crate::{Angle, PlanError, tuning};

/// The old path may move this many metres, where rounding has put it just outside the configuration space.
const NUDGE: f64 = 0.01;

/// Cuts out of the remainder what is no longer safe, adds strokes for what that leaves bare, and joins the pieces.
pub(super) fn draft(room: &Room, request: &Request) -> Result<Draft, PlanError> {
    let Request { options, history, .. } = request;
    let space = &room.space;
    let safe = |path: &Vec<Point>| safe_pieces(path, &space.navigator, request.width());
    let kept: Vec<Vec<Point>> = history.remainder.iter().flat_map(safe).collect();

    let guide = floor_task::guide(space, request);
    let task = floor_task::task(room, guide.as_ref(), request);
    let layer = task.along_walls_besides(&history.finished, &kept);
    let angle = if options.angle == Angle::Mixed { Angle::Single } else { options.angle };
    let filling =
        task.fill(&layer, angle, &mlc_ranks::minimum_partition)?.pop().unwrap_or_default();
    let added = || layer.strokes.iter().chain(&filling.strokes);

    let mut layout = Layout::of_strokes(floor_task::course(space, request), added());
    for path in &kept {
        layout.chains.extend(layout.course.add_sweep(path, Point::new(1.0, 0.0)));
    }
    if let Some(start) = space.ends[0].start {
        layout.stand_if_empty(start);
    }

    let loose_ends = kept.iter().flat_map(|path| [&path[..1], &path[path.len() - 1..]]);
    let near = |points: &[Point]| {
        Bounds::of(points.iter().copied()).grown(tuning::NEAR_CHANGE * request.width())
    };
    let changes: Vec<Bounds> =
        added().map(|stroke| &stroke.points[..]).chain(loose_ends).map(near).collect();
    let focus = |point: Point| changes.iter().any(|change| change.meets(Bounds::of([point])));
    let policy = effort::policy(options);
    let mut draft =
        polishing::polished_tour(layout, &policy, filling.spare_area, &focus, room, request)?;
    draft.sweeps = Sweep::of_strokes(&layer.strokes, &filling.strokes);
    draft.sweeps.extend_from_slice(&history.sweeps);
    Ok(draft)
}

/// The stretches of `path` that the robot can still drive.
fn safe_pieces(path: &[Point], navigator: &Navigator, tool_width: f64) -> Vec<Vec<Point>> {
    let inside = |point: Point| {
        navigator.nearest_inside(point).filter(|inside| inside.distance(point) <= NUDGE)
    };
    let is_direct = |a: Point, b: Point, slack: f64| {
        navigator.path_within(a, b, a.distance(b) + slack).is_some()
    };
    let mut pieces = Vec::new();
    let mut piece = Vec::from_iter(inside(path[0]));
    for (&a, &b) in path.iter().zip(&path[1..]) {
        if piece.last() == Some(&a) && navigator.sees(a, b) {
            piece.push(b);
            continue;
        }
        // A segment that is blocked somewhere is tried in short steps.
        let step = if is_direct(a, b, 1e-6) {
            f64::INFINITY
        } else {
            (tool_width / 8.0).max(a.distance(b) / 1e6)
        };
        for point in subdivide(a, b, step).map(inside) {
            if let Some(&last) = piece.last()
                && !point.is_some_and(|point| is_direct(last, point, NUDGE))
            {
                pieces.push(std::mem::take(&mut piece));
            }
            piece.extend(point);
        }
    }
    pieces.push(piece);
    let straightened = |piece: Vec<Point>| {
        let mut route = Route::new(piece, false);
        route.straighten();
        route.points
    };
    pieces.into_iter().filter(|piece| piece.len() > 1).map(straightened).collect()
}
