//! Cuts off the part of a robot's routes that it has driven, so that it can drive what is left.
//!
//! A cut inside a chord of an arc may leave a first chord that is too short to round the corner at its end.
//! That corner is then slid along the next chord, which makes the first longer and its turn gentler.

use mlc_map::Point;
use mlc_path::{Plan, Route, StretchKind, collisions, tight_turns, unsafe_segments};
use mlc_transit::Walls;

use crate::tuning;

/// What is left of a segment has no true heading if it is shorter than this many metres.
const ROUNDING: f64 = 1e-6;

/// What is left of one robot's `trips` in `old` after so many `metres`, with no times or waits. None of the trips is empty.
pub(super) fn rest_of(trips: &[&Route], mut metres: f64, old: &Plan, walls: &Walls) -> Vec<Route> {
    for (number, trip) in trips.iter().enumerate() {
        let mut used = trip.used;
        for (index, (a, b)) in trip.segments().enumerate() {
            let length = a.distance(b);
            if metres < length - ROUNDING {
                let mut rest = vec![from_segment(trip, index)];
                rest.extend(trips[number + 1..].iter().map(|trip| from_segment(trip, 0)));
                if metres > 0.0 {
                    rest[0].points[0] = a.lerp(b, metres / length);
                    rest[0].closed = false;
                    make_steerable(&mut rest, a, old, walls);
                }
                if old.max_route.is_some() {
                    rest[0].used = used + a.distance(rest[0].points[0]);
                }
                return rest;
            }
            metres -= length;
            used += length;
        }
    }
    let last = trips[trips.len() - 1];
    let end = last.points[last.points.len() - 1];
    let mut finished = match last.faced_segments().filter(|(a, b)| a != b).last() {
        Some((back, front)) if !old.robot().pivots_anywhere() => {
            Route::standing_facing(end, (front - back).unit(), last.robot)
        }
        _ => Route::standing(end, last.robot),
    };
    finished.kinds = vec![StretchKind::Link];
    vec![finished]
}

/// `trip` from the segment with the index `first` on.
fn from_segment(trip: &Route, first: usize) -> Route {
    let segments = first..trip.points.len() - 1;
    let mut route = Route::new(trip.points[first..].to_vec(), trip.closed && first == 0);
    route.robot = trip.robot;
    route.sweeps = segments.clone().map(|index| trip.sweeps.get(index) != Some(&false)).collect();
    if segments.clone().any(|index| trip.backs(index)) {
        route.reverse = segments.map(|index| trip.backs(index)).collect();
    }
    route.kinds = trip.known_kinds().iter().skip(first).copied().collect();
    route.halts =
        trip.halts.iter().filter(|&&halt| halt > first).map(|halt| halt - first).collect();
    route
}

/// Lengthens the first segment of `rest` if it is too short to steer. Before the cut it began at `uncut`.
fn make_steerable(rest: &mut [Route], uncut: Point, old: &Plan, walls: &Walls) {
    if tight_turns(rest, old.turn_radius).is_empty() {
        return;
    }
    let needed = old.turn_radius * (first_turn(rest) / 2.0).tan();
    if !slide_first_corner(rest, needed, old, walls) {
        // The robot is taken to stand a little farther back, by at most half a chord of the arc.
        let corner = rest[0].points[1];
        rest[0].points[0] = corner.lerp(uncut, (needed / corner.distance(uncut)).min(1.0));
    }
}

/// Slides the first corner of `rest` along the next chord until the robot can steer it, and tells whether that worked.
/// As it is, the corner takes `needed` metres of the first chord.
fn slide_first_corner(rest: &mut [Route], needed: f64, old: &Plan, walls: &Walls) -> bool {
    let &[start, corner, next, ..] = &rest[0].points[..] else { return false };
    // The place where the gear changes has to stay.
    if rest[0].backs(0) != rest[0].backs(1) {
        return false;
    }
    // A chord that is k times as long turns 1/k as much, and so needs 1/k as much. It is long enough once k·left = needed/k.
    let left = start.distance(corner);
    let least = (needed * left).sqrt() - left;
    for multiple in tuning::SLIDES {
        let share = multiple * least / corner.distance(next);
        if 0.0 < share && share < 1.0 {
            rest[0].points[1] = corner.lerp(next, share);
            if begins_well(rest, old, walls) {
                rest[0].sweeps[0] |= rest[0].sweeps[1];
                return true;
            }
        }
    }
    rest[0].points[1] = corner;
    false
}

/// The radians by which the robot turns at the end of the first segment of `routes`.
fn first_turn(routes: &[Route]) -> f64 {
    let segments = routes.iter().flat_map(Route::faced_segments);
    let mut steps = segments.filter(|(a, b)| a != b).map(|(a, b)| b - a);
    match (steps.next(), steps.next()) {
        (Some(first), Some(second)) => first.angle_to(second).abs(),
        _ => 0.0,
    }
}

/// Whether the robot of `old` can steer `routes`, and is safe on the two segments that a slide changes.
fn begins_well(routes: &[Route], old: &Plan, walls: &Walls) -> bool {
    let mut beginning = [routes[0].clone()];
    beginning[0].points.truncate(3);
    let collides = |footprint| !collisions(walls, &beginning, footprint, old.margin).is_empty();
    tight_turns(routes, old.turn_radius).is_empty()
        && unsafe_segments(walls, &beginning, old.clearance()).is_empty()
        && !old.footprint.as_ref().is_some_and(collides)
}
