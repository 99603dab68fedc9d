//! The steps of adapting, in order.

use mlc_map::Point;
use mlc_path::Route;
use mlc_pursuit::TooLong;

use crate::Job;
use crate::early_success::split_legs;
use crate::push::push_from_walls;
use crate::rounds::Rounds;

/// The search begins with a halt at each turn of more than this many radians, where pure pursuit loses its way.
const HAIRPIN: f64 = 1.7;
/// A hazard that outlasts this many rounds of repair is given up.
const REPAIR_ROUNDS: usize = 6;

/// Changes `routes` and sets their halts, so that the controller's track keeps its clearance, no leg
/// stalls or succeeds early, and as much floor is swept as is worth its time. Their ends stay.
///
/// Gives the places of the path at which that failed. A route with any is not safe to drive.
///
/// # Errors
///
/// If a route is too long to simulate.
pub fn adapt(routes: &mut [Route], job: &Job) -> Result<Vec<Point>, TooLong> {
    routes.iter().try_for_each(|route| job.controller.check_length(route))?;
    let mut rounds = Rounds::new(job);
    for route in routes.iter_mut() {
        halt_at_hairpins(route);
        split_legs(route, &job.controller);
        push_from_walls(route, job, &mut rounds.lookout);
    }
    rounds.improve_corners(routes);
    while rounds.resweep(routes) {}

    let mut hazards = rounds.find_hazards(routes);
    for round in 1..=REPAIR_ROUNDS {
        if hazards.iter().any(|hazards| !hazards.is_empty()) {
            rounds.repair(routes, &hazards, round);
            hazards = rounds.find_hazards(routes);
        }
    }
    let places = routes.iter().zip(&mut hazards).flat_map(|(route, hazards)| {
        hazards.dedup_by(|later, earlier| *later - *earlier < job.controller.lookahead);
        hazards.iter().filter_map(|&along| route.point_at(along))
    });
    Ok(places.collect())
}

fn halt_at_hairpins(route: &mut Route) {
    let is_hairpin =
        |corner: &[Point]| (corner[1] - corner[0]).angle_to(corner[2] - corner[1]).abs() > HAIRPIN;
    route.halts = route
        .points
        .windows(3)
        .zip(1..)
        .filter(|(corner, _)| is_hairpin(corner))
        .map(|(_, index)| index)
        .collect();
}
