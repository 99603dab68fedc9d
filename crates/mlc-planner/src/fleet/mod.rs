//! Shares a tour among robots, and cuts it into trips.

mod cutting;
mod rejoin;
mod rework;
mod sharing;
mod territories;
mod work;

pub(crate) use rework::Rework;
pub(crate) use work::Work;

use mlc_fleet::Member;
use mlc_path::Route;

use crate::ground::Space;
use crate::request::Request;
use crate::tour::Draft;
use crate::{Ending, PlanError};
use cutting::Cutter;
use sharing::Sharing;

/// The routes in which the robots do the work of `draft`. Without `rework`, each drives a stretch of it as it is.
pub(crate) fn share(
    draft: &Draft,
    space: &Space,
    rework: Option<&dyn Rework>,
    request: &Request,
) -> Result<Vec<Route>, PlanError> {
    let tour = &draft.routes[0];
    let members = members(tour, space, request);
    let limit = request.options.max_route;
    let cutter = match &draft.ways {
        Some(ways) => Cutter { navigator: ways, spacing: f64::INFINITY, request },
        None => Cutter { navigator: &space.navigator, spacing: request.width() / 2.0, request },
    };
    let mut routes = match rework {
        _ if draft.is_shared => draft.routes.clone(),
        Some(rework) => Sharing { cutter, rework }.drivable_routes(tour, &members, limit)?,
        None => cutter.cut(tour, &members, limit)?,
    };
    for trips in routes.chunk_by_mut(|a, b| a.robot == b.robot) {
        let member = trips[0].robot;
        if limit.is_some() {
            trips[0].used = members[member].used;
        }
        for trip in trips {
            trip.robot = request.numbers[member];
        }
    }
    Ok(routes)
}

/// Where each robot starts and ends. With no start given, all start where the tour does.
fn members(tour: &Route, space: &Space, request: &Request) -> Vec<Member> {
    let mut members = Vec::new();
    for (index, ends) in space.ends.iter().enumerate() {
        let mut member = Member::docked(ends.start.unwrap_or(tour.points[0]));
        if ends.ending != Ending::Closed {
            member.end = ends.ending.point();
        }
        member.used = request.history.used(index);
        members.push(member);
    }
    members
}
