//! Reads the maps that the Sunray app exports for an Ardumower or an Alfred.

use mlc_map::Point;

use crate::Cause;
use crate::input::node::Node;
use crate::shapes::collection::Shapes;
use crate::shapes::labels::Label;
use crate::shapes::role::Role;

/// The export is a list of maps, and some programs save one of them alone.
pub(super) fn is_export(root: Node) -> bool {
    let is_map = |node: Node| node.get("perimeter").is_some();
    is_map(root) || root.list(|item| Ok(is_map(item))).is_ok_and(|found| found.contains(&true))
}

pub(super) fn read(root: Node) -> Result<Shapes, Cause> {
    let mut shapes = Shapes::in_metres();
    if root.get("perimeter").is_some() {
        map(root, &mut shapes)?;
    } else {
        root.list(|node| map(node, &mut shapes))?;
    }
    Ok(shapes)
}

/// The app has a fixed number of maps, and exports the empty ones too.
fn map(node: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    let name = node.optional("name", Node::text)?;
    let perimeter = node.optional("perimeter", points)?.unwrap_or_default();
    shapes.add_polygons(&Label::with_role(Role::Area, name), vec![vec![perimeter]])?;
    for ring in node.optional("exclusions", |rings| rings.list(points))?.unwrap_or_default() {
        shapes.add_polygons(&Label::with_role(Role::Exclusion, None), vec![vec![ring]])?;
    }
    // These lead from the lawn to the charger, and the mower drives them by itself.
    let way_to_dock = node.optional("dockpoints", points)?.unwrap_or_default();
    shapes.add_line(&Label::with_role(Role::Dock, None), way_to_dock)
}

fn points(list: Node) -> Result<Vec<Point>, Cause> {
    list.list(|point| point.named_point())
}
