//! What `mlc check` holds against a plan, in words.

use std::collections::BTreeMap;

use mlc_coverage::Assessment;
use mlc_path::{Plan, SAFETY_TOLERANCE};

/// The faults, and a doubt that is only worth a warning. `least_coverage` is a percentage.
pub(crate) fn find(
    plan: &Plan,
    assessment: &Assessment,
    least_coverage: Option<f64>,
) -> (Vec<String>, Option<String>) {
    let mut faults = Vec::new();
    if let Some(least) = least_coverage.filter(|&least| 100.0 * assessment.report.coverage < least)
    {
        faults.push(format!("the coverage is below {least}%"));
    }
    if plan.routes.is_empty() {
        faults.push("there is no route".into());
    }
    for (from, to) in &assessment.faults {
        faults.push(format!("unsafe from {from} to {to}"));
    }
    for number in &assessment.unclosed {
        faults.push(format!("closed route {number} does not end at its first point"));
    }
    for (number, route) in plan.routes.iter().enumerate() {
        if plan.max_route.is_some_and(|limit| route.used + route.length() > limit) {
            faults.push(format!("route {number} is longer than the plan's limit"));
        }
    }
    // A file need not number its robots, so its routes may be several robots' and yet all robot 0's.
    let has_trips = plan.max_route.is_some() || plan.routes.iter().any(|route| route.robot > 0);
    let mut jumps = jumps(plan);
    if has_trips {
        faults.append(&mut jumps);
    }
    let doubt = |jump| format!("{jump}; join the routes, or give each its own `robot`");
    (faults, jumps.first().map(doubt))
}

/// Where a route does not begin at the end of its robot's last one.
fn jumps(plan: &Plan) -> Vec<String> {
    let (mut last_ends, mut jumps) = (BTreeMap::new(), Vec::new());
    for (number, route) in plan.routes.iter().enumerate() {
        if let Some((&start, &end)) = route.points.first().zip(route.points.last())
            && let Some((before, left_at)) = last_ends.insert(route.robot, (number, end))
            && start.distance(left_at) > SAFETY_TOLERANCE
        {
            jumps.push(format!(
                "the robot jumps from {left_at}, where route {before} ends, to {start}, where route {number} begins"
            ));
        }
    }
    jumps
}
