//! The robot of a request, as the roadmap's collision checks know it.

use std::f64::consts::FRAC_PI_2;

use mlc_path::TurnPrice;
use mlc_roadmap::Vehicle;
use mlc_transit::Walls;

use crate::request::Request;

/// The robot of `request` among `walls`, from which it keeps `spare` metres on top of its margin.
pub(crate) fn vehicle<'a>(request: &Request, walls: &'a Walls, spare: f64) -> Vehicle<'a> {
    let Request { robot, options, .. } = request;
    let body = match &robot.footprint {
        Some(footprint) => Vehicle::with_outline(walls, footprint.corners(), robot.margin + spare),
        None => Vehicle::disc(walls, robot.clearance() + spare),
    };
    let per_radian = options.price(TurnPrice::per_quarter_turn).of_quarter_turn() / FRAC_PI_2;
    body.with_turn_radius(robot.turn_radius, robot.may_reverse).with_pivot_cost(per_radian / 2.0)
}
