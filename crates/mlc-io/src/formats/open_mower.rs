//! Reads the areas and the dock of OpenMower's `map.json`.

use crate::Cause;
use crate::input::node::Node;
use crate::shapes::collection::Shapes;
use crate::shapes::labels::Label;
use crate::shapes::role::Role;

pub(super) fn read(root: Node) -> Result<Shapes, Cause> {
    let mut shapes = Shapes::in_metres();
    root.need("areas")?.list(|area| {
        let outline = area.need("outline")?.list(|point| point.named_point())?;
        shapes.add_polygons(&label(area, "draft")?, vec![vec![outline]])
    })?;
    root.optional("docking_stations", |docks| {
        docks.list(|dock| {
            let label = Label { role: Role::Dock, ..label(dock, "dock")? };
            shapes.add_mark(&label, dock.need("position")?.named_point()?)
        })
    })?;
    Ok(shapes)
}

fn label(node: Node, default_role: &str) -> Result<Label, Cause> {
    let properties = node.get("properties").unwrap_or(node);
    let role = properties.optional("type", Node::text)?.unwrap_or(default_role);
    let name = properties.optional("name", Node::text)?.filter(|name| !name.is_empty());
    let mut label = Label::new(&[role], name.as_slice(), true);
    label.is_switched_off = properties.optional("active", Node::boolean)? == Some(false);
    Ok(label)
}
