//! Adds points to a route, and drops those that only rounding has made.

use mlc_map::Point;
use mlc_path::{Route, StretchKind};

use crate::steps::StepMark;

/// Makes a point of each of `marks`, which are on `route`, in order and different, and gives their indices.
pub(crate) fn points_at(route: &mut Route, marks: &[StepMark]) -> Vec<usize> {
    let (mut indices, mut added) = (Vec::new(), 0);
    for mark in marks {
        if mark.beyond > 0 {
            let segment = mark.point + added;
            let sweeps = route.sweeps.get(segment) != Some(&false);
            let kind = route.kinds.get(segment).copied().unwrap_or(StretchKind::Link);
            after(route, segment, &[mark.at], sweeps, route.backs(segment), kind);
            added += 1;
        }
        indices.push(mark.point + added);
    }
    indices
}

/// Adds `points` after the one of this `index`. The segments that lead to them sweep, are backed along,
/// and are of a kind, as given. A route that has no list of kinds gets none.
pub(crate) fn after(
    route: &mut Route,
    index: usize,
    points: &[Point],
    sweeps: bool,
    backs: bool,
    kind: StretchKind,
) {
    let segments = route.points.len() - 1;
    route.sweeps.resize(segments, true);
    route.sweeps.splice(index..index, points.iter().map(|_| sweeps));
    if backs || !route.reverse.is_empty() {
        route.reverse.resize(segments, false);
        route.reverse.splice(index..index, points.iter().map(|_| backs));
    }
    if !route.kinds.is_empty() {
        route.kinds.resize(segments, StretchKind::Link);
        route.kinds.splice(index..index, points.iter().map(|_| kind));
    }
    route.points.splice(index + 1..index + 1, points.iter().copied());
    for halt in route.halts.iter_mut().filter(|halt| **halt > index) {
        *halt += points.len();
    }
}

/// Makes halts of those of the points with these `indices` that lie between the route's ends.
pub(crate) fn halts(route: &mut Route, indices: impl Iterator<Item = usize>) {
    let inner = 1..route.points.len() - 1;
    route.halts.extend(indices.filter(|index| inner.contains(index)));
    route.halts.sort_unstable();
    route.halts.dedup();
}

/// Drops each point that only rounding tells from a neighbour. The segment between
/// the two has no true heading, so whether the robot needs time to turn there would be anyone's guess.
pub(crate) fn drop_repeated_points(route: &mut Route) {
    const ROUNDING: f64 = 1e-9;
    for index in (1..route.points.len().saturating_sub(1)).rev() {
        let is_empty = |&segment: &usize| {
            route.points[segment].distance(route.points[segment + 1]) <= ROUNDING
        };
        if let Some(segment) = [index, index - 1].into_iter().find(is_empty) {
            route.points.remove(index);
            remove_entry(&mut route.sweeps, segment);
            remove_entry(&mut route.reverse, segment);
            remove_entry(&mut route.kinds, segment);
            for halt in route.halts.iter_mut().filter(|halt| **halt > segment) {
                *halt -= 1;
            }
            route.halts.dedup();
        }
    }
    if matches!(route.points[..], [start, end] if start.distance(end) <= ROUNDING) {
        route.points.remove(0);
        route.straighten();
    }
}

/// Takes `segment` out of one of a route's lists, which may be empty.
fn remove_entry<T>(list: &mut Vec<T>, segment: usize) {
    if segment < list.len() {
        list.remove(segment);
    }
}
