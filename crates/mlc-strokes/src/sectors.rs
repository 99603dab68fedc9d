//! Splits a room into sectors, each to be swept at an angle of its own.
//!
//! The angle changes the cost only at boundaries: where ranks end, and where they meet a wall at a
//! slant. So the room is triangulated, each triangle is labelled with a sweep direction, and every
//! wall and every seam between two directions has a price. Alpha-expansion (Boykov, Veksler and
//! Zabih, 2001) lowers the sum, with one minimum cut for each step.

use mlc_map::{Point, Region, subdivide};
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use crate::min_cut::Network;
use crate::variation::Varied;
use crate::{SweepTask, tuning, wall_lines};

/// The minimum cut needs integers, so prices are in these fractions of a tool width.
const UNITS_PER_WIDTH: f64 = 1e3;

type Cdt = ConstrainedDelaunayTriangulation<WallVertex>;

struct Triangle {
    corners: [Point; 3],
    /// Each side, from that corner to the next. A side on a wall is projected onto its wall line.
    sides: [Point; 3],
    /// The triangle beyond each side.
    neighbours: [Option<usize>; 3],
}

/// A vertex, and the unit direction of the wall line that leaves it.
struct WallVertex(Point, Point);

impl HasPosition for WallVertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        spade::mitigate_underflow(Point2::new(self.0.x, self.0.y))
    }
}

/// The sectors of `room`, the largest first, each with one of `angles`.
pub(crate) fn split(task: &SweepTask, room: &Region, angles: &[f64]) -> Vec<(Region, f64)> {
    let triangles = triangulate(room, task.tool.width);
    let axes = angles.iter().map(|&angle| Point::from_angle(angle));
    let directions: Vec<Point> = axes.flat_map(|axis| [axis, axis.left()]).collect();
    let turn = task.varied(Varied::SectorTurn, task.price.of_quarter_turn() / task.tool.width);
    let slant = task.varied(Varied::SectorSlant, tuning::SLANT_PRICE);
    let price = |side: Point, label: usize| {
        (UNITS_PER_WIDTH * boundary_price(side, directions[label], turn, slant) / task.tool.width)
            as i64
    };
    let sides = triangles.iter().flat_map(|triangle| triangle.sides);
    let prices: Vec<i64> =
        sides.flat_map(|side| (0..directions.len()).map(move |label| price(side, label))).collect();
    let mut labels = vec![0; triangles.len()];
    for label in (1..directions.len()).chain([0]) {
        expand(&triangles, &mut labels, label, &|side, label| {
            prices[side * directions.len() + label]
        });
    }
    let mut sectors = Vec::new();
    for (number, &angle) in angles.iter().enumerate() {
        let members = triangles.iter().zip(&labels).filter(|&(_, label)| label / 2 == number);
        let rings: Vec<Vec<Point>> =
            members.map(|(triangle, _)| triangle.corners.to_vec()).collect();
        let parts = Region::from_windings(&rings).parts();
        sectors.extend(parts.into_iter().map(|sector| (sector, angle)));
    }
    sectors.sort_by(|a, b| b.0.area().total_cmp(&a.0.area()));
    sectors
}

/// The extra metres that ranks in `direction` drive at a boundary, if a quarter turn costs `turn` tool widths,
/// and a metre of wall that they meet at a slant costs `slant` metres.
fn boundary_price(side: Point, direction: Point, turn: f64, slant: f64) -> f64 {
    let (across, along) = (side.cross(direction).abs(), side.dot(direction).abs());
    let askew = (across / (tuning::FULL_SLANT * along)).min(1.0);
    across * turn + tuning::SPARE_RANK * (side.length() - across) + slant * along * askew
}

/// Gives `label` to the set of triangles for which that lowers the price most. `price` takes the
/// number of a side, counting three to a triangle, and a label.
fn expand(
    triangles: &[Triangle],
    labels: &mut [usize],
    label: usize,
    price: &impl Fn(usize, usize) -> i64,
) {
    let mut network = Network::new(triangles.len() + 2);
    let (source, sink) = (triangles.len(), triangles.len() + 1);
    // What taking the label adds. Triangles left on the source's side of the cut take it.
    let mut added = vec![0; triangles.len()];
    for (one, triangle) in triangles.iter().enumerate() {
        for (side, neighbour) in (3 * one..).zip(triangle.neighbours) {
            let seam =
                |a: usize, b: usize| if a == b { 0 } else { price(side, a) + price(side, b) };
            match neighbour {
                None => added[one] += price(side, label) - price(side, labels[one]),
                Some(other) if one < other => {
                    let neither = seam(labels[one], labels[other]);
                    let only_one = seam(label, labels[other]);
                    let only_other = seam(labels[one], label);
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
    for (old, takes) in labels.iter_mut().zip(network.source_side(source, sink)) {
        if takes {
            *old = label;
        }
    }
}

/// No triangles, if rounding makes the cut walls cross.
fn triangulate(room: &Region, tool_width: f64) -> Vec<Triangle> {
    let (mut vertices, mut walls) = (Vec::new(), Vec::new());
    for wall_line in wall_lines::of(room, tool_width) {
        for (&a, &b) in wall_line.points.iter().zip(&wall_line.points[1..]) {
            // The last end is the next edge's first.
            let ends = [a].into_iter().chain(subdivide(a, b, tuning::SEAM_SPACING * tool_width));
            vertices.extend(ends.map(|end| WallVertex(end, wall_line.span.unit())));
            vertices.pop();
        }
        // The wall lines of a ring are in order, and the last comes back to the ring's first vertex.
        let first = walls.len();
        if wall_line.points.last() == Some(&vertices[first].0) {
            walls.extend((first + 1..vertices.len()).map(|index| [index - 1, index]));
            walls.push([vertices.len() - 1, first]);
        }
    }
    let mut crosses = false;
    let mesh = Cdt::try_bulk_load_cdt(vertices, walls, |_| crosses = true);
    let (Ok(mesh), false) = (mesh, crosses) else { return Vec::new() };
    let inside = mlc_transit::Walls::new(room);
    let (mut numbers, mut faces) = (vec![None; mesh.num_all_faces()], Vec::new());
    for face in mesh.inner_faces() {
        if inside.encloses(Point::new(face.center().x, face.center().y)) {
            numbers[face.fix().index()] = Some(faces.len());
            faces.push(face);
        }
    }
    let triangles = faces.into_iter().map(|face| face.adjacent_edges()).map(|edges| Triangle {
        corners: edges.map(|edge| edge.from().data().0),
        sides: edges.map(|edge| {
            let side = edge.to().data().0 - edge.from().data().0;
            let wall_line = edge.from().data().1;
            if edge.is_constraint_edge() { wall_line * wall_line.dot(side) } else { side }
        }),
        neighbours: edges.map(|edge| numbers[edge.rev().face().fix().index()]),
    });
    triangles.collect()
}
