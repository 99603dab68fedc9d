//! Waits as the exports write them.

use mlc_path::{Plan, Wait};

/// The wait in words, for KML and GPX, which number robots and routes from 1, and so points too.
pub(crate) fn in_words(wait: &Wait, plan: &Plan) -> String {
    let robot = plan.routes.get(wait.route).map_or(0, |theirs| theirs.robot);
    let [robot, point, route] =
        [robot, wait.until, wait.route].map(|index| index.saturating_add(1));
    format!("wait until robot {robot} has reached point {point} of route {route}")
}

/// For each route, the points at which its robot waits or ends another's wait, in order.
pub(crate) fn handovers(plan: &Plan) -> Vec<Vec<usize>> {
    let mut points = vec![Vec::new(); plan.routes.len()];
    for (number, route) in plan.routes.iter().enumerate() {
        for wait in &route.waits {
            points[number].push(wait.point);
            if let Some(theirs) = points.get_mut(wait.route) {
                theirs.push(wait.until);
            }
        }
    }
    for points in &mut points {
        points.sort_unstable();
        points.dedup();
    }
    points
}
