//! The settings of Nav2's controller server that a plan assumes.

use std::f64::consts::TAU;

use mlc_path::Plan;

use crate::ExportError;
use crate::nav2::goals::controller_of;

/// In radians. The model turns exactly to the next leg, so this is tight, but it is more than
/// the robot turns in one cycle, so that it cannot step over the goal's heading.
const YAW_TOLERANCE: f64 = 0.1;
/// Nav2's default allowance for progress, in seconds. The time of the slowest manoeuvre is added to it.
const NAV2_PATIENCE: f64 = 10.0;

/// A ROS 2 parameter file for the `controller_server` of Humble, Jazzy or Kilted, with the settings
/// that `plan` was simulated under.
///
/// # Errors
///
/// If the plan has no lookahead.
pub fn plan_to_nav2_parameters(plan: &Plan) -> Result<String, ExportError> {
    let controller = controller_of(plan).ok_or(ExportError::NoLookahead)?;
    // The slowest manoeuvre is the end of a leg: a creep to the goal, and a turn on the spot.
    let slowest = controller.goal_tolerance / controller.least_approach_speed
        + TAU / controller.rotation_rate;
    let farthest = controller.search_distance.max(controller.approach_distance);
    Ok(format!(
        include_str!("parameters.yaml"),
        radius = float(plan.robot_radius),
        margin = float(plan.margin),
        costmap_width = (2.0 * farthest).ceil(),
        frequency = float(controller.frequency),
        patience = float((NAV2_PATIENCE + slowest).ceil()),
        goal_tolerance = float(controller.goal_tolerance),
        yaw_tolerance = float(YAW_TOLERANCE),
        speed = float(controller.speed),
        lookahead = float(controller.lookahead),
        search_distance = float(controller.search_distance),
        rotate_above = float(controller.rotate_above),
        rotation_rate = float(controller.rotation_rate),
        slow_below_radius = float(controller.slow_below_radius),
        least_curve_speed = float(controller.least_curve_speed),
        approach_distance = float(controller.approach_distance),
        least_approach_speed = float(controller.least_approach_speed),
    ))
}

/// Always with a decimal point, because ROS refuses an integer for a float.
fn float(value: f64) -> String {
    let text = format!("{value:.6}");
    let text = text.trim_end_matches('0');
    if text.ends_with('.') { format!("{text}0") } else { text.into() }
}
