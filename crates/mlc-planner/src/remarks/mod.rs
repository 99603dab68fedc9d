//! What a plan tells the user beyond its figures.

mod left_out;
mod listing;
mod open_edge;

pub(crate) use listing::listed;

use mlc_path::SAFETY_TOLERANCE;

use crate::request::Request;
use crate::{Angle, Outcome, Planner};

pub(crate) fn add(outcome: &mut Outcome, request: &Request) {
    let Request { map, options, history, .. } = request;
    let mut warnings = Vec::new();
    for (robot, at) in &history.broken {
        let in_pictures = robot.saturating_add(1);
        warnings.push(format!(
            "robot {robot}, which pictures call Robot {in_pictures}, is left standing at {at}"
        ));
    }
    for route in &outcome.plan.routes {
        // A robot that is under way may be farther from its dock than what is left of its trip.
        let excess = options.max_route.map_or(0.0, |limit| route.used + route.length() - limit);
        if route.used > 0.0 && excess > SAFETY_TOLERANCE {
            warnings.push(format!(
                "robot {} has too little of its trip left to get to its dock, and goes {excess:.1} m over the limit",
                route.robot
            ));
        }
    }
    warnings.extend(left_out::warning(outcome, request));
    warnings.extend(open_edge::warning(map, outcome));
    if options.planner == Planner::Bcd && matches!(options.angle, Angle::Fixed(_)) {
        warnings
            .push("the baseline `bcd` chooses its own directions, so the angle is not used".into());
    }
    if options.planner == Planner::Bcd && map.zone.is_some() {
        warnings.push(
            "the baseline `bcd` knows no zones, and sweeps all the floor that it can reach".into(),
        );
    }
    outcome.warnings.extend(warnings);
}
