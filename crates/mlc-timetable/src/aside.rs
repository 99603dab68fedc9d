//! Ends a standstill by sending a robot aside, and back when the other has passed.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use mlc_map::Point;
use mlc_path::{Plan, Route, StretchKind};
use mlc_transit::Navigator;

use crate::conflicts::FleetSteps;
use crate::schedule::Timetable;
use crate::ways::{self, Search, Way};
use crate::{Rules, insert, tuning};

/// One robot's need to get out of the way.
struct Need {
    robot: usize,
    /// The step at whose end it is in the way.
    step: usize,
    /// The other robots, each with the steps of theirs that it has to be clear of.
    clear_of: Vec<(usize, RangeInclusive<usize>)>,
}

/// A way aside that meets a need.
struct Detour {
    robot: usize,
    /// The step from whose end the robot goes aside.
    step: usize,
    way: Way,
    /// Whether it comes back, or ends aside.
    returns: bool,
    /// In metres.
    cost: f64,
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
        let detours = needs
            .iter()
            .filter_map(|need| cheapest_detour(need, plan, timetable, navigator, rules));
        if let Some(detour) = detours.min_by(|a, b| a.cost.total_cmp(&b.cost)) {
            add_to_route(plan, &detour, timetable.fleet);
            sent.push(detour.robot);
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

/// The step from whose end a robot goes aside.
///
/// One that pivots anywhere goes from where it is in the way, unless headings are to be kept. Any other goes from the nearest place of its route that
/// is in the region of `navigator`, but not from a start or an end, where its heading is given.
fn departure(
    need: &Need,
    plan: &Plan,
    timetable: &Timetable,
    navigator: &Navigator,
    rules: &Rules,
) -> Option<usize> {
    if plan.robot().pivots_anywhere() && !rules.keeps_headings {
        return Some(need.step);
    }
    let steps = &timetable.fleet.robots[need.robot];
    let may_depart = |&step: &usize| {
        let mark = steps.end_of(step);
        let last_point = plan.routes[mark.route].points.len() - 1;
        let is_end = mark.beyond == 0 && (mark.point == 0 || mark.point == last_point);
        let has_free_heading = last_point == 0 || (rules.may_move_ends && step == steps.last());
        (!is_end || has_free_heading) && navigator.contains(mark.at)
    };
    let earlier = (0..=need.step).rev().find(may_depart);
    let later = timetable.reachable(need.robot).filter(|&step| step > need.step).find(may_depart);
    earlier.into_iter().chain(later).min_by_key(|step| step.abs_diff(need.step))
}

/// The cheapest way to a place that meets the `need`.
fn cheapest_detour(
    need: &Need,
    plan: &Plan,
    timetable: &Timetable,
    navigator: &Navigator,
    rules: &Rules,
) -> Option<Detour> {
    let fleet = timetable.fleet;
    let step = departure(need, plan, timetable, navigator, rules)?;
    let mark = fleet.robots[need.robot].end_of(step);
    let is_clear = |place: Point| {
        !need.clear_of.iter().any(|(other, steps)| fleet.is_near([place; 2], *other, steps))
    };
    let returns = !(rules.may_move_ends && step == fleet.robots[need.robot].last());
    let search = Search { mark, returns, navigator, gap: rules.gap, is_clear: &is_clear };
    let ways = ways::find(&search, plan);

    let route = &plan.routes[mark.route];
    let spare = plan.max_route.map_or(f64::INFINITY, |limit| limit - route.used - route.length());
    let others = || (0..fleet.robots.len()).filter(|&other| other != need.robot);
    let is_at_end = need.step == fleet.robots[need.robot].last();
    let detours = ways.into_iter().filter_map(|way| {
        let points = &way.points;
        let passes = |other: usize, step: usize| {
            points.windows(2).any(|ends| fleet.is_near([ends[0], ends[1]], other, &(step..=step)))
        };
        let parks_on_the_way = |other: usize| {
            let comes_back_last = is_at_end && !rules.may_move_ends;
            passes(other, timetable.step(other))
                || (comes_back_last && passes(other, fleet.robots[other].last()))
        };
        // A robot that has set off can wait earlier instead, so only one that has not bars the way.
        let bars_the_way = |other: usize| timetable.step(other) == 0 && passes(other, 0);
        let length = Route::new(points.clone(), false).length();
        if points.len() < 2 || 2.0 * length >= spare || others().any(bars_the_way) {
            return None;
        }
        let place = points[points.len() - 1];
        let passes_later = |other: usize| fleet.is_near([place; 2], other, &timetable.ahead(other));
        let mut risks = others().filter(|&other| parks_on_the_way(other)).count();
        if others().any(passes_later) {
            risks += 1;
        }
        // Each piece of the way counts as one more gap.
        let gaps = (way.pieces + 1) as f64 + tuning::RISK_COST * risks as f64;
        Some(Detour { robot: need.robot, step, way, returns, cost: length + gaps * rules.gap })
    });
    detours.min_by(|a, b| a.cost.total_cmp(&b.cost))
}

fn add_to_route(plan: &mut Plan, detour: &Detour, fleet: &FleetSteps) {
    let way = &detour.way;
    let mark = fleet.robots[detour.robot].end_of(detour.step);
    let route = &mut plan.routes[mark.route];
    let first = insert::points_at(route, &[mark])[0];
    insert::after(route, first, &way.points[1..], false, way.backs_out, StretchKind::Link);
    let mut last = first + way.points.len() - 1;
    if detour.returns {
        let way_back: Vec<Point> = way.points.iter().rev().skip(1).copied().collect();
        insert::after(route, last, &way_back, false, way.backs_home, StretchKind::Link);
        last += way_back.len();
    } else {
        route.closed = false;
    }
    // With a halt at each corner, a controller keeps to the way.
    if plan.lookahead.is_some() {
        insert::halts(route, first..=last);
    }
}
