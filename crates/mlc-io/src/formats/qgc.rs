//! Collects the survey areas and the fences of a QGroundControl `.plan`.

use std::f64::consts::{PI, TAU};

use mlc_map::{GeoOrigin, Point};

use crate::Cause;
use crate::error::invalid;
use crate::input::node::Node;
use crate::shapes::collection::Shapes;
use crate::shapes::roles::{Label, Role};

/// A polygon of so many sides is within 0.13% of its circle's radius.
const CIRCLE_SIDES: u32 = 64;

pub(crate) fn collect(root: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    shapes.declare_degrees();
    let mut areas = Vec::new();
    let mission = root.get("mission").unwrap_or(root);
    each(mission, "items", |item| {
        if item.optional("complexItemType", Node::word)?.as_deref() == Some("survey") {
            areas.push(item.need("polygon")?.list(place)?);
        }
        Ok(())
    })?;
    let fence = root.get("geoFence").unwrap_or(root);
    let mut fences = Vec::new();
    // The first version of the format has one polygon, which includes.
    fences.extend(fence.optional("polygon", |ring| ring.list(place))?.map(|ring| (true, ring)));
    each(fence, "polygons", |shape| {
        fences.push((shape.need("inclusion")?.boolean()?, shape.need("polygon")?.list(place)?));
        Ok(())
    })?;
    each(fence, "circles", |shape| {
        let includes = shape.need("inclusion")?.boolean()?;
        fences.push((includes, circle(shape.need("circle")?, includes)?));
        Ok(())
    })?;
    let label = |role| Label { role, ..Label::default() };
    for (includes, ring) in fences.into_iter().filter(|(_, ring)| !ring.is_empty()) {
        if includes {
            shapes.fences.push(ring);
        } else {
            shapes.add_polygons(&label(Role::Exclusion), vec![vec![ring]])?;
        }
    }
    if areas.is_empty() {
        areas = shapes.fences.clone();
    }
    if areas.is_empty() && shapes.features.is_empty() {
        return Err(invalid!("the mission has no survey and no fence; draw one in QGroundControl"));
    }
    areas.into_iter().try_for_each(|ring| shapes.add_polygons(&label(Role::Area), vec![vec![ring]]))
}

fn each(node: Node, key: &str, read: impl FnMut(Node) -> Result<(), Cause>) -> Result<(), Cause> {
    node.optional(key, |list| list.list(read)).map(drop)
}

/// QGroundControl puts latitude first.
fn place(node: Node) -> Result<Point, Cause> {
    node.point().map(|point| Point::new(point.y, point.x))
}

/// A polygon inside a circle that includes, or around one that excludes.
fn circle(node: Node, includes: bool) -> Result<Vec<Point>, Cause> {
    let middle = place(node.need("center")?)?;
    let origin = GeoOrigin { longitude: middle.x, latitude: middle.y };
    let radius = node.need("radius")?.number_that(|radius| radius > 0.0, "a number above 0")?;
    let sides = f64::from(CIRCLE_SIDES);
    let radius = if includes { radius } else { radius / (PI / sides).cos() };
    let corner = |index| {
        let (x, y) = origin.to_lon_lat(Point::from_angle(TAU * f64::from(index) / sides) * radius);
        Point::new(x, y)
    };
    Ok((0..CIRCLE_SIDES).map(corner).collect())
}
