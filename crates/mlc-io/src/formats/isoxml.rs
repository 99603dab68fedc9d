//! Collects the fields of ISOXML task data (ISO 11783-10).

use std::collections::BTreeSet;

use mlc_map::Point;
use roxmltree::Node;

use crate::Cause;
use crate::input::bundle::Bundle;
use crate::input::xml::{self, children};
use crate::shapes::collection::Shapes;
use crate::shapes::rings;
use crate::shapes::roles::{Label, Role};

/// Types of polygon (`PLN`) that are not driven on: water, building, road, obstacle, buffer zone and windbreak.
const OBSTACLES: [&str; 6] = ["3", "4", "5", "6", "11", "12"];
const FIELD_BOUNDARY: &str = "1";
/// Types of line (`LSG`).
const OUTER_RING: &str = "1";
const INNER_RING: &str = "2";
const OBSTACLE_LINE: &str = "9";
/// A type of point (`PNT`).
const OBSTACLE_POINT: &str = "5";

pub(crate) fn collect(bundle: &mut Bundle, name: &str, shapes: &mut Shapes) -> Result<(), Cause> {
    shapes.declare_degrees();
    let source = xml::decode(&bundle.need(name)?)?;
    let document = xml::parse(&source, &["ISO11783_TaskData", "XFC"])?;
    let folder = &name[..name.rfind('/').map_or(0, |slash| slash + 1)];
    let mut seen = BTreeSet::new();
    for node in document.root_element().children() {
        let file = node.attribute("A").unwrap_or_default().to_uppercase();
        if xml::is(node, "PFD") {
            field(node, shapes)?;
        } else if xml::is(node, "XFR") && file.starts_with("PFD") && seen.insert(file.clone()) {
            // The standard names each external file for the kind of element in it.
            let source = xml::decode(&bundle.need(&format!("{folder}{file}.XML"))?)?;
            let document = xml::parse(&source, &["XFC"])?;
            children(document.root_element(), "PFD").try_for_each(|node| field(node, shapes))?;
        }
    }
    Ok(())
}

fn field(node: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    let label = |name: Option<&str>, role| Label {
        name: name.filter(|name| !name.is_empty()).map(str::to_owned),
        role,
        ..Label::default()
    };
    let (mut outers, mut holes) = (Vec::new(), Vec::new());
    for polygon in children(node, "PLN") {
        if kind(polygon) == FIELD_BOUNDARY {
            outers.extend(lines(polygon, &[OUTER_RING])?);
            holes.extend(lines(polygon, &[INNER_RING])?);
        } else if OBSTACLES.contains(&kind(polygon)) {
            // Terminals write an obstacle's outline as either kind of ring.
            let outlines = lines(polygon, &[OUTER_RING, INNER_RING, OBSTACLE_LINE])?;
            let outlines = outlines.into_iter().map(|ring| vec![ring]).collect();
            shapes.add_polygons(&label(polygon.attribute("B"), Role::Exclusion), outlines)?;
        } else {
            shapes.skip();
        }
    }
    let obstacle_lines = children(node, "LSG").filter(|&line| kind(line) == OBSTACLE_LINE);
    for mark in obstacle_lines.chain(children(node, "PNT").filter(|&p| kind(p) == OBSTACLE_POINT)) {
        let label = label(mark.attribute("B"), Role::LikelyObstacle);
        shapes.add_mark(&label, Some(Point::default()))?;
    }
    let (polygons, _holes_in_nothing) = rings::grouped(outers, holes)?;
    shapes.add_polygons(&label(node.attribute("C"), Role::Area), polygons)
}

fn kind<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute("A").unwrap_or_default().trim()
}

fn lines(polygon: Node, kinds: &[&str]) -> Result<Vec<Vec<Point>>, Cause> {
    children(polygon, "LSG")
        .filter(|&line| kinds.contains(&kind(line)))
        .map(|line| children(line, "PNT").map(|point| xml::place(point, "D", "C")).collect())
        .collect()
}
