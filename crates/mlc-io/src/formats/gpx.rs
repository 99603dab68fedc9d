//! Reads the tracks, routes and waypoints of a GPX file.

use mlc_map::Point;
use roxmltree::Node;

use crate::Cause;
use crate::input::xml::{self, children};
use crate::shapes::attributes;
use crate::shapes::collection::Shapes;
use crate::shapes::labels::{Label, role_of_layer};
use crate::shapes::outlines::{closes, is_loop};
use crate::shapes::role::Role;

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
/// next obstacle. So segments are joined until they make a loop, and the next leads elsewhere.
fn track(node: Node, shapes: &mut Shapes) -> Result<(), Cause> {
    let label = label(node);
    let mut walk = Walk::default();
    for segment in children(node, "trkseg") {
        let points = places(segment, "trkpt")?;
        if walk.is_over_before(&points) {
            shapes.add_line(&label, std::mem::take(&mut walk).points)?;
        }
        if is_loop(&points) && !walk.points.is_empty() {
            shapes.add_line(&label, points)?;
        } else {
            walk.extend(points);
        }
    }
    walk.extend(places(node, "trkpt")?);
    shapes.add_line(&label, walk.points)
}

/// The segments since the last loop was closed.
#[derive(Default)]
struct Walk {
    points: Vec<Point>,
    length: f64,
}

impl Walk {
    fn extend(&mut self, segment: Vec<Point>) {
        for point in segment {
            self.length += self.points.last().map_or(0.0, |last| last.distance(point));
            self.points.push(point);
        }
    }

    /// Whether the walk is a loop, and `next` neither goes on from its end nor narrows the gap to its start.
    fn is_over_before(&self, next: &[Point]) -> bool {
        let ([start, .., end], [next_start, ..]) = (&self.points[..], next) else { return false };
        let (gap, next_end) = (start.distance(*end), next[next.len() - 1]);
        let goes_on = next_start.distance(*end) < gap || next_end.distance(*start) < gap;
        closes(&self.points, self.length) && !goes_on
    }
}

/// GPX's `type` is mostly an activity, such as walking, so it counts only if it names an obstacle.
fn label(node: Node) -> Label {
    let name = xml::child_text(node, "name").map(|name| ("name", name));
    let kind = xml::child_text(node, "type").map_or(Role::Unknown, |kind| role_of_layer(&kind));
    attributes::label(name.as_slice(), false).in_layer(kind, false)
}

fn places(node: Node, tag: &'static str) -> Result<Vec<Point>, Cause> {
    children(node, tag).map(|point| xml::place(point, "lon", "lat")).collect()
}
