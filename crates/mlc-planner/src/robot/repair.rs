//! Mends what is left of a robot's plan after the map has changed.

use mlc_coverage::Floor;
use mlc_map::{Bounds, Map, Point, subdivide};
use mlc_strokes::Stroke;
use mlc_transit::Navigator;

use super::sweep;
use crate::draft::Draft;
use crate::ends::Ends;
use crate::layout::Layout;
use crate::progress::Progress;
use crate::space::Space;
use crate::touring::{self, Toured};
use crate::{Angle, Options, PlanError};

/// The path is refined only this near to a change, in tool widths.
const NEAR_CHANGE: f64 = 1.0;
/// The old path may move this many metres, where rounding has put it just outside the robot's reach.
const NUDGE: f64 = 0.01;

/// Cuts out of the remainder what is no longer safe, adds strokes for what that leaves bare, and joins the pieces.
pub(crate) fn repair(
    map: &Map,
    space: &Space,
    floor: &Floor,
    progress: &Progress,
    ends: Ends,
    options: &Options,
) -> Result<Draft, PlanError> {
    let kept: Vec<Vec<Point>> = progress
        .remainder
        .iter()
        .flat_map(|path| safe_pieces(path, &space.navigator, options.tool_width))
        .collect();
    let guide = sweep::guide(map, space, options);
    let task = sweep::task(space, floor, guide.as_ref(), options);
    let layer = task.along_walls_besides(&progress.swept, &kept);
    let angle = if options.angle == Angle::Mixed { Angle::Single } else { options.angle };
    let filling =
        task.fill(&layer, angle, &mlc_ranks::minimum_partition)?.pop().unwrap_or_default();
    let added: Vec<&Stroke> = layer.strokes.iter().chain(&filling.strokes).collect();

    let mut layout = Layout::of_strokes(sweep::course(&task, options), added.iter().copied());
    layout
        .chains
        .extend(kept.iter().filter_map(|path| layout.course.add_sweep(path, Point::new(1.0, 0.0))));
    layout.stand_if_empty(space.starts[0]);
    let loose_ends = kept.iter().flat_map(|path| [&path[..1], &path[path.len() - 1..]]);
    let changes = added.iter().map(|stroke| &stroke.points[..]).chain(loose_ends);
    let changes: Vec<Bounds> = changes
        .map(|points| Bounds::of(points.iter().copied()).grown(NEAR_CHANGE * options.tool_width))
        .collect();
    let focus = |point: Point| changes.iter().any(|change| change.meets(Bounds::of([point])));

    let swath_index = || {
        let mut swath_index = sweep::swath_index(floor, options);
        swath_index.add_paths(&progress.swept);
        swath_index
    };
    let tour = || touring::tour(layout, ends, &sweep::policy(options), options, &focus);
    let (toured, swath_index) = rayon::join(tour, || options.may_refine().then(swath_index));
    let Toured { mut draft, refined } = toured?;
    draft.route = refined.unwrap_or(draft.route);
    if let Some(swath_index) = swath_index {
        sweep::polish(&mut draft.route, swath_index, filling.spare_area, &task, options, &focus);
    }
    Ok(draft)
}

/// The stretches of `path` that the robot can still drive.
fn safe_pieces(path: &[Point], navigator: &Navigator, tool_width: f64) -> Vec<Vec<Point>> {
    let inside = |point: Point| {
        navigator.nearest_inside(point).filter(|inside| inside.distance(point) <= NUDGE)
    };
    let mut pieces = vec![Vec::from_iter(inside(path[0]))];
    for (&a, &b) in path.iter().zip(&path[1..]) {
        let piece = pieces.last_mut().filter(|piece| piece.last() == Some(&a));
        if let Some(piece) = piece.filter(|_| navigator.sees(a, b)) {
            piece.push(b);
            continue;
        }
        let is_whole = navigator.path_within(a, b, a.distance(b) + 1e-6).is_some();
        let longest =
            if is_whole { f64::INFINITY } else { (tool_width / 8.0).max(a.distance(b) / 1e6) };
        for point in subdivide(a, b, longest).map(inside) {
            let piece = pieces.last_mut().filter(|piece| match (piece.last(), point) {
                (Some(&last), Some(point)) => {
                    navigator.path_within(last, point, last.distance(point) + NUDGE).is_some()
                }
                (last, _) => last.is_none(),
            });
            match piece {
                Some(piece) => piece.extend(point),
                None => pieces.push(Vec::from_iter(point)),
            }
        }
    }
    let straight = pieces.into_iter().filter(|piece| piece.len() > 1).map(|piece| {
        let mut route = mlc_path::Route::new(piece, false);
        route.straighten();
        route.points
    });
    straight.collect()
}
