//! Collects the areas and the dock of OpenMower's `map.json`.

use mlc_map::Point;

use crate::input::node::Node;
use crate::shapes::collection::Shapes;
use crate::shapes::roles::{Label, Role};
use crate::{Cause, Coordinates};

pub(crate) fn collect(root: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    shapes.coordinates = Some(Coordinates::Metres);
    root.need("areas")?.list(|area| {
        let label = label(area, "draft")?;
        shapes.add_polygons(&label, vec![vec![area.need("outline")?.list(point)?]])
    })?;
    root.optional("docking_stations", |docks| {
        docks.list(|dock| {
            let label = Label { role: Role::Dock, ..label(dock, "dock")? };
            shapes.add_mark(&label, Some(point(dock.need("position")?)?))
        })
    })?;
    Ok(())
}

fn label(node: Node, default_role: &str) -> Result<Label, Cause> {
    let properties = node.get("properties").unwrap_or(node);
    let role = properties.optional("type", Node::text)?.unwrap_or(default_role);
    let name = properties.optional("name", Node::text)?.filter(|name| !name.is_empty());
    let mut label = Label::new(&[role], name.as_slice(), true);
    label.is_switched_off = properties.optional("active", Node::boolean)? == Some(false);
    Ok(label)
}

fn point(node: Node) -> Result<Point, Cause> {
    Ok(Point::new(node.need("x")?.number()?, node.need("y")?.number()?))
}
