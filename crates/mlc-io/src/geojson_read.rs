//! Collects the shapes of a GeoJSON file.

use crate::error::invalid;
use crate::node::{Node, parse_json};
use crate::shapes::{Role, Shapes};
use crate::{Cause, text};

pub(crate) fn parse(json: &str) -> Result<Shapes, Cause> {
    let document = parse_json(json)?;
    let root = Node::root(&document);
    if root.get("type").is_none() {
        return Err(match root.get("routes") {
            Some(_) => invalid!("this is a plan, not a map; give the map that it was made from"),
            None => invalid!(
                "this is not GeoJSON, as it has no `type`; give a FeatureCollection, a Feature or a Polygon"
            ),
        });
    }
    let mut shapes = Shapes::default();
    shapes.system = system(root);
    collect(root, Role::Area, &mut shapes)?;
    Ok(shapes)
}

fn system(root: Node) -> Option<String> {
    Some(root.get("crs")?.get("properties")?.get("name")?.text().ok()?.to_owned())
}

fn collect(node: Node, role: Role, shapes: &mut Shapes) -> Result<(), Cause> {
    let kind = node.need("type")?;
    let coordinates = || node.need("coordinates");
    let mut each = |key| node.need(key)?.list(|member| collect(member, role, shapes)).map(drop);
    match kind.word()?.as_str() {
        "featurecollection" => each("features"),
        "geometrycollection" => each("geometries"),
        "feature" => match node.get("geometry") {
            Some(geometry) => collect(geometry, role_of(node, geometry, shapes), shapes),
            None => Ok(()),
        },
        "polygon" => shapes.add_polygon(role, coordinates()?.lines()?),
        "multipolygon" => {
            coordinates()?.list(|rings| shapes.add_polygon(role, rings.lines()?)).map(drop)
        }
        "point" => shapes.add_mark(role, coordinates()?.point().ok()),
        "linestring" | "multipoint" => {
            shapes.add_mark(role, coordinates()?.points()?.first().copied())
        }
        "multilinestring" => {
            shapes.add_mark(role, coordinates()?.lines()?.iter().flatten().next().copied())
        }
        _ => Err(kind.expected("a GeoJSON type, such as Feature or Polygon")),
    }
}

/// The role in a feature's `role` or `type` property, or else in its name or its id.
fn role_of(feature: Node, geometry: Node, shapes: &mut Shapes) -> Role {
    let properties = feature.get("properties");
    let property = |key| properties.as_ref().and_then(|properties| properties.get(key));
    let labels =
        [property("role"), property("type"), property("name"), property("id"), feature.get("id")];
    let role = labels.iter().flatten().find_map(|label| Role::named(&label.word().ok()?));
    let is_area = geometry
        .get("type")
        .and_then(|kind| kind.word().ok())
        .is_some_and(|kind| kind.ends_with("polygon"));
    if role.is_none() && is_area && shapes.unknown_role.is_none() {
        shapes.unknown_role =
            labels[..2].iter().flatten().find_map(|label| label.text().ok()).map(text::quoted);
    }
    role.unwrap_or(Role::Area)
}
