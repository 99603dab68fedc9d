//! Collects the tracks, routes and waypoints of a GPX file.

use roxmltree::Node;

use crate::Cause;
use crate::input::xml::{self, children, descendants};
use crate::shapes::attributes;
use crate::shapes::collection::Shapes;

pub(crate) fn collect(bytes: &[u8], shapes: &mut Shapes) -> Result<(), Cause> {
    let source = xml::decode(bytes)?;
    let document = xml::parse(&source, &["gpx"])?;
    shapes.declare_degrees();
    let place = |node: Node| xml::place(node, "lon", "lat");
    // GPX's `type` is an activity, such as walking, so only the name gives a role.
    let label = |node: Node| {
        let name = xml::child_text(node, "name").map(|name| ("name", name));
        attributes::label(name.as_slice(), false)
    };
    let root = document.root_element();
    for line in root.children().filter(|&node| xml::is(node, "trk") || xml::is(node, "rte")) {
        // A track's segments are one walk, cut where the receiver lost its fix.
        let points = descendants(line, "trkpt").chain(children(line, "rtept"));
        shapes.add_line(&label(line), points.map(place).collect::<Result<_, _>>()?)?;
    }
    children(root, "wpt").try_for_each(|point| shapes.add_mark(&label(point), Some(place(point)?)))
}
