//! The safety check that every plan passes before it is returned.

use mlc_path::{Plan, Route, collisions, tight_turns, unsafe_segments};
use mlc_transit::Walls;

use crate::{Options, PlanError, Stage};

/// A plan that has passed [`verify`]. Nothing else is measured, and so nothing else is returned.
pub(crate) struct Verified(Plan);

impl Verified {
    pub(crate) fn plan(&self) -> &Plan {
        &self.0
    }

    pub(crate) fn into_plan(self) -> Plan {
        self.0
    }
}

/// Refuses `plan` unless its robot can steer it, and keeps clear of the map's own `walls` and of other robots.
pub(crate) fn verify(plan: Plan, walls: &Walls, options: &Options) -> Result<Verified, PlanError> {
    options.enter(Stage::Verify);
    if let Some(fault) = fault_of_routes(&plan, walls) {
        return Err(PlanError::internal(fault));
    }
    if plan.has_times()
        && let Some(fault) = mlc_coverage::fleet_faults(&plan).first()
    {
        return Err(PlanError::internal(fault));
    }
    Ok(Verified(plan))
}

/// Why a robot that is alone inside `walls` could not drive the routes of `plan`, if it could not.
pub(crate) fn fault_of_routes(plan: &Plan, walls: &Walls) -> Option<String> {
    let routes = &plan.routes;
    if let Some(at) = tight_turns(routes, plan.turn_radius).first() {
        return Some(format!("the turn at {at} is too tight"));
    }
    if !plan.may_reverse && routes.iter().any(Route::reverses) {
        return Some("the path reverses, and the robot may not".into());
    }
    let mut faults = unsafe_segments(walls, routes, plan.clearance());
    if let Some(footprint) = &plan.footprint {
        faults.extend(collisions(walls, routes, footprint, plan.margin));
    }
    let (from, to) = faults.first()?;
    Some(format!("the segment from {from} to {to} is not safe"))
}
