//! Reads times and waits. A doubtful one is refused, since robots would collide if it were dropped.

use mlc_path::{Route, Wait};

use crate::Cause;
use crate::error::invalid;
use crate::input::node::Node;

/// Adds the times and the waits of a plan file's `list` of routes to the `routes` that were read from it.
pub(crate) fn add_from_json(list: Node, routes: &mut [Route]) -> Result<(), Cause> {
    let timetables = list.list(|route| {
        let times = route.optional("times", |times| times.list(arrive_and_leave))?;
        let waits = route.optional("waits", |waits| waits.list(|node| wait(node, routes)))?;
        Ok((times.unwrap_or_default(), waits.unwrap_or_default()))
    })?;
    for (route, timetable) in routes.iter_mut().zip(timetables) {
        (route.times, route.waits) = timetable;
        route.waits.sort();
    }
    validate(routes)
}

fn arrive_and_leave(node: Node) -> Result<[f64; 2], Cause> {
    let seconds = node.list(|time| time.number())?;
    seconds.try_into().map_err(|_| node.expected("two numbers of seconds, [arrive, leave]"))
}

fn wait(node: Node, routes: &[Route]) -> Result<Wait, Cause> {
    let index = |key| node.need(key)?.count();
    let wait = Wait::new(index("point")?, index("route")?, index("until")?);
    match node.optional("robot", Node::count)?.zip(routes.get(wait.route)) {
        Some((robot, theirs)) if robot != theirs.robot => Err(invalid!(
            "{node} names robot {robot} and route {}, which robot {} drives; correct one of them",
            wait.route,
            theirs.robot
        )),
        _ => Ok(wait),
    }
}

/// Refuses times that only some points have, and waits that name no point of another robot's.
pub(crate) fn validate(routes: &[Route]) -> Result<(), Cause> {
    let is_timed = routes.iter().any(|route| !route.times.is_empty());
    for (number, route) in routes.iter().enumerate() {
        let (times, points) = (route.times.len(), route.points.len());
        if is_timed && times != points {
            return Err(invalid!(
                "route {number} has times for {times} of its {points} points; give times for every point of every route, or for none"
            ));
        }
        let is_sound = |wait: &&Wait| {
            let theirs = routes.get(wait.route).filter(|theirs| theirs.robot != route.robot);
            wait.point < points && theirs.is_some_and(|theirs| wait.until < theirs.points.len())
        };
        if let Some(wait) = route.waits.iter().find(|wait| !is_sound(wait)) {
            return Err(invalid!(
                "route {number} waits at its point {} for point {} of route {}; both points must exist, counted from 0, and be of different robots",
                wait.point,
                wait.until,
                wait.route
            ));
        }
    }
    Ok(())
}
