//! Ends a standstill by sending a robot aside, and back when the other has passed.

use std::collections::BTreeSet;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use mlc_map::Point;
use mlc_path::{Plan, Route, StretchKind};
use mlc_transit::Navigator;

use crate::conflicts::FleetSteps;
use crate::schedule::Timetable;
use crate::{Rules, insert, tuning};

/// One robot's need to get out of the way.
struct Need {
    robot: usize,
    /// The step from whose end it goes aside.
    step: usize,
    /// The other robots, each with the steps of theirs that it has to be clear of.
    clear_of: Vec<(usize, RangeInclusive<usize>)>,
}

/// The robots that have been sent aside so far, once for each time: on their way, and at their end.
#[derive(Default)]
pub(crate) struct Sent {
    on_the_way: Vec<usize>,
    at_the_end: Vec<usize>,
}

/// Adds a way aside to the route of one robot that is in another's way. Tells whether it found any.
pub(crate) fn send_one(
    plan: &mut Plan,
    timetable: &Timetable,
    navigator: &Navigator,
    rules: &Rules,
    sent: &mut Sent,
) -> bool {
    let (mut on_the_way, mut at_the_end) = (Vec::new(), Vec::new());
    for robot in timetable.unfinished() {
        let blockers = timetable.blockers(robot);
        if blockers.is_empty()
            && !sent.at_the_end.contains(&robot)
            && waits_for_itself(robot, timetable)
        {
            let step = timetable.fleet.robots[robot].last();
            let others = timetable.yet_to_pass(robot, step);
            let clear_of = others.map(|other| (other, timetable.ahead(other))).collect();
            at_the_end.push(Need { robot, step, clear_of });
        }
        for blocker in blockers {
            let times_sent = sent.on_the_way.iter().filter(|&&sent| sent == blocker).count();
            if times_sent < tuning::MOST_DETOURS_EACH {
                let clear_of = vec![(robot, timetable.next_stretch(robot))];
                on_the_way.push(Need { robot: blocker, step: timetable.step(blocker), clear_of });
            }
        }
    }
    for (needs, sent) in [(on_the_way, &mut sent.on_the_way), (at_the_end, &mut sent.at_the_end)] {
        let ways = needs
            .iter()
            .filter_map(|need| Some((need, way_aside(need, plan, timetable, navigator, rules)?)));
        if let Some((need, (_, way))) = ways.min_by(|a, b| a.1.0.total_cmp(&b.1.0)) {
            add_to_route(plan, need, &way, timetable.fleet, rules);
            sent.push(need.robot);
            return true;
        }
    }
    false
}

/// Whether `robot` cannot finish before others have passed its end, who in turn cannot before it has passed theirs.
/// Sending aside a robot that only queues behind such a cycle would not help.
fn waits_for_itself(robot: usize, timetable: &Timetable) -> bool {
    let (mut awaited, mut due) = (BTreeSet::new(), vec![robot]);
    while let Some(next) = due.pop() {
        let end = timetable.fleet.robots[next].last();
        due.extend(timetable.yet_to_pass(next, end).filter(|&other| awaited.insert(other)));
    }
    awaited.contains(&robot)
}

/// The cheapest way to a place that meets the `need`, with its cost in metres.
fn way_aside(
    need: &Need,
    plan: &Plan,
    timetable: &Timetable,
    navigator: &Navigator,
    rules: &Rules,
) -> Option<(f64, Vec<Point>)> {
    let fleet = timetable.fleet;
    let mark = fleet.robots[need.robot].end_of(need.step);
    let around = |direction: u32| {
        let heading =
            Point::from_angle(TAU * f64::from(direction) / f64::from(tuning::ASIDE_DIRECTIONS));
        tuning::ASIDE_DISTANCES.map(|gaps| mark.at + heading * (gaps * rules.gap))
    };
    let is_clear = |&place: &Point| {
        !need.clear_of.iter().any(|(other, steps)| fleet.is_near([place; 2], *other, steps))
    };
    let candidates = (0..tuning::ASIDE_DIRECTIONS).flat_map(around);
    let places = candidates.filter_map(|place| navigator.nearest_inside(place));
    let places: Vec<Point> = places.filter(is_clear).collect();
    let tree = navigator.paths_from(navigator.nearest_inside(mark.at)?, &places);

    let route = &plan.routes[mark.route];
    let spare = plan.max_route.map_or(f64::INFINITY, |limit| limit - route.used - route.length());
    let others = || (0..fleet.robots.len()).filter(|&other| other != need.robot);
    let is_at_end = need.step == fleet.robots[need.robot].last();
    let ways = places.iter().enumerate().filter_map(|(index, &place)| {
        let mut way = tree.path(index)?;
        way[0] = mark.at;
        way.dedup();
        let passes = |other: usize, step: usize| {
            way.windows(2).any(|ends| fleet.is_near([ends[0], ends[1]], other, &(step..=step)))
        };
        let parks_on_the_way = |other: usize| {
            let comes_back_last = is_at_end && !rules.may_move_ends;
            passes(other, timetable.step(other))
                || (comes_back_last && passes(other, fleet.robots[other].last()))
        };
        // A robot that has set off can wait earlier instead, so only one that has not bars the way.
        let bars_the_way = |other: usize| timetable.step(other) == 0 && passes(other, 0);
        let length = Route::new(way.clone(), false).length();
        if way.len() < 2 || 2.0 * length >= spare || others().any(bars_the_way) {
            return None;
        }
        let passes_later = |other: usize| fleet.is_near([place; 2], other, &timetable.ahead(other));
        let mut risks = others().filter(|&other| parks_on_the_way(other)).count();
        if others().any(passes_later) {
            risks += 1;
        }
        // Each bend counts as one more gap.
        let gaps = way.len() as f64 + tuning::RISK_COST * risks as f64;
        Some((length + gaps * rules.gap, way))
    });
    ways.min_by(|a, b| a.0.total_cmp(&b.0))
}

fn add_to_route(plan: &mut Plan, need: &Need, way: &[Point], fleet: &FleetSteps, rules: &Rules) {
    let steps = &fleet.robots[need.robot];
    let mark = steps.end_of(need.step);
    let route = &mut plan.routes[mark.route];
    let mut points = way[1..].to_vec();
    if rules.may_move_ends && need.step == steps.last() {
        route.closed = false;
    } else {
        points.extend(way.iter().rev().skip(1));
    }
    let index = insert::points_at(route, &[mark])[0];
    insert::after(route, index, &points, false, false, StretchKind::Link);
    // With a halt at each corner, a controller keeps to the way.
    if plan.lookahead.is_some() {
        insert::halts(route, index..=index + points.len());
    }
}
