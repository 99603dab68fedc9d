//! Fills in a verified plan's figures, and finds the floor that it misses.

use mlc_coverage::Simulation;
use mlc_path::figures;
use mlc_stripes::StripesError;

use crate::patterns::Sweeper;
use crate::request::Request;
use crate::verify::Verified;
use crate::{Outcome, PlanError, Stage};

/// The outcome of a plan, with `warnings`, and one more if it sweeps less than was asked.
/// A plan that falls short may first have its tool left on along more of its travel.
pub(crate) fn measure(
    verified: Verified,
    simulation: Option<Simulation>,
    sweeper: &dyn Sweeper,
    warnings: Vec<String>,
    request: &Request,
) -> Result<Outcome, PlanError> {
    request.options.enter(Stage::Measure);
    let mut plan = verified.into_plan();
    let floor = sweeper.floor();
    if floor.coverable().is_empty() {
        return Err(PlanError::OutOfReach);
    }
    let mut missed = floor.measure(&mut plan);
    if plan.report.coverage == 0.0 && request.history.is_empty() {
        return Err(PlanError::no_room(StripesError::NoRoom));
    }

    let target = request.options.min_coverage;
    let mut tracks = Vec::new();
    if let Some(simulation) = simulation {
        plan.report.as_driven = Some(simulation.figures);
        missed = simulation.missed;
        tracks = simulation.tracks;
    } else if plan.report.coverage < target && sweeper.sweep_more(&mut plan, &missed) {
        missed = floor.measure(&mut plan);
    }

    let beyond_body = floor.measure_beyond_body(&mut plan, &missed);

    let floor = floor.clone();
    let notes = Vec::new();
    let mut outcome =
        Outcome { plan, warnings, notes, missed, beyond_body, tracks, stages: None, floor };
    // The paper's protocol asks for the cells, and for no share of the floor.
    if !request.options.paper {
        outcome.warnings.extend(shortfall_warning(&outcome, target));
    }
    Ok(outcome)
}

/// Says why, if less than the `target` is swept of the floor that is not beyond the body.
fn shortfall_warning(outcome: &Outcome, target: f64) -> Option<String> {
    let report = &outcome.plan.report;
    let (name, coverage, within_reach) = match report.as_driven {
        Some(driven) => ("coverage as driven", driven.coverage, driven.coverage),
        None => ("coverage", report.coverage, report.coverage_within_reach()),
    };
    if within_reach >= target {
        return None;
    }
    let coverage = figures::coverage(coverage);
    Some(match outcome.floor.shortfall(&outcome.plan, &outcome.missed, &outcome.beyond_body) {
        Some(shortfall) => format!("the {name} is {coverage}: the plan misses {shortfall}"),
        None => format!(
            "the {name} is {coverage}, short of {}; a picture of the plan shows what is missed",
            figures::coverage(target)
        ),
    })
}
