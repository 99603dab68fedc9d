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
    mut warnings: Vec<String>,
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

    let (name, coverage) = match plan.report.as_driven {
        Some(driven) => ("coverage as driven", driven.coverage),
        None => ("coverage", plan.report.coverage),
    };
    if coverage < target
        && let Some(cause) = sweeper.explain_shortfall(&missed, target)
    {
        warnings.push(format!("the {name} is {}{cause}", figures::coverage(coverage)));
    }
    let floor = floor.clone();
    Ok(Outcome { plan, warnings, notes: Vec::new(), missed, tracks, stages: None, floor })
}
