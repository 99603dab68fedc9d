//! Gathers the plans of several areas in one.

use mlc_coverage::Floor;
use mlc_map::{Map, Region};
use mlc_path::{AsDriven, Plan};
use mlc_transit::{Navigator, Walls};

use crate::request::chosen_zone;
use crate::timetable::{self, Traffic};
use crate::verify::verify;
use crate::{Options, Outcome, PlanError};

/// One outcome with the routes of `whole` and of the `rest`, each of which is already verified.
pub(super) fn gathered(
    mut whole: Outcome,
    rest: Vec<Outcome>,
    map: &Map,
    options: &Options,
) -> Result<Outcome, PlanError> {
    let floors = Vec::from_iter([&whole].into_iter().chain(&rest).map(|each| each.floor.clone()));
    whole.plan.zone = chosen_zone(map);
    // The largest region of the map need not be among those picked.
    whole.plan.has_start |= map.resolution.is_some();
    if rest.is_empty() {
        return Ok(whole);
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
    whole.plan.report.lower_bound = None;
    whole.plan.report.proved_ratio = None;
    whole.stages = None;
    whole.floor = Floor::joined(&floors, &map.allowed());
    if whole.plan.routes_by_robot().len() > 1 {
        whole.warnings.extend(keep_apart(&mut whole.plan, whole.floor.walls())?);
        whole.plan = verify(whole.plan, whole.floor.walls(), options)?.into_plan();
    }
    whole.floor.measure(&mut whole.plan);
    whole.beyond_body = whole.floor.measure_beyond_body(&mut whole.plan, &whole.missed);
    Ok(whole)
}

/// Puts one timetable in place of those of the areas, or gives a warning.
fn keep_apart(plan: &mut Plan, walls: &Walls) -> Result<Option<String>, PlanError> {
    for route in &mut plan.routes {
        route.times.clear();
        route.waits.clear();
    }
    // Nothing is known of how a robot is carried from one piece to the next, and a halt would change a controller's track.
    if plan.has_jumps() || plan.lookahead.is_some() {
        return Ok(Some("the robots are not kept apart, and may collide: the plan has several areas or pieces; plan one at a time".into()));
    }
    // Each route keeps to its own area's ground, so no robot is sent aside.
    let nowhere = Navigator::new(&Region::default()).map_err(PlanError::internal)?;
    let traffic = Traffic {
        navigator: &nowhere,
        walls,
        may_move_ends: false,
        keeps_headings: false,
        sweeper: None,
    };
    Ok(timetable::add(plan, &traffic))
}

fn worst_and_total((mut all, one): (AsDriven, AsDriven)) -> AsDriven {
    all.coverage = all.coverage.min(one.coverage);
    all.clearance = all.clearance.min(one.clearance);
    all.time += one.time;
    all.touches += one.touches;
    all.failed_legs += one.failed_legs;
    all
}
