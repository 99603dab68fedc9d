//! Reads the surveys and the fences of a QGroundControl `.plan`, and how its mission is flown.

use std::f64::consts::{PI, TAU};

use mlc_map::{Fence, GeoOrigin, Point, SourceMission};

use crate::Cause;
use crate::error::invalid;
use crate::formats::qgc_flight::Flight;
use crate::input::node::Node;
use crate::missions::source;
use crate::shapes::collection::Shapes;
use crate::shapes::labels::Label;
use crate::shapes::role::Role;

/// A polygon of so many sides is within 0.13% of its circle's radius.
const CIRCLE_SIDES: u32 = 64;

pub(super) fn read(root: Node) -> Result<Shapes, Cause> {
    let (mut shapes, mut flight, mut areas) = (Shapes::in_degrees(), Flight::default(), Vec::new());
    let mission = root.get("mission").unwrap_or(root);
    mission.each("items", |item| {
        if item.optional("complexItemType", Node::word)?.as_deref() == Some("survey") {
            areas.push(item.need("polygon")?.list(source::place)?);
            flight.add_survey(item)
        } else {
            if flight.add_item(item)? {
                shapes
                    .skip("waypoints, landings and other patterns, which the new mission replaces");
            }
            Ok(())
        }
    })?;
    let mut kept = SourceMission::default();
    source::read_safety(root, &mut kept)?;
    // A home that was never set is written as zeros or as nulls.
    let home = mission.get("plannedHomePosition").and_then(|home| source::position(home).ok());
    kept.home = home.filter(|home| (home.longitude, home.latitude) != (0.0, 0.0));
    flight.record_in(&mut kept, mission, &mut shapes.warnings)?;

    for fence in &kept.fences {
        match outline(fence) {
            (true, ring) => shapes.fences.push(ring),
            (false, ring) => {
                shapes.add_polygons(&Label::with_role(Role::Exclusion, None), vec![vec![ring]])?
            }
        }
    }
    if areas.is_empty() && kept.fences.is_empty() {
        return Err(invalid!("the mission has no survey and no fence; draw one in QGroundControl"));
    } else if areas.is_empty() {
        areas = shapes.fences.clone();
    }
    for ring in areas {
        shapes.add_polygons(&Label::with_role(Role::Area, None), vec![vec![ring]])?;
    }
    shapes.mission = Some(kept);
    Ok(shapes)
}

/// Whether a fence includes, and its ring. That of a circle is inside one that includes, and around one that excludes.
fn outline(fence: &Fence) -> (bool, Vec<Point>) {
    match *fence {
        Fence::Polygon { includes, ref corners } => (includes, corners.clone()),
        Fence::Circle { includes, centre, radius } => {
            let origin = GeoOrigin { longitude: centre.x, latitude: centre.y };
            let sides = f64::from(CIRCLE_SIDES);
            let radius = if includes { radius } else { radius / (PI / sides).cos() };
            let corner = |index| {
                let (x, y) =
                    origin.to_lon_lat(Point::from_angle(TAU * f64::from(index) / sides) * radius);
                Point::new(x, y)
            };
            (includes, (0..CIRCLE_SIDES).map(corner).collect())
        }
    }
}
