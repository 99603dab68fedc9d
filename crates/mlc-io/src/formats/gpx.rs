//! Reads the tracks, routes and waypoints of a GPX file.

use mlc_map::Point;
use roxmltree::Node;

use crate::Cause;
use crate::input::xml::{self, children};
use crate::shapes::attributes;
use crate::shapes::collection::Shapes;
use crate::shapes::outlines::{closes, is_loop};
use crate::shapes::roles::Label;

pub(super) fn read(bytes: &[u8]) -> Result<Shapes, Cause> {
    xml::read(bytes, &["gpx"], |root| {
        let mut shapes = Shapes::in_degrees();
        for node in root.children() {
            if xml::is(node, "trk") {
                track(node, &mut shapes)?;
            } else if xml::is(node, "rte") {
                shapes.add_line(&label(node), places(node, "rtept")?)?;
            } else if xml::is(node, "wpt") {
                shapes.add_mark(&label(node), xml::place(node, "lon", "lat")?)?;
            }
        }
        Ok(shapes)
    })
}

/// A new segment begins where the receiver lost its fix, or where someone paused it to walk to the
/// next obstacle. So segments are joined until they make a loop.
fn track(node: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    let label = label(node);
    let mut walk = Walk::default();
    for segment in children(node, "trkseg") {
        let points = places(segment, "trkpt")?;
        if is_loop(&points) {
            shapes.add_line(&label, points)?;
        } else if let Some(whole) = walk.extend(points) {
            shapes.add_line(&label, whole)?;
        }
    }
    walk.points.extend(places(node, "trkpt")?);
    shapes.add_line(&label, walk.points)
}

/// The segments since the last loop was closed.
#[derive(Default)]
struct Walk {
    points: Vec<Point>,
    length: f64,
}

impl Walk {
    /// Gives the whole walk, and begins a new one, if `segment` closes it.
    fn extend(&mut self, segment: Vec<Point>) -> Option<Vec<Point>> {
        for point in segment {
            self.length += self.points.last().map_or(0.0, |last| last.distance(point));
            self.points.push(point);
        }
        closes(&self.points, self.length).then(|| std::mem::take(self).points)
    }
}

/// GPX's `type` is an activity, such as walking, so only the name gives a role.
fn label(node: Node) -> Label {
    let name = xml::child_text(node, "name").map(|name| ("name", name));
    attributes::label(name.as_slice(), false)
}

fn places(node: Node, tag: &'static str) -> Result<Vec<Point>, Cause> {
    children(node, tag).map(|point| xml::place(point, "lon", "lat")).collect()
}
