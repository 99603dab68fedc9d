//! Collects the placemarks of a KML file.

use mlc_map::Point;
use roxmltree::Node;

use crate::Cause;
use crate::error::invalid;
use crate::input::text;
use crate::input::xml::{self, children, descendants, is};
use crate::shapes::attributes;
use crate::shapes::collection::Shapes;
use crate::shapes::roles::{Label, Role};

pub(crate) fn collect(bytes: &[u8], shapes: &mut Shapes) -> Result<(), Cause> {
    let source = xml::decode(bytes)?;
    let document = xml::parse(&source, &["kml", "Document", "Folder", "Placemark"])?;
    shapes.declare_degrees();
    walk(document.root_element(), false, shapes)
}

/// `is_forbidden` says whether a folder around `node` has a name such as "Obstacles".
fn walk(node: Node, mut is_forbidden: bool, shapes: &mut Shapes) -> Result<(), Cause> {
    if is(node, "Placemark") {
        return placemark(node, is_forbidden, shapes);
    } else if is(node, "NetworkLink") {
        shapes.warnings.push(
            "it links to another file, which is not fetched; save that file's places into this one"
                .into(),
        );
    } else if is(node, "Folder")
        && let Some(name) = xml::child_text(node, "name")
    {
        is_forbidden |= Label::new(&[], &[&name], true).role == Role::Exclusion;
    }
    node.children().try_for_each(|child| walk(child, is_forbidden, shapes))
}

fn placemark(node: Node, is_forbidden: bool, shapes: &mut Shapes) -> Result<(), Cause> {
    let mut values = Vec::from_iter(xml::child_text(node, "name").map(|name| ("name", name)));
    for data in descendants(node, "Data").chain(descendants(node, "SimpleData")) {
        let value = children(data, "value").next().unwrap_or(data);
        let key = data.attribute("name").and_then(attributes::known_key);
        values.extend(key.map(|key| (key, xml::content(value))));
    }
    let polygons = descendants(node, "Polygon").map(polygon).collect::<Result<Vec<_>, _>>()?;
    let mut label = attributes::label(&values, !polygons.is_empty());
    if is_forbidden && label.role != Role::Exclusion {
        label.role = Role::LikelyObstacle;
    }
    let mut has_geometry = !polygons.is_empty();
    shapes.add_polygons(&label, polygons)?;
    for part in node.descendants() {
        let is_bare_ring = is(part, "LinearRing") && !part.ancestors().any(|up| is(up, "Polygon"));
        if is_bare_ring || is(part, "LineString") {
            shapes.add_line(&label, coordinates(part)?)?;
            has_geometry = true;
        } else if is(part, "Point") && !has_geometry {
            // Beside another geometry, a point only says where to draw the name.
            shapes.add_mark(&label, coordinates(part)?.first().copied())?;
        } else if is(part, "Track") || is(part, "Model") {
            shapes.add_mark(&label, Some(Point::default()).filter(|_| label.role != Role::Dock))?;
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
