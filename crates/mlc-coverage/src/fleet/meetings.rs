//! Finds where robots that keep to their times come too near each other.

use std::collections::BTreeMap;

use mlc_map::Point;
use mlc_path::Plan;
use rayon::prelude::*;

use crate::Fault;

/// Seconds and places, between which a robot moves evenly. It stands at the first before, and at the last after.
type Trajectory = Vec<(f64, Point)>;

/// The first meeting of each two robots whose centres come within `gap` metres, earliest first.
pub(super) fn find(
    plan: &Plan,
    robots: &BTreeMap<usize, Vec<usize>>,
    times: &[Vec<[f64; 2]>],
    gap: f64,
) -> Vec<Fault> {
    let trajectory = |trips: &[usize]| -> Trajectory {
        let points =
            trips.iter().flat_map(|&route| times[route].iter().zip(&plan.routes[route].points));
        points.flat_map(|(times, &at)| times.map(|time| (time, at))).collect()
    };
    let mut fleet: Vec<_> =
        robots.iter().map(|(&robot, trips)| (robot, trajectory(trips))).collect();
    fleet.retain(|(_, trajectory)| !trajectory.is_empty());
    let with_later_robots = |(index, (robot, own)): (usize, &(usize, Trajectory))| {
        let meet = |(other, theirs): &(usize, Trajectory)| {
            first_meeting(own, theirs, gap).map(|(time, at)| (time, at, [*robot, *other]))
        };
        fleet[index + 1..].iter().filter_map(meet).collect::<Vec<_>>()
    };
    let mut meetings: Vec<_> =
        fleet.par_iter().enumerate().flat_map_iter(with_later_robots).collect();
    meetings.sort_by(|a, b| a.0.total_cmp(&b.0));
    meetings.into_iter().map(|(time, at, robots)| Fault::Meeting { robots, time, at }).collect()
}

/// Between two moments at which either robot changes its velocity, one moves along a straight line
/// as seen from the other. So the nearest approach in that time is exact.
fn first_meeting(one: &Trajectory, other: &Trajectory, gap: f64) -> Option<(f64, Point)> {
    let moment = |of: &Trajectory, next: usize| of.get(next).map_or(f64::INFINITY, |at| at.0);
    let mut next = [0, 0];
    let mut earlier = one[0].0.min(other[0].0);
    let mut before = [one[0].1, other[0].1];
    while next[0] < one.len() || next[1] < other.len() {
        let moments = [moment(one, next[0]), moment(other, next[1])];
        let mover = if next[0] == one.len() || moments[1] < moments[0] { 1 } else { 0 };
        let time = moments[mover];
        let now = [place(one, next[0], time), place(other, next[1], time)];
        let (from, to) = (before[1] - before[0], now[1] - now[0]);
        let nearest = Point::default().onto_segment(from, to);
        if nearest.length() < gap {
            let share = if from == to { 0.0 } else { from.distance(nearest) / from.distance(to) };
            let between = before[0].lerp(now[0], share) + nearest * 0.5;
            return Some((earlier + share * (time - earlier), between));
        }
        next[mover] += 1;
        earlier = time;
        before = now;
    }
    None
}

/// Where a robot is at `time`, on its way to the entry `next` of its trajectory.
fn place(trajectory: &Trajectory, next: usize, time: f64) -> Point {
    let (left, from) = trajectory[next.saturating_sub(1)];
    let (arrives, to) = trajectory[next.min(trajectory.len() - 1)];
    if time < arrives && left < arrives {
        from.lerp(to, (time - left) / (arrives - left))
    } else {
        to
    }
}
