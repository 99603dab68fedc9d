//! The one way from a request to a verified plan, for every robot and every pattern.

use mlc_path::Plan;

use crate::patterns::Sweeper;
use crate::precautions::{Precautions, Setback};
use crate::request::Request;
use crate::timetable::Traffic;
use crate::{Outcome, PlanError};
use crate::{controller, fleet, kinds, leads, measure, patterns, remarks, timetable, verify};

/// Plans the floor of `request`. An attempt that meets a setback is made again, with precautions against it.
pub(crate) fn run(request: &Request) -> Result<Outcome, PlanError> {
    let mut precautions = Precautions::new(request);
    let mut outcome = loop {
        // From a thread of the pool, sharing out small jobs costs next to nothing.
        match rayon::scope(|_| attempt(request, &precautions)) {
            Ok(outcome) => break outcome,
            Err(setback) => {
                if let Some(last_word) = precautions.learn(setback) {
                    break last_word.map_err(|error| error.with_remedy_for(&request.robot))?;
                }
            }
        }
    };
    remarks::add(&mut outcome, request);
    Ok(outcome)
}

fn attempt(request: &Request, precautions: &Precautions) -> Result<Outcome, Setback> {
    // The path is laid and shared with something in hand. What comes after is held to the request itself.
    let cautious = patterns::with_stand_in(precautions.applied_to(request));

    // Find where the robot fits, lay sweeps there in its pattern, and join them in a tour.
    let sweeper = &*patterns::choose(&cautious, &precautions.restrictions())?;
    let space = sweeper.space();
    let draft = sweeper.draft()?;
    let mut warnings = [&space.warnings[..], &draft.warnings].concat();

    // Share the tour among the robots, and cut it into trips.
    let mut routes = fleet::share(&draft, space, sweeper.rework(), &cautious)?;
    sweeper.mark_travel(&mut routes)?;
    let mut plan = request.unverified_plan(routes, draft.report.clone());
    plan.laps = draft.laps.or(plan.laps);

    // Make the routes fit the headings at their docks, and the controller.
    let leads = leads::end_at_tips(&mut plan.routes, space, request);
    controller::adapt(&mut plan, sweeper, request)?;
    if leads::attach(&mut plan.routes, &leads, request) {
        // The proof is for the tour as it was.
        plan.report.proved_ratio = None;
    }
    warnings.extend(precautions.warning());

    let mut outcome = finish(plan, sweeper, warnings, request)?;
    kinds::label(&mut outcome.plan, &draft);
    outcome.stages = draft.stages;

    if timetable::is_blocked(&outcome.plan, space.is_open()) {
        return Err(Setback::Blocked(outcome.into()));
    }
    Ok(outcome)
}

/// The last steps, for a `plan` whose robots can each drive their routes.
pub(crate) fn finish(
    mut plan: Plan,
    sweeper: &dyn Sweeper,
    mut warnings: Vec<String>,
    request: &Request,
) -> Result<Outcome, Setback> {
    // Make the routes fit each other.
    warnings.extend(timetable::add(&mut plan, &Traffic::of(sweeper)));

    // Refuse it unless the path is safe, and the controller's track too.
    let verified = verify::verify(plan, &sweeper.space().walls, &request.options)?;
    let simulation = controller::simulate(verified.plan(), sweeper)?;

    // From here on no point moves.
    Ok(measure::measure(verified, simulation, sweeper, warnings, request)?)
}
