//! The steps of adapting, in order.

use mlc_map::Point;
use mlc_path::Route;
use mlc_pursuit::TooLong;

use crate::early_success::sharpness;
use crate::rounds::{Rounds, add_needed_halts};
use crate::{TrackingTask, sections, tuning};

/// Changes `routes` and sets their halts, so that the controller's track keeps its clearance, no leg
/// stalls or succeeds early, and as much floor is swept as is worth its time. Their ends stay.
/// Their `kinds` are emptied, since points move.
///
/// Gives the places of the path at which that failed. A route with any is not safe to drive.
///
/// # Errors
///
/// If a route is too long to simulate.
pub fn adapt(routes: &mut [Route], task: &TrackingTask) -> Result<Vec<Point>, TooLong> {
    for route in routes.iter() {
        task.controller.check_length(route)?;
    }
    for route in routes.iter_mut() {
        route.kinds.clear();
        halt_at_hairpins(route);
        add_needed_halts(route, task);
    }
    let length: f64 = routes.iter().map(Route::length).sum();
    let (numbers, mut sections) = sections::cut(routes, length / tuning::WORKERS as f64);
    let mut rounds = Rounds::new(task);
    rounds.push_from_walls(&mut sections);
    rounds.improve_corners(&mut sections);
    while rounds.resweep(&mut sections) {}
    sections::join(routes, &numbers, &sections);

    let mut hazards = rounds.find_hazards(routes);
    for round in 1..=tuning::REPAIR_ROUNDS {
        if hazards.iter().any(|hazards| !hazards.is_empty()) {
            rounds.repair(routes, &hazards, round);
            hazards = rounds.find_hazards(routes);
        }
    }
    let places = routes.iter().zip(&mut hazards).flat_map(|(route, hazards)| {
        hazards.dedup_by(|later, earlier| *later - *earlier < task.controller.lookahead);
        hazards.iter().filter_map(|&along| route.point_at(along))
    });
    Ok(places.collect())
}

fn halt_at_hairpins(route: &mut Route) {
    let corners = 1..route.points.len().saturating_sub(1);
    route.halts =
        corners.filter(|&index| sharpness(&route.points, index) > tuning::HAIRPIN).collect();
}
