//! Splits a room into wings, each to be swept at an angle of its own.
//!
//! Sweeping costs extra only at boundaries: where ranks end, and where they meet a wall askew. So
//! each triangle of the room takes a sweep direction, and every wall and every seam between two
//! directions has a price. Expansion moves (Boykov, Veksler, Zabih, 2001) lower the sum, each by
//! one minimum cut.

use mlc_map::{Point, Region, subdivide};
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use crate::min_cut::Network;
use crate::{Site, trends};

/// Walls are cut into pieces of this many tool widths, so that seams can start anywhere.
const PIECE: f64 = 2.5;
const ROUNDS: usize = 2;

struct Triangle {
    corners: [Point; 3],
    /// Each side, from that corner to the next. Along a wall it is only the part that follows the wall's trend.
    sides: [Point; 3],
    /// The triangle beyond each side.
    neighbours: [Option<usize>; 3],
}

/// A vertex, and the unit trend of the wall that leaves it.
struct Vertex(Point, Point);

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        spade::mitigate_underflow(Point2::new(self.0.x, self.0.y))
    }
}

/// The wings of `room`, the largest first, each with one of `angles`.
pub(crate) fn split(site: &Site, room: &Region, angles: &[f64]) -> Vec<(Region, f64)> {
    let triangles = triangulate(room, site.tool.width);
    let directions: Vec<Point> = angles
        .iter()
        .flat_map(|&angle| [Point::from_angle(angle), Point::from_angle(angle).left()])
        .collect();
    let turn = site.price.of_quarter_turn() / site.tool.width;
    let price = |side: Point, label: usize| {
        (1e3 * boundary_price(side, directions[label], turn) / site.tool.width) as i64
    };
    let mut labels = vec![0; triangles.len()];
    for label in (0..ROUNDS).flat_map(|_| (1..directions.len()).chain([0])) {
        expand(&triangles, &mut labels, label, &price);
    }
    let mut wings = Vec::new();
    for (number, &angle) in angles.iter().enumerate() {
        let members = triangles.iter().zip(&labels).filter(|&(_, label)| label / 2 == number);
        let rings: Vec<Vec<Point>> =
            members.map(|(triangle, _)| triangle.corners.to_vec()).collect();
        wings.extend(Region::from_windings(&rings).parts().into_iter().map(|wing| (wing, angle)));
    }
    wings.sort_by(|a, b| b.0.area().total_cmp(&a.0.area()));
    wings
}

/// The extra metres that ranks in `direction` drive at a boundary, if a quarter turn costs `turn` tool widths.
fn boundary_price(side: Point, direction: Point, turn: f64) -> f64 {
    /// A rank along the boundary that is only partly needed.
    const SPARE_RANK: f64 = 0.35;
    let (across, along) = (side.cross(direction).abs(), side.dot(direction).abs());
    let askew = (across / (0.04 * along)).min(1.0);
    across * turn + SPARE_RANK * (side.length() - across) + 0.5 * along * askew
}

/// Gives `label` to the set of triangles for which that lowers the price most.
fn expand(
    triangles: &[Triangle],
    labels: &mut [usize],
    label: usize,
    price: &impl Fn(Point, usize) -> i64,
) {
    let mut network = Network::new(triangles.len() + 2);
    let (source, sink) = (triangles.len(), triangles.len() + 1);
    // What taking the label adds. Triangles left on the source's side of the cut take it.
    let mut added = vec![0; triangles.len()];
    for (one, triangle) in triangles.iter().enumerate() {
        for (side, neighbour) in triangle.sides.into_iter().zip(triangle.neighbours) {
            let seam =
                |a: usize, b: usize| if a == b { 0 } else { price(side, a) + price(side, b) };
            match neighbour {
                None => added[one] += price(side, label) - price(side, labels[one]),
                Some(other) if one < other => {
                    let neither = seam(labels[one], labels[other]);
                    let (only_one, only_other) =
                        (seam(label, labels[other]), seam(labels[one], label));
                    let shared = only_one + only_other - neither;
                    added[one] += only_one - neither - shared / 2;
                    added[other] += only_other - neither - (shared - shared / 2);
                    network.join(one, other, shared / 2, shared - shared / 2);
                }
                Some(_) => {}
            }
        }
    }
    for (node, &added) in added.iter().enumerate().filter(|(_, added)| **added != 0) {
        let (from, to) = if added < 0 { (source, node) } else { (node, sink) };
        network.join(from, to, added.abs(), 0);
    }
    let takers =
        labels.iter_mut().zip(network.source_side(source, sink)).filter(|(_, takes)| *takes);
    takers.for_each(|(old, _)| *old = label);
}

/// No triangles, if rounding makes the cut walls cross.
fn triangulate(room: &Region, tool_width: f64) -> Vec<Triangle> {
    let (mut vertices, mut walls) = (Vec::new(), Vec::new());
    for trend in trends::of(room, tool_width) {
        for (&a, &b) in trend.points.iter().zip(&trend.points[1..]) {
            // The last end is the next edge's first.
            let ends = [a].into_iter().chain(subdivide(a, b, PIECE * tool_width));
            vertices.extend(ends.map(|end| Vertex(end, trend.span.unit())));
            vertices.pop();
        }
        // The trends of a ring are in order, and the last comes back to the ring's first vertex.
        let first = walls.len();
        if trend.points.last() == Some(&vertices[first].0) {
            walls.extend(
                (first..vertices.len()).map(|index| {
                    [index, if index + 1 == vertices.len() { first } else { index + 1 }]
                }),
            );
        }
    }
    let mut crosses = false;
    let mesh =
        ConstrainedDelaunayTriangulation::<Vertex>::try_bulk_load_cdt(vertices, walls, |_| {
            crosses = true
        });
    let Some(mesh) = mesh.ok().filter(|_| !crosses) else { return Vec::new() };
    let inside = mlc_transit::Walls::new(room);
    let (mut numbers, mut faces) = (vec![None; mesh.num_all_faces()], Vec::new());
    for face in mesh
        .inner_faces()
        .filter(|face| inside.encloses(Point::new(face.center().x, face.center().y)))
    {
        numbers[face.fix().index()] = Some(faces.len());
        faces.push(face);
    }
    let triangles = faces.into_iter().map(|face| face.adjacent_edges()).map(|edges| Triangle {
        corners: edges.map(|edge| edge.from().data().0),
        sides: edges.map(|edge| {
            let (side, trend) = (edge.to().data().0 - edge.from().data().0, edge.from().data().1);
            if edge.is_constraint_edge() { trend * trend.dot(side) } else { side }
        }),
        neighbours: edges.map(|edge| numbers[edge.rev().face().fix().index()]),
    });
    triangles.collect()
}
