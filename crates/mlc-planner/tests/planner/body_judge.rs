//! Whether a vehicle can drive a plan, and what it leaves of the open floor, from the points of the plan alone.

use mlc_map::ring_edges;
use mlc_planner::{Map, Plan, Point, Pose, Region, Route};

use crate::judge::assert_safe;

/// Each segment of `routes`: its ends, and its step the way that the robot faces.
pub(crate) fn facing<'a>(
    routes: impl IntoIterator<Item = &'a Route>,
) -> Vec<(Point, Point, Point)> {
    let mut segments = Vec::new();
    for route in routes {
        for (index, ends) in route.points.windows(2).enumerate() {
            let way = if route.reverse.get(index) == Some(&true) { -1.0 } else { 1.0 };
            if ends[0] != ends[1] {
                segments.push((ends[0], ends[1], (ends[1] - ends[0]) * way));
            }
        }
    }
    segments
}

/// Whether the `corners` at `pose` are in `region`, and the whole outline keeps `margin` from its edges.
pub(crate) fn fits(corners: &[Point], pose: Pose, margin: f64, region: &Region) -> bool {
    let body = Vec::from_iter(corners.iter().map(|&corner| pose.to_world(corner)));
    let extent = corners.iter().map(|corner| corner.length()).fold(0.0, f64::max);
    let near =
        region.edges().filter(|&(a, b)| pose.origin().distance_to_segment(a, b) < extent + margin);
    let splits = |(a, b): (Point, Point), (c, d): (Point, Point)| {
        let [one, other] = [c, d].map(|end| (b - a).unit().cross(end - a));
        one.min(other) < -1e-3 && one.max(other) > 1e-3
    };
    let keeps_off = |(a, b): (Point, Point)| {
        let is_inside = ring_edges(&body).all(|(c, d)| (d - c).unit().cross(a - c) > 1e-3);
        let crosses = ring_edges(&body).any(|side| splits(side, (a, b)) && splits((a, b), side));
        let is_far = |(c, d): (Point, Point)| {
            c.distance_to_segment(a, b).min(a.distance_to_segment(c, d)) > margin - 1e-3
        };
        !is_inside && !crosses && ring_edges(&body).all(is_far)
    };
    body.iter().all(|&corner| region.contains(corner)) && near.into_iter().all(keeps_off)
}

#[track_caller]
pub(crate) fn assert_drivable(map: &Map, plan: &Plan, case: &str) {
    assert_safe(map, plan, case);
    assert!(plan.may_reverse || plan.routes.iter().all(|route| !route.reverses()), "{case}");
    let allowed = map.allowed();
    for trips in plan.routes.chunk_by(|a, b| a.robot == b.robot) {
        let segments = facing(trips);
        assert_steerable(&segments, plan.turn_radius, case);
        let Some(footprint) = &plan.footprint else { continue };
        for pose in poses_along(&segments) {
            assert!(
                fits(footprint.corners(), pose, plan.margin, &allowed),
                "{case}: hits at {}",
                pose.origin()
            );
        }
    }
}

#[track_caller]
fn assert_steerable(segments: &[(Point, Point, Point)], turn_radius: f64, case: &str) {
    // An arc that rounds a corner takes a part of each of its two segments.
    let mut taken_by_last = 0.0;
    for pair in segments.windows(2) {
        let [(_, at, before), (from, _, after)] = [pair[0], pair[1]];
        assert!(at.distance(from) < 1e-3, "{case}: a jump at {at}");
        if turn_radius > 0.0 {
            let turn = before.angle_to(after).abs();
            let taken = turn_radius * (turn / 2.0).tan();
            let has_room = taken_by_last + taken <= 1.01 * before.length() + 1e-4
                && taken <= 1.01 * after.length() + 1e-4;
            assert!(has_room && turn <= 5.0_f64.to_radians(), "{case}: too tight at {at}");
            taken_by_last = taken;
        }
    }
}

/// A pose every 10 cm along `segments`, and every 3° of the turns between them.
fn poses_along(segments: &[(Point, Point, Point)]) -> Vec<Pose> {
    let mut poses = Vec::new();
    for (index, &(from, to, step)) in segments.iter().enumerate() {
        let places = [from].into_iter().chain(mlc_map::subdivide(from, to, 0.1));
        poses.extend(places.map(|at| Pose::new(at, step.angle())));
        let turn = segments.get(index + 1).map_or(0.0, |next| step.angle_to(next.2));
        let count = (turn.abs().to_degrees() / 3.0).ceil();
        poses.extend(
            (1..count as usize)
                .map(|part| Pose::new(to, step.angle() + turn * part as f64 / count)),
        );
    }
    poses
}

/// The largest patch of open floor that `plan` misses, in squares of the tool, less what is thinner than a twentieth of it.
pub(crate) fn largest_gap(map: &Map, plan: &Plan) -> f64 {
    let width = plan.tool.width;
    let circle = plan.turn_radius + plan.robot().outer_radius() + plan.margin;
    let reach = plan.turn_radius + width / 2.0 - plan.tool.offset.length();
    let centres = map.allowed().eroded(circle + 0.01, 1e-3);
    let open =
        if reach > 0.0 { centres.dilated(reach, 1e-3) } else { centres.eroded(-reach, 1e-3) };
    let open = open.intersection(map.zone.as_ref().unwrap_or(&map.free)).difference(&map.keep_out);

    let sweeping = plan.routes.iter().flat_map(Route::sweeping_segments);
    let missed =
        mlc_coverage::left_by(&open, plan.tool, sweeping.chain(mlc_map::segments(&plan.driven)));
    let patches = missed.eroded(width / 40.0, 1e-3).dilated(width / 40.0, 1e-3).parts();
    patches.iter().map(Region::area).fold(0.0, f64::max) / (width * width)
}
