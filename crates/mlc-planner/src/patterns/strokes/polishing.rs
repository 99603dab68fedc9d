//! Joins strokes into a polished tour, and polishes the routes that the tour is shared into.

use mlc_path::Route;
use mlc_polish::{PolishOptions, polish};

use super::{effort, floor_task};
use crate::PlanError;
use crate::ground::Room;
use crate::request::Request;
use crate::tour::{self, Draft, Focus, Layout, Policy};

/// One tour of `layout`, refined and polished within `focus`. Polishing may give up `spare_area` square metres.
pub(super) fn polished_tour(
    layout: Layout,
    policy: &Policy,
    spare_area: f64,
    focus: Focus,
    room: &Room,
    request: &Request,
) -> Result<Draft, PlanError> {
    let options = &request.options;
    let (joined, swath_index) = rayon::join(
        || tour::join(layout, room.space.tour_ends(), policy, options, focus),
        || policy.refines.then(|| floor_task::swath_index(&room.workable, request)),
    );
    let mut draft = joined?.cheapest();
    if let Some(mut swath_index) = swath_index {
        let should_stop = || options.should_stop();
        let mut polishing = usual(request);
        polishing.should_stop = &should_stop;
        polishing.focus = focus;
        polishing.missable_area = spare_area;
        effort::set_polishing(&mut polishing, options);
        polish(&mut draft.routes[0], &mut swath_index, &room.space.navigator, &polishing);
    }
    Ok(draft)
}

/// Polishes each route in turn, so that it may leave out floor that another sweeps.
pub(super) fn polish_together(routes: &mut [Route], focus: Focus, room: &Room, request: &Request) {
    if !request.options.may_refine() {
        return;
    }
    let should_stop = || request.options.should_stop();
    let mut polishing = usual(request);
    polishing.should_stop = &should_stop;
    polishing.focus = focus;
    let mut swath_index = floor_task::swath_index(&room.workable, request);
    let mut add = |route: &Route| route.segments().map(|(a, b)| swath_index.add(a, b)).collect();
    let swaths: Vec<Vec<usize>> = routes.iter().map(&mut add).collect();
    for (route, swaths) in routes.iter_mut().zip(swaths) {
        for swath in swaths {
            swath_index.remove(swath);
        }
        polish(route, &mut swath_index, &room.space.navigator, &polishing);
    }
}

/// Polishing removes short segments, but cutting a tour makes new ones, and not every tour is polished.
pub(super) fn remove_short_segments(routes: &mut [Route], room: &Room, request: &Request) {
    let mut polishing = usual(request);
    polishing.passes = 0;
    if routes
        .iter()
        .flat_map(Route::segments)
        .any(|(a, b)| a.distance(b) < polishing.shortest_segment)
    {
        let mut swath_index = room.workable.swath_index(request.robot.tool);
        for route in routes {
            polish(route, &mut swath_index, &room.space.navigator, &polishing);
        }
    }
}

fn usual<'a>(request: &Request) -> PolishOptions<'a> {
    let mut polishing = PolishOptions::new(effort::price(&request.options));
    polishing.shortest_segment = request.shortest_segment();
    polishing
}
