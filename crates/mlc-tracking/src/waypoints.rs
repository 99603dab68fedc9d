//! A route as a list of points that can be inserted and removed freely.

use mlc_map::Point;
use mlc_path::Route;
use mlc_pursuit::Poses;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Waypoint {
    pub(crate) at: Point,
    /// Whether the tool is on along the segment that leads here.
    pub(crate) sweeps: bool,
    pub(crate) halts: bool,
}

/// The waypoints of `route`, with long segments cut into pieces of about `longest` metres.
///
/// The cuts fall on the poses that the controller gets anyway at this `spacing`, so they change no track.
pub(crate) fn from_route(route: &Route, longest: f64, spacing: f64) -> Vec<Waypoint> {
    let mut waypoints =
        Vec::from_iter(route.points.first().map(|&at| Waypoint { at, sweeps: true, halts: false }));
    let stride = (longest / spacing).ceil() as usize;
    for leg in route.legs() {
        for end in leg.start() + 1..=*leg.end() {
            let sweeps = route.sweeps.get(end - 1) != Some(&false);
            let poses: Vec<Point> =
                mlc_map::subdivide(route.points[end - 1], route.points[end], spacing).collect();
            let pieces = poses.len().div_ceil(stride);
            let cuts = (1..=pieces).map(|piece| poses[piece * poses.len() / pieces - 1]);
            waypoints.extend(cuts.map(|at| Waypoint { at, sweeps, halts: false }));
        }
        if let Some(last) = waypoints.last_mut() {
            last.halts = true;
        }
    }
    waypoints
}

/// Gives `route` these waypoints, less those that only lie on the way between their neighbours.
pub(crate) fn into_route(waypoints: &[Waypoint], route: &mut Route) {
    let mut kept: Vec<Waypoint> = Vec::new();
    for &next in waypoints {
        if let [.., before, last] = kept[..]
            && !last.halts
            && last.sweeps == next.sweeps
            && last.at.is_between(before.at, next.at)
        {
            kept.pop();
        }
        kept.push(next);
    }
    route.points = kept.iter().map(|waypoint| waypoint.at).collect();
    route.sweeps = kept.iter().skip(1).map(|waypoint| waypoint.sweeps).collect();
    route.halts = (1..kept.len().saturating_sub(1)).filter(|&index| kept[index].halts).collect();
}

/// The metres along the path to each waypoint.
pub(crate) fn distances(waypoints: &[Waypoint]) -> Vec<f64> {
    let mut along = vec![0.0; waypoints.len().max(1)];
    for (index, step) in waypoints.windows(2).enumerate() {
        along[index + 1] = along[index] + step[0].at.distance(step[1].at);
    }
    along
}

/// Of the waypoints with these `indices`, the one that is nearest to `point`.
pub(crate) fn nearest(
    waypoints: &[Waypoint],
    indices: impl Iterator<Item = usize>,
    point: Point,
) -> Option<usize> {
    let distance = |index: usize| waypoints[index].at.distance(point);
    indices.min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

/// The signed change of heading at a waypoint, in radians. There is none at the first and the last.
pub(crate) fn turn_at(waypoints: &[Waypoint], index: usize) -> f64 {
    match index.checked_sub(1).and_then(|before| waypoints.get(before..=index + 1)) {
        Some([before, here, after]) => (here.at - before.at).angle_to(after.at - here.at),
        _ => 0.0,
    }
}

/// The poses of a path, and for each pose the number of the waypoint that is nearest along the path.
pub(crate) fn poses_of(waypoints: &[Waypoint], spacing: f64) -> (Poses, Vec<usize>) {
    let start = waypoints.first().map_or_else(Point::default, |first| first.at);
    let mut poses = Poses::new(start, spacing);
    let mut owners = vec![0];
    for (index, waypoint) in waypoints.iter().enumerate().skip(1) {
        let before = poses.last();
        poses.push(waypoint.at, waypoint.sweeps, waypoint.halts);
        owners.resize((before + poses.last()).div_ceil(2).max(owners.len()), index - 1);
        owners.resize(poses.last() + 1, index);
    }
    (poses, owners)
}

pub(crate) fn halts(waypoints: &[Waypoint]) -> usize {
    waypoints.iter().filter(|waypoint| waypoint.halts).count()
}
