//! Finds the lanes of an old plan, so that new passes lie in them.

use mlc_map::Point;
use mlc_path::{Plan, Route};

use crate::sweep::Sweep;
use crate::{Angle, tuning};

/// Passes are parallel to within this many radians, and in their lanes to within this share of a lane.
const ROUNDING: f64 = 1e-3;
/// A pass is at a fixed angle to within this many radians.
const SAME_ANGLE: f64 = 1e-7;

/// The line that the middle of the tool follows on a pass of `plan`: the longest in the direction that has most of the work.
/// With a fixed `angle`, only passes at that angle count.
pub(super) fn main_pass(plan: &Plan, angle: Angle) -> Option<[Point; 2]> {
    let mut segments: Vec<_> = plan.routes.iter().flat_map(Route::sweeping_segments).collect();
    if let Angle::Fixed(angle) = angle {
        segments
            .retain(|&(a, b)| (b - a).unit().cross(Point::from_angle(angle)).abs() < SAME_ANGLE);
    }
    segments.sort_by(|a, b| b.0.distance(b.1).total_cmp(&a.0.distance(a.1)));
    segments.truncate(tuning::LANE_VOTERS);
    let of_tool =
        |(a, b): (Point, Point)| [a, b].map(|end| end + (b - a).unit().left() * plan.tool.offset.y);
    let lines: Vec<[Point; 2]> = segments.into_iter().map(of_tool).collect();

    // Passes lie a whole number of lanes apart, which tells them from a lap that runs the same way.
    let votes = |[a, b]: [Point; 2]| {
        let along = (b - a).unit();
        let is_in_a_lane = |point: Point| {
            let lanes = along.cross(point - a) / (plan.tool.width - plan.overlap);
            (lanes - lanes.round()).abs() < ROUNDING
        };
        let agrees = |&&[c, d]: &&[Point; 2]| {
            is_in_a_lane(c) && is_in_a_lane(d) && (d - c).unit().cross(along).abs() < ROUNDING
        };
        lines.iter().filter(agrees).count()
    };
    lines.iter().rev().copied().filter(|[a, b]| a != b).max_by_key(|&line| votes(line))
}

/// The ends of the passes among the `sweeps` of `plan`, and of the long segments that were driven before it.
pub(super) fn old_passes(plan: &Plan, sweeps: &[Sweep]) -> Vec<[Point; 2]> {
    let mut passes = Vec::from_iter(sweeps.iter().filter_map(Sweep::ends_of_pass));
    passes.extend(mlc_map::segments(&plan.driven).map(<[Point; 2]>::from));
    passes.retain(|[a, b]| a.distance(*b) > tuning::SHORTEST_PASS * plan.tool.width);
    passes
}
