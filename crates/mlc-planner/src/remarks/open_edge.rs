//! Warns where a plan runs along the edge of an image, which often means that it has left the building.

use mlc_map::{Map, Point};

use crate::Outcome;

pub(crate) fn warning(map: &Map, outcome: &Outcome) -> Option<String> {
    let (size, pixel, plan) = (map.image_size?, map.resolution?, &outcome.plan);
    if map.zone.is_some() || plan.paper {
        return None;
    }
    // The tool stops this short of a wall. Half a pixel more tells the edge from a wall drawn along it.
    let gap = (plan.clearance() - plan.tool.width / 2.0).max(0.0) + pixel / 2.0;
    let is_at_edge = |&point: &Point| {
        let Point { x, y } = map.frame.to_local(point);
        x.min(y).min(size.x - x).min(size.y - y) < gap
    };
    outcome.floor.coverable().rings().iter().flatten().any(is_at_edge).then(|| {
        "free space runs to the image's edge, so the path may sweep outside the building; close the gap in its walls, or mark the floor to cover with --zone".into()
    })
}
