//! Gathers the plans of several areas in one.

use mlc_coverage::Floor;
use mlc_map::Map;
use mlc_path::AsDriven;

use crate::Outcome;
use crate::request::chosen_zone;

/// One outcome with the routes of all, each of which is already verified.
pub(super) fn gathered(mut outcomes: Vec<Outcome>, map: &Map) -> Option<Outcome> {
    let floors: Vec<Floor> = outcomes.iter().map(|outcome| outcome.floor.clone()).collect();
    let rest = outcomes.split_off(outcomes.len().min(1));
    let mut whole = outcomes.pop()?;
    whole.plan.zone = chosen_zone(map);
    // The largest region of the map need not be among those picked.
    whole.plan.has_start |= map.resolution.is_some();
    if rest.is_empty() {
        return Some(whole);
    }
    for Outcome { plan, tracks, missed, .. } in rest {
        let report = &mut whole.plan.report;
        report.cells += plan.report.cells;
        report.ranks += plan.report.ranks;
        report.edge_evaluations += plan.report.edge_evaluations;
        report.as_driven = report.as_driven.zip(plan.report.as_driven).map(worst_and_total);
        whole.plan.has_start |= plan.has_start;
        whole.plan.routes.extend(plan.routes);
        whole.tracks.extend(tracks);
        whole.missed = whole.missed.union(&missed);
    }
    // Each area has a timetable of its own, and nothing orders the robots from one area to the next.
    if whole.plan.routes.iter().any(|route| !route.times.is_empty()) {
        for route in &mut whole.plan.routes {
            route.times.clear();
            route.waits.clear();
        }
        whole.warnings.push("the robots are not kept apart, and may collide: the plan has several areas or pieces; plan one at a time".into());
    }
    whole.plan.report.lower_bound = None;
    whole.plan.report.proved_ratio = None;
    whole.stages = None;
    whole.floor = Floor::joined(&floors, &map.allowed());
    whole.floor.measure(&mut whole.plan);
    Some(whole)
}

fn worst_and_total((mut all, one): (AsDriven, AsDriven)) -> AsDriven {
    all.coverage = all.coverage.min(one.coverage);
    all.clearance = all.clearance.min(one.clearance);
    all.time += one.time;
    all.touches += one.touches;
    all.failed_legs += one.failed_legs;
    all
}
