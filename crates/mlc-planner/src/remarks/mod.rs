//! What a plan tells the user beyond its figures.

mod left_out;
mod listing;
mod open_edge;

pub(crate) use listing::listed;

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
