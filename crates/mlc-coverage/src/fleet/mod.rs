//! Whether the robots of a plan stay apart. It reads only the plan, and shares no code with the scheduler.

mod meetings;
mod unguarded;

use mlc_path::{APART_TOLERANCE, Plan};

use crate::{Fault, tuning};

/// Times may be this many seconds too early, which allows for rounding in a file.
const TIME_TOLERANCE: f64 = 1e-3;

/// All that keeps the robots of `plan` from being apart, by its times and under any delay.
///
/// A plan without times is judged by its [earliest](Plan::earliest_times). Two robots give at most
/// one meeting, their first, and one place that their waits leave unguarded.
pub fn fleet_faults(plan: &Plan) -> Vec<Fault> {
    let mut times = match plan.earliest_times() {
        Ok(times) => times,
        Err(stuck) => return vec![Fault::Deadlock { route: stuck.route, point: stuck.wait.point }],
    };
    let mut faults = Vec::new();
    if plan.has_times() {
        faults.extend(too_early(plan));
        times = plan.routes.iter().map(|route| route.times.clone()).collect();
    }
    let robots = plan.routes_by_robot();
    let gap = 2.0 * plan.robot().outer_radius() - APART_TOLERANCE;
    if gap > 0.0 && robots.len() > tuning::MOST_ROBOTS {
        faults.push(Fault::TooManyRobots);
    } else if gap > 0.0 && robots.len() > 1 {
        faults.extend(meetings::find(plan, &robots, &times, gap));
        faults.extend(unguarded::find(plan, &robots, gap));
    }
    faults
}

/// Adds the faults of a fleet that `check` reports, or else a warning. A plan is held only to what it claims: times claim
/// that robots which keep to them are apart, and waits that they are so under any delay.
pub(crate) fn judge(plan: &Plan, faults: &mut Vec<Fault>, warnings: &mut Vec<String>) {
    let (has_times, has_waits) = (plan.has_times(), plan.has_waits());
    let is_claimed =
        |fault: &Fault| has_waits || (has_times && !matches!(fault, Fault::Unguarded { .. }));
    let (claimed, doubts): (Vec<_>, Vec<_>) = fleet_faults(plan).into_iter().partition(is_claimed);
    if claimed.is_empty()
        && let Some(doubt) = doubts.first()
    {
        warnings.push(if has_times {
            format!("the plan has no waits, so the robots must keep to its times: {doubt}")
        } else {
            format!("the plan has no times or waits, so nothing keeps its robots apart: {doubt}; run one robot at a time, or plan with a start for each")
        });
    }
    faults.extend(claimed);
}

/// For each route, the first point whose times ask for more than the speeds and the waits allow.
fn too_early(plan: &Plan) -> Vec<Fault> {
    let mut faults = Vec::new();
    for trips in plan.routes_by_robot().values() {
        let mut free_at = f64::NEG_INFINITY;
        for &index in trips {
            let route = &plan.routes[index];
            let seconds = plan.segment_times(route);
            let is_possible = |point: usize| {
                let [arrive, leave] = route.times[point];
                let (set_off, [driving, turning]) = match point.checked_sub(1) {
                    Some(last) => (route.times[last][1], seconds[last]),
                    None => (free_at, [0.0; 2]),
                };
                // A robot need not turn at the end of its route.
                let turning = if point + 1 < route.points.len() { turning } else { 0.0 };
                let waits = route.waits_at(point).iter();
                let mut releases = waits.map(|wait| plan.routes[wait.route].times[wait.until][0]);
                arrive + TIME_TOLERANCE >= set_off + driving
                    && leave + TIME_TOLERANCE >= arrive + turning
                    && releases.all(|release| leave + TIME_TOLERANCE >= release)
            };
            let early = (0..route.points.len()).find(|&point| !is_possible(point));
            faults.extend(early.map(|point| Fault::TooEarly { route: index, point }));
            free_at = route.times.last().map_or(free_at, |&[_, leave]| leave);
        }
    }
    faults
}
