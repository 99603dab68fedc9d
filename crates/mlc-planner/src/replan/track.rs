//! Splits a plan by the track that was really driven.
//!
//! No robot follows its path exactly. Only the track counts as swept, but where it kept close to the old path, the
//! slivers that it left are not worth a second visit. Where it never came, the old path is still to be driven.

use std::f64::consts::FRAC_PI_4;
use std::ops::Range;

use mlc_map::{Point, simplify, subdivide};
use mlc_path::{Plan, Route};
use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

use crate::error::require;
use crate::history::{History, Resumed};
use crate::{PlanError, tuning};

/// Points that are this many metres from a straight line lie on it. Tracks are often written with four decimals.
const ROUNDING: f64 = 2e-4;
/// A segment is compared with the track in at most this many steps, which bounds the memory for an absurd one.
const MOST_STEPS: f64 = 1e5;

/// Adds what `track` has swept to `history`, and what it has left of the routes of `fleet`. Gives each robot where its track ends.
pub(super) fn split(
    fleet: &[&[&Route]],
    track: &[Route],
    old: &Plan,
    history: &mut History,
) -> Result<Vec<Resumed>, PlanError> {
    require(
        !old.paper,
        "the paper's protocol counts the centres of cells, which no real track hits; give the metres done",
    )?;
    check_robots(fleet, track)?;
    let width = old.tool.width;
    let paths = track.iter().flat_map(Route::swept_paths);
    let swept = Vec::from_iter(paths.map(|path| simplify(&path, ROUNDING)));
    let lines = mlc_map::segments(&swept).map(|(a, b)| Line::new(a.into(), b.into()));
    let tree = RTree::bulk_load(lines.collect());
    history.swept.extend(swept);

    let mut robots = Vec::new();
    for trips in fleet {
        for path in trips.iter().flat_map(|trip| trip.swept_paths()) {
            compare(&path, &tree, old, history);
        }
        let is_own = |route: &&Route| fleet.len() == 1 || route.robot == trips[0].robot;
        robots.push(resumed(trips, &Vec::from_iter(track.iter().filter(is_own)), width));
    }
    Ok(robots)
}

/// Refuses a fleet's track unless it has each robot and no other. All of a lone robot's track is its own, whatever its number.
fn check_robots(fleet: &[&[&Route]], track: &[Route]) -> Result<(), PlanError> {
    if fleet.len() == 1 || track.is_empty() {
        return Ok(());
    }
    let planned = Vec::from_iter(fleet.iter().map(|trips| trips[0].robot));
    let tracked = Vec::from_iter(track.iter().map(|route| route.robot));
    if let Some(robot) = tracked.iter().find(|robot| !planned.contains(robot)) {
        return Err(PlanError::Option(format!(
            "the track has a robot {robot}, and the plan has none; number them as the plan does, from 0"
        )));
    }
    if let Some(robot) = planned.iter().find(|robot| !tracked.contains(robot)) {
        return Err(PlanError::Option(format!(
            "the track has nothing of robot {robot}; give a CSV with a column `robot`, and at least one row for each"
        )));
    }
    Ok(())
}

/// Adds to `history` the parts of `path` that the track in `tree` has followed, and those that it has not been near.
fn compare(path: &[Point], tree: &RTree<Line<[f64; 2]>>, old: &Plan, history: &mut History) {
    let width = old.tool.width;
    let mut points = vec![path[0]];
    for ends in path.windows(2) {
        let step = (tuning::TRACK_STEP * width).max(ends[0].distance(ends[1]) / MOST_STEPS);
        points.extend(subdivide(ends[0], ends[1], step));
    }
    let (mut is_followed, mut is_driven) = (Vec::new(), Vec::new());
    for step in points.windows(2) {
        let middle = step[0].lerp(step[1], 0.5).into();
        let nearest = tree.nearest_neighbor(middle);
        let distance = nearest.map_or(f64::INFINITY, |line| line.distance_2(&middle).sqrt());
        // A tool that is off centre sweeps other floor on the way back.
        let is_same_way = |line: &Line<[f64; 2]>| {
            (Point::from(line.to) - line.from.into()).dot(step[1] - step[0]) > 0.0
        };
        let sweeps_the_same =
            old.tool.offset == Point::default() || nearest.is_some_and(is_same_way);
        is_followed.push(distance <= tuning::FOLLOWED * width && sweeps_the_same);
        is_driven.push(distance < width / 2.0);
    }
    // A track that only crosses the path is near it for a short run.
    let least = tuning::LEAST_RUN * width;
    let mut is_due = vec![true; is_driven.len()];
    for run in long_runs(&points, &is_driven, least) {
        is_due[run].fill(false);
    }
    let path_of = |run: Range<usize>| simplify(&points[run.start..=run.end], ROUNDING);
    history.finished.extend(long_runs(&points, &is_followed, least).map(path_of));
    history.remainder.extend(long_runs(&points, &is_due, least).map(path_of));
}

/// The runs of steps between `points` whose `flags` are all set, and that are at least so many `metres` long.
fn long_runs<'a>(
    points: &'a [Point],
    flags: &'a [bool],
    metres: f64,
) -> impl Iterator<Item = Range<usize>> + 'a {
    let mut end = 0;
    flags.chunk_by(|a, b| a == b).filter_map(move |run| {
        let steps = end..end + run.len();
        end = steps.end;
        let length: f64 = steps.clone().map(|step| points[step].distance(points[step + 1])).sum();
        (run[0] && length >= metres).then_some(steps)
    })
}

/// The robot that was to drive `trips`, at the end of its `track`.
fn resumed(trips: &[&Route], track: &[&Route], width: f64) -> Resumed {
    let mut robot = Resumed::at_start_of(trips);
    let mut due = trips.iter().map(|trip| trip.used + trip.length()).peekable();
    // The noise of a robot that stands still adds up to many metres, which took no battery.
    let smooth = Vec::from_iter(
        track.iter().map(|route| in_steps(&route.points, tuning::TRACK_NOISE * width)),
    );
    for (a, b) in mlc_map::segments(&smooth) {
        robot.used += a.distance(b);
        // Lanes pass the dock too, so only a visit near the planned end of a trip begins the next.
        if let Some(dock) = robot.end
            && dock.distance_to_segment(a, b) <= width
            && due.next_if(|&trip| robot.used >= tuning::NEARLY_A_TRIP * trip).is_some()
        {
            robot.used = dock.distance(b);
        }
    }
    let points = || track.iter().flat_map(|route| &route.points);
    if points().any(|point| point.distance(robot.at) > tuning::TRACK_NOISE * width) {
        robot.heading = heading(trips, track, width);
    }
    robot.at = points().last().copied().unwrap_or(robot.at);
    robot
}

/// `points` without those that are less than so many `metres` from the last that is kept. The very last stays.
fn in_steps(points: &[Point], metres: f64) -> Vec<Point> {
    let mut kept = points.to_vec();
    kept.dedup_by(|point, last| point.distance(*last) < metres);
    kept.extend(points.last());
    kept
}

/// The way that the robot faces at the end of its `track`, if that can be told.
fn heading(trips: &[&Route], track: &[&Route], width: f64) -> Option<f64> {
    let last = track.last()?;
    if trips.iter().any(|trip| trip.reverses())
        && track.iter().all(|route| route.reverse.is_empty())
    {
        return None;
    }
    let (points, _, backs) = last.stretches_by_gear().last()?;
    let at = *points.last()?;
    // The last few points of a track differ mostly by noise.
    let before =
        *points.iter().rev().find(|point| point.distance(at) >= tuning::TRACK_NOISE * width)?;
    let rough = if backs { before - at } else { at - before };
    // Where the robot is on its path and goes that way, the path says it more exactly.
    let distance = |&(a, b): &(Point, Point)| at.distance_to_segment(a, b);
    let followed = trips.iter().flat_map(|trip| trip.faced_segments()).filter(|&(a, b)| {
        a != b
            && distance(&(a, b)) <= tuning::FOLLOWED * width
            && (b - a).angle_to(rough).abs() < FRAC_PI_4
    });
    let nearest = followed.min_by(|x, y| distance(x).total_cmp(&distance(y)));
    Some(nearest.map_or(rough, |(a, b)| b - a).angle())
}
