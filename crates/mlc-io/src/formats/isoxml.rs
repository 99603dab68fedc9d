//! Reads the fields of ISOXML task data (ISO 11783-10).

use std::collections::BTreeSet;

use mlc_map::Point;
use roxmltree::Node;

use crate::Cause;
use crate::input::bundle::Bundle;
use crate::input::xml::{self, children, descendants};
use crate::shapes::collection::{NO_AREA, Shapes};
use crate::shapes::labels::Label;
use crate::shapes::nesting;
use crate::shapes::outlines::is_loop;
use crate::shapes::role::Role;

/// Types of polygon (`PLN`) that are not driven on: water, building, road, obstacle, buffer zone and windbreak.
const OBSTACLES: [&str; 6] = ["3", "4", "5", "6", "11", "12"];
const FIELD_BOUNDARY: &str = "1";
/// Types of line (`LSG`).
const OUTER_RING: &str = "1";
const INNER_RING: &str = "2";
const FENCE: &str = "7";
const FLAG_LINE: &str = "8";
const OBSTACLE_LINE: &str = "9";
/// Types of point (`PNT`).
const FLAG_POINT: &str = "1";
const OBSTACLE_POINT: &str = "5";

const FLAGS: &str = "flags, which may mark obstacles";

pub(super) fn read(bundle: &mut Bundle, name: &str) -> Result<Shapes, Cause> {
    let folder = &name[..name.rfind('/').map_or(0, |slash| slash + 1)];
    xml::read(&bundle.need(name)?, &["ISO11783_TaskData", "XFC"], |root| {
        let (mut shapes, mut seen) = (Shapes::in_degrees(), BTreeSet::new());
        for node in root.children() {
            let file = node.attribute("A").unwrap_or_default().to_uppercase();
            if xml::is(node, "PFD") {
                field(node, &mut shapes)?;
            } else if xml::is(node, "TSK") {
                for polygon in descendants(node, "PLN").filter(|&polygon| is_obstacle(polygon)) {
                    obstacle_polygon(polygon, &mut shapes)?;
                }
            } else if xml::is(node, "XFR") && file.starts_with("PFD") && seen.insert(file.clone()) {
                // The standard names each external file for the kind of element in it.
                xml::read(&bundle.need(&format!("{folder}{file}.XML"))?, &["XFC"], |root| {
                    children(root, "PFD").try_for_each(|node| field(node, &mut shapes))
                })?;
            }
        }
        Ok(shapes)
    })
}

fn field(node: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    let (mut outlines, mut holes) = (Vec::new(), Vec::new());
    for polygon in descendants(node, "PLN") {
        let is_boundary = kind(polygon) == FIELD_BOUNDARY && polygon.parent() == Some(node);
        if is_obstacle(polygon) {
            obstacle_polygon(polygon, shapes)?;
            continue;
        }
        for line in children(polygon, "LSG") {
            match kind(line) {
                OUTER_RING if is_boundary => outlines.push(points(line)?),
                INNER_RING if is_boundary => holes.push(points(line)?),
                OUTER_RING | INNER_RING => {
                    shapes.skip("polygons that are neither boundaries nor obstacles")
                }
                // In a polygon, a ring need not repeat its first point.
                OBSTACLE_LINE => obstacle(name_of(line), points(line)?, shapes)?,
                _ => other_line(line, shapes)?,
            }
        }
    }
    for line in children(node, "LSG") {
        other_line(line, shapes)?;
    }
    for point in children(node, "PNT") {
        match kind(point) {
            OBSTACLE_POINT => obstacle(name_of(point), vec![xml::place(point, "D", "C")?], shapes)?,
            FLAG_POINT => shapes.skip(FLAGS),
            _ => shapes.skip(NO_AREA),
        }
    }
    let stray_holes = nesting::strays(&outlines, &holes)?;
    let label = Label::with_role(Role::Area, node.attribute("C"));
    shapes.add_feature(&label, nesting::with_holes(outlines, &holes)?, stray_holes)
}

fn is_obstacle(polygon: Node) -> bool {
    OBSTACLES.contains(&kind(polygon))
}

/// Terminals write an obstacle's outline as any type of line, or give only a point.
fn obstacle_polygon(polygon: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    for line in children(polygon, "LSG") {
        obstacle(name_of(polygon).or(name_of(line)), points(line)?, shapes)?;
    }
    obstacle(name_of(polygon), points(polygon)?, shapes)
}

/// A line that is no ring of a polygon.
fn other_line(line: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    match kind(line) {
        OBSTACLE_LINE | INNER_RING if is_loop(&points(line)?) => {
            obstacle(name_of(line), points(line)?, shapes)
        }
        // A fence that closes may run round the field itself, which only its place can tell.
        OBSTACLE_LINE | FENCE => {
            shapes.add_line(&Label::with_role(Role::LikelyObstacle, name_of(line)), points(line)?)
        }
        other => {
            shapes.skip(if other == FLAG_LINE { FLAGS } else { NO_AREA });
            Ok(())
        }
    }
}

/// An obstacle may be one point, or two. The file cannot be redrawn on a terminal, so that is no error.
fn obstacle(name: Option<&str>, ring: Vec<Point>, shapes: &mut Shapes) -> Result<(), Cause> {
    match ring.first() {
        Some(&first) if mlc_map::signed_area(&ring) == 0.0 => {
            shapes.add_mark(&Label::with_role(Role::LikelyObstacle, name), first)
        }
        _ => shapes.add_polygons(&Label::with_role(Role::Exclusion, name), vec![vec![ring]]),
    }
}

fn kind<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute("A").unwrap_or_default().trim()
}

fn name_of<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    node.attribute("B").filter(|name| !name.is_empty())
}

fn points(parent: Node) -> Result<Vec<Point>, Cause> {
    children(parent, "PNT").map(|point| xml::place(point, "D", "C")).collect()
}
