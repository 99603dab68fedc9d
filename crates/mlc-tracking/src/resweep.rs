//! Extra passes for the patches of floor that a track misses.
//!
//! Pure pursuit follows a straight leg almost exactly, so a short straight pass between two halts
//! can hug a wall that no curved track can.

use std::collections::BTreeMap;

use mlc_map::Point;

use crate::floor_samples::Mask;
use crate::moves::PathMove;
use crate::swaths::square_of;
use crate::waypoints::{self, Waypoint, distances};
use crate::{TrackingTask, tuning};

/// The middle and the area of the largest patch of `missed` floor near `at`.
pub(crate) fn largest_patch(missed: &Mask, at: Point, task: &TrackingTask) -> Option<(Point, f64)> {
    let side = tuning::PATCH_SIDE * task.tool_width;
    let mut squares = BTreeMap::<[i64; 2], (Point, f64)>::new();
    let offsets = missed.points().map(|sample| sample - at);
    for offset in offsets.filter(|offset| offset.length() < task.patch_range()) {
        let (sum, count) = squares.entry(square_of(offset, side)).or_default();
        *sum = *sum + offset;
        *count += 1.0;
    }
    let (&[x, y], &(sum, count)) = squares.iter().max_by(|a, b| a.1.1.total_cmp(&b.1.1))?;
    // A pass sweeps the squares beside the fullest one too.
    let is_beside = |square: &[i64; 2]| square[0].abs_diff(x) <= 1 && square[1].abs_diff(y) <= 1;
    let around = squares.iter().filter(|(square, _)| is_beside(square));
    let samples: f64 = around.map(|(_, &(_, count))| count).sum();
    Some((at + sum * (1.0 / count), samples * missed.sample_area()))
}

/// Moves that take the tool over `patch`.
pub(crate) fn moves(stretch: &[Waypoint], patch: Point, task: &TrackingTask) -> Vec<PathMove> {
    let navigator = task.navigator;
    let nearest_to = |point: Point| waypoints::nearest(stretch, 1..stretch.len() - 1, point);
    let Some((nearest, place)) = nearest_to(patch).zip(navigator.nearest_inside(patch)) else {
        return Vec::new();
    };
    let from = stretch[nearest].at;
    let along = distances(stretch)[nearest];
    let outwards = (patch - if place == patch { from } else { place }).unit();
    let by = (place - from) * 0.5;
    let mut moves = vec![PathMove::Shift { between: [along, along], ramp: task.scale(), by }];
    let mut add = |after: usize, pass: [Point; 2]| {
        for (halts_before, comes_back) in [(true, false), (false, false), (true, true)] {
            moves.push(PathMove::Detour { after, pass, halts_before, comes_back });
        }
    };
    add(nearest, [from, place]);
    for (angle, side) in tuning::APPROACHES.iter().flat_map(|angle| [(angle, 1.0), (angle, -1.0)]) {
        let direction = outwards.left() * (side * angle.cos()) + outwards * angle.sin();
        let ends = [-tuning::RUN_UP * task.scale(), tuning::RUN_OUT * task.tool_width]
            .map(|metres| navigator.nearest_inside(place + direction * metres));
        let [Some(start), Some(end)] = ends else { continue };
        let backed_off = tuning::BACK_OFFS
            .map(|share| [start, end].map(|end| end - outwards * (share * task.tool_width)));
        if let Some(pass) = backed_off.into_iter().find(|&[a, b]| task.is_clear(a, b))
            && let Some(after) = nearest_to(start)
        {
            add(after, pass);
        }
    }
    moves
}
