//! Cuts a real robot's tour into routes that have no tiny segments.

use mlc_coverage::Floor;
use mlc_fleet::Robot;
use mlc_map::Point;
use mlc_path::Route;
use mlc_polish::PolishOptions;

use super::sharing;
use super::sweep::price;
use crate::space::Space;
use crate::{Options, PlanError};

/// The routes in which `robots` drive `tour`. `swept` is what was driven before.
pub(crate) fn share(
    tour: &Route,
    robots: &[Robot],
    swept: &[Vec<Point>],
    space: &Space,
    floor: &Floor,
    options: &Options,
) -> Result<Vec<Route>, PlanError> {
    let cut = |limit| sharing::routes(tour, robots, limit, swept, space, floor, options);
    let routes = cut(options.max_route)?;
    let drivable =
        |routes: &[Route]| without_short_segments(routes.to_vec(), space, floor, options);
    let fits = |routes: &Vec<Route>| {
        options
            .max_route
            .is_none_or(|limit| routes.iter().all(|route| route.used + route.length() <= limit))
    };
    // Lengthening a segment may take a trip past its limit. Then trips are cut again, with room to spare.
    let shorter_trips = || {
        let limit = options.max_route.map(|limit| limit - options.tool_width);
        cut(limit).ok().map(|routes| drivable(&routes)).filter(fits)
    };
    Ok(Some(drivable(&routes)).filter(fits).or_else(shorter_trips).unwrap_or(routes))
}

/// Polishing removes short segments, but cutting a tour makes new ones, and not every tour is polished.
fn without_short_segments(
    mut routes: Vec<Route>,
    space: &Space,
    floor: &Floor,
    options: &Options,
) -> Vec<Route> {
    let mut polishing = PolishOptions::new(price(options));
    (polishing.passes, polishing.shortest_segment) = (0, options.shortest_segment());
    if routes
        .iter()
        .flat_map(Route::segments)
        .any(|(a, b)| a.distance(b) < polishing.shortest_segment)
    {
        let mut swath_index = floor.swath_index(options.tool());
        for route in &mut routes {
            mlc_polish::polish(route, &mut swath_index, &space.navigator, &polishing);
        }
    }
    routes
}
