//! Splits a room into wings, each to be swept at an angle of its own.
//!
//! Sweeping costs extra only at boundaries: where ranks end, and where they meet a wall askew. So
//! each triangle of the room takes a sweep direction, and every wall and every seam between two
//! directions has a price. Expansion moves (Boykov, Veksler, Zabih, 2001) lower the sum, each by
//! one minimum cut.

use mlc_map::{Point, Region};
use petgraph::algo::dinics;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use crate::Site;

/// Walls are cut into pieces of this many tool widths, so that seams can start anywhere.
const PIECE: f64 = 2.5;
const ROUNDS: usize = 2;

struct Triangle {
    corners: [Point; 3],
    /// The triangle beyond each side, which runs from that corner to the next.
    neighbours: [Option<usize>; 3],
}

impl Triangle {
    fn side(&self, index: usize) -> Point {
        self.corners[(index + 1) % 3] - self.corners[index]
    }
}

/// The wings of `room`, the largest first, each with one of `angles`.
pub(crate) fn split(site: &Site, room: &Region, angles: &[f64]) -> Vec<(Region, f64)> {
    let triangles = triangulate(room, PIECE * site.tool.width);
    let directions: Vec<Point> = angles
        .iter()
        .flat_map(|&angle| [Point::from_angle(angle), Point::from_angle(angle).left()])
        .collect();
    let turn = site.price.of_quarter_turn() / site.tool.width;
    let price = |side: Point, label: usize| {
        (1e3 * boundary_price(side, directions[label], turn) / site.tool.width) as u64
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
    price: &impl Fn(Point, usize) -> u64,
) {
    let mut graph = DiGraph::<(), u64>::new();
    let nodes: Vec<NodeIndex> = (0..triangles.len() + 2).map(|_| graph.add_node(())).collect();
    let (source, sink) = (nodes[triangles.len()], nodes[triangles.len() + 1]);
    // What taking the label adds. Triangles left on the source's side of the cut take it.
    let mut added = vec![0i64; triangles.len()];
    for (one, triangle) in triangles.iter().enumerate() {
        for (index, neighbour) in triangle.neighbours.into_iter().enumerate() {
            let side = triangle.side(index);
            let seam = |a: usize, b: usize| {
                if a == b { 0 } else { (price(side, a) + price(side, b)) as i64 }
            };
            match neighbour {
                None => added[one] += price(side, label) as i64 - price(side, labels[one]) as i64,
                Some(other) if one < other => {
                    let (neither, only_one, only_other) = (
                        seam(labels[one], labels[other]),
                        seam(label, labels[other]),
                        seam(labels[one], label),
                    );
                    let shared = only_one + only_other - neither;
                    added[one] += only_one - neither - shared / 2;
                    added[other] += only_other - neither - (shared - shared / 2);
                    graph.add_edge(nodes[one], nodes[other], (shared / 2) as u64);
                    graph.add_edge(nodes[other], nodes[one], (shared - shared / 2) as u64);
                }
                Some(_) => {}
            }
        }
    }
    for (&node, &added) in nodes.iter().zip(&added).filter(|(_, added)| **added != 0) {
        let (from, to) = if added < 0 { (source, node) } else { (node, sink) };
        graph.add_edge(from, to, added.unsigned_abs());
    }
    let (_, flows) = dinics(&graph, source, sink);
    let (mut takes, mut open) = (vec![false; nodes.len()], vec![source]);
    while let Some(node) = open.pop() {
        if !std::mem::replace(&mut takes[node.index()], true) {
            open.extend(
                graph
                    .edges(node)
                    .filter(|edge| flows[edge.id().index()] < *edge.weight())
                    .map(|edge| edge.target()),
            );
            let incoming = graph.edges_directed(node, petgraph::Incoming);
            open.extend(
                incoming.filter(|edge| flows[edge.id().index()] > 0).map(|edge| edge.source()),
            );
        }
    }
    labels.iter_mut().zip(takes).filter(|(_, takes)| *takes).for_each(|(old, _)| *old = label);
}

/// No triangles, if rounding makes the cut walls cross.
fn triangulate(room: &Region, piece: f64) -> Vec<Triangle> {
    let (mut points, mut walls) = (Vec::new(), Vec::new());
    for ring in room.rings() {
        let first = points.len();
        for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let count = (a.distance(b) / piece).ceil().max(1.0);
            let cuts = (0..count as usize).map(|index| a.lerp(b, index as f64 / count));
            points
                .extend(cuts.map(|point| spade::mitigate_underflow(Point2::new(point.x, point.y))));
        }
        walls.extend(
            (first..points.len())
                .map(|index| [index, if index + 1 == points.len() { first } else { index + 1 }]),
        );
    }
    let mut crosses = false;
    let mesh =
        ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(points, walls, |_| {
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
    let triangles = faces.into_iter().map(|face| face.adjacent_edges()).map(|sides| Triangle {
        corners: sides.map(|side| Point::new(side.from().position().x, side.from().position().y)),
        neighbours: sides.map(|side| numbers[side.rev().face().fix().index()]),
    });
    triangles.collect()
}
