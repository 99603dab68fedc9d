//! What will go wrong when Nav2 is given a plan.

use mlc_map::Point;
use mlc_path::Plan;
use mlc_pursuit::Controller;

use crate::Nav2Options;
use crate::nav2::goals::controller_of;

/// What to know before driving the goals that [`plan_to_nav2`](crate::plan_to_nav2) makes, each with its remedy.
pub fn nav2_warnings(plan: &Plan, options: &Nav2Options) -> Vec<String> {
    let mut warnings = match controller_of(plan) {
        Some(controller) => for_controller(plan, &controller, options),
        None => vec![without_controller(plan)],
    };
    if plan.has_waits() {
        warnings.push(
            "Nav2 does not read the waits; send a goal only after those that its `# wait for` comments name have succeeded".into(),
        );
    }
    if let Some(start) = plan.routes.first().and_then(|route| route.points.first())
        && !plan.has_start
    {
        warnings.push(format!(
            "the plan has no given start, and Nav2 fails a path that does not begin near the robot; bring the robot to {start} first, or plan with --start"
        ));
    }
    warnings
}

fn without_controller(plan: &Plan) -> String {
    let is_closed = plan.routes.iter().any(|route| route.closed);
    let closed = if is_closed { "a closed route succeeds at once, " } else { "" };
    format!(
        "this path is for a robot that follows it exactly. Under Nav2's pure pursuit, {closed}corners are cut, even into walls, and hairpins stall; plan with --lookahead set to the controller's lookahead_dist"
    )
}

fn for_controller(plan: &Plan, controller: &Controller, options: &Nav2Options) -> Vec<String> {
    let mut warnings = Vec::new();
    if options.spacing > controller.pose_spacing {
        warnings.push(format!(
            "the plan assumes poses at most {:.3} m apart, so that is used in place of --spacing {}",
            controller.pose_spacing, options.spacing
        ));
    }
    let mut early = plan.routes.iter().enumerate().flat_map(|(number, route)| {
        let legs = route.legs().enumerate();
        legs.filter(|(_, leg)| can_succeed_early(&route.points[leg.clone()], controller))
            .map(move |(leg, _)| (number, leg))
    });
    if let Some((route, leg)) = early.next() {
        let others = match early.count() {
            0 => String::new(),
            count => format!(", as can {count} more"),
        };
        warnings.push(format!(
            "leg {leg} of route {route} passes its own end, so its goal can succeed early{others}; add a halt on the way, or plan with --lookahead"
        ));
    }
    if plan.report.as_driven.is_some_and(|driven| driven.touches + driven.failed_legs > 0) {
        warnings.push(
            "the simulated controller touches a wall or fails a leg of this path; do not drive it, but plan with --lookahead".into(),
        );
    }
    warnings
}

/// Whether the leg comes near its end, and then leaves for at least twice that distance.
fn can_succeed_early(leg: &[Point], controller: &Controller) -> bool {
    let (Some(&end), near) = (leg.last(), controller.early_success_distance()) else {
        return false;
    };
    let last_away = leg.iter().rposition(|point| point.distance(end) > 2.0 * near).unwrap_or(0);
    leg[..=last_away].windows(2).any(|pair| end.distance(end.onto_segment(pair[0], pair[1])) < near)
}
