//! Reads the placemarks of a KML file.

use mlc_map::Point;
use roxmltree::Node;

use crate::Cause;
use crate::error::invalid;
use crate::input::text;
use crate::input::xml::{self, children, descendants, is};
use crate::shapes::attributes;
use crate::shapes::collection::{NO_AREA, Shapes};
use crate::shapes::labels::role_of_layer;
use crate::shapes::role::Role;

pub(super) fn read(bytes: &[u8]) -> Result<Shapes, Cause> {
    xml::read(bytes, &["kml", "Document", "Folder", "Placemark"], |root| {
        let mut shapes = Shapes::in_degrees();
        walk(root, Role::Unknown, &mut shapes)?;
        Ok(shapes)
    })
}

/// `folder` is the role that the folders around `node` give it, by names such as "Obstacles".
fn walk(node: Node, mut folder: Role, shapes: &mut Shapes) -> Result<(), Cause> {
    if is(node, "Placemark") {
        return placemark(node, folder, shapes);
    } else if is(node, "NetworkLink") {
        shapes.warnings.push(
            "it links to another file, which is not fetched; save that file's places into this one",
        );
    } else if is(node, "Folder") && folder != Role::Exclusion {
        folder = xml::child_text(node, "name").map_or(folder, |name| role_of_layer(&name));
    }
    node.children().try_for_each(|child| walk(child, folder, shapes))
}

/// AgOpenGPS saves the strips that were worked last time with the field, as `Sections_0` and so on.
fn is_worked_strip(name: &str) -> bool {
    name.strip_prefix("Sections_").is_some_and(|number| number.parse::<u64>().is_ok())
}

fn placemark(node: Node, folder: Role, shapes: &mut Shapes) -> Result<(), Cause> {
    let name = xml::child_text(node, "name");
    if name.as_deref().is_some_and(is_worked_strip) {
        shapes.skip("strips that AgOpenGPS has worked before");
        return Ok(());
    }
    let mut values = Vec::from_iter(name.map(|name| ("name", name)));
    for data in descendants(node, "Data").chain(descendants(node, "SimpleData")) {
        let value = children(data, "value").next().unwrap_or(data);
        let key = data.attribute("name").and_then(attributes::known_key);
        values.extend(key.map(|key| (key, xml::content(value))));
    }
    let polygons = descendants(node, "Polygon").map(polygon).collect::<Result<Vec<_>, _>>()?;
    let label =
        attributes::label(&values, !polygons.is_empty()).in_layer(folder, !polygons.is_empty());
    let mut has_geometry = !polygons.is_empty();
    shapes.add_polygons(&label, polygons)?;
    for part in node.descendants() {
        let is_bare_ring = is(part, "LinearRing") && !part.ancestors().any(|up| is(up, "Polygon"));
        if is_bare_ring || is(part, "LineString") {
            shapes.add_line(&label, coordinates(part)?)?;
            has_geometry = true;
        } else if is(part, "Point") && !has_geometry {
            // Beside another geometry, a point only says where to draw the name.
            shapes.add_line(&label, coordinates(part)?)?;
        } else if is(part, "Track") {
            shapes.add_line(
                &label,
                children(part, "coord")
                    .filter(|it| it.has_children())
                    .map(track_point)
                    .collect::<Result<_, _>>()?,
            )?;
        } else if is(part, "Model") {
            match model_place(part) {
                Some(place) if label.role != Role::Dock => shapes.add_mark(&label, place)?,
                _ => shapes.skip(NO_AREA),
            }
        }
    }
    Ok(())
}

fn polygon(node: Node) -> Result<Vec<Vec<Point>>, Cause> {
    let rings = |side| children(node, side).flat_map(|side| descendants(side, "LinearRing"));
    if rings("outerBoundaryIs").count() != 1 {
        let line = xml::line_of(node);
        return Err(invalid!("the polygon on line {line} needs one `outerBoundaryIs`; redraw it"));
    }
    rings("outerBoundaryIs").chain(rings("innerBoundaryIs")).map(coordinates).collect()
}

fn coordinates(node: Node) -> Result<Vec<Point>, Cause> {
    let list = xml::child_text(node, "coordinates").unwrap_or_default();
    // The standard has no spaces around commas, but people type them.
    let list = list.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let point = |tuple: &str| match tuple
        .split(',')
        .map(text::number)
        .collect::<Option<Vec<_>>>()
        .as_deref()
    {
        Some(&[x, y] | &[x, y, _]) => Ok(Point::new(x, y)),
        _ => Err(invalid!(
            "the shape on line {} has the point {}; write longitude,latitude with decimal points, and a space between points",
            xml::line_of(node),
            text::quoted(tuple)
        )),
    };
    list.split_whitespace().map(point).collect()
}

/// A recorded track parts longitude, latitude and height by spaces.
fn track_point(node: Node) -> Result<Point, Cause> {
    let content = xml::content(node);
    let mut numbers = content.split([' ', ',']).filter(|it| !it.is_empty()).map(text::number);
    match (numbers.next(), numbers.next()) {
        (Some(Some(x)), Some(Some(y))) => Ok(Point::new(x, y)),
        _ => Err(invalid!(
            "the track has the point {} on line {}; write its longitude and its latitude",
            text::quoted(&content),
            xml::line_of(node)
        )),
    }
}

fn model_place(model: Node) -> Option<Point> {
    let degrees = |tag| text::number(&xml::content(descendants(model, tag).next()?));
    Some(Point::new(degrees("longitude")?, degrees("latitude")?))
}
