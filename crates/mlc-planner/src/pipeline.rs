//! The one way from a request to a verified plan, for every robot and every pattern.

use crate::precautions::{Precautions, Setback};
use crate::request::Request;
use crate::timetable::Traffic;
use crate::{Outcome, PlanError};
use crate::{controller, fleet, kinds, measure, patterns, remarks, timetable, verify};

/// Plans the floor of `request`. An attempt that meets a setback is made again, with precautions against it.
pub(crate) fn run(request: &Request) -> Result<Outcome, PlanError> {
    let mut precautions = Precautions::new(request);
    let mut outcome = loop {
        // From a thread of the pool, sharing out small jobs costs next to nothing.
        match rayon::scope(|_| attempt(request, &precautions)) {
            Ok(outcome) => break outcome,
            Err(setback) => {
                if let Some(last_word) = precautions.learn(setback) {
                    break last_word?;
                }
            }
        }
    };
    remarks::add(&mut outcome, request);
    Ok(outcome)
}

fn attempt(request: &Request, precautions: &Precautions) -> Result<Outcome, Setback> {
    // Find where the robot fits, and choose the pattern that sweeps it.
    let cautious = precautions.applied_to(request);
    let sweeper = &*patterns::choose(&cautious, &precautions.restrictions())?;

    // Lay the sweeps, and join them in a tour.
    let draft = sweeper.draft()?;
    let mut warnings = [&sweeper.space().warnings[..], &draft.warnings].concat();

    // Share the tour among the robots, and cut it into trips.
    let mut routes = fleet::share(&draft, sweeper.space(), sweeper.rework(), &cautious)?;
    sweeper.mark_travel(&mut routes)?;
    let mut plan = request.plan_of(routes, draft.report.clone());
    plan.laps = draft.laps;

    // Make the routes fit the controller, and each other.
    controller::adapt(&mut plan, sweeper, request)?;
    warnings.extend(timetable::add(&mut plan, &Traffic::of(sweeper)));
    warnings.extend(precautions.warning());

    let verified = verify::verify(plan, &sweeper.space().walls, &request.options)?;
    let mut outcome = measure::measure(verified, sweeper, warnings, request)?;
    kinds::label(&mut outcome.plan, &draft);
    outcome.stages = draft.stages;
    timetable::accept(outcome, sweeper.space().is_open())
}
