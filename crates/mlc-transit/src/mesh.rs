//! The constrained Delaunay triangulation of a region.

use mlc_map::Point;
use rustc_hash::FxHashMap;
use spade::handles::{FixedDirectedEdgeHandle, FixedVertexHandle};
use spade::{ConstrainedDelaunayTriangulation, Point2, PositionInTriangulation, Triangulation};

use crate::dead_ends::DeadEnds;
use crate::edge::{Edge, face};
use crate::search::fan;

/// The region's rings cross, or hold a coordinate that is not a number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the outline of the free space crosses itself; repair the map's polygons")]
#[non_exhaustive]
pub struct MeshError;

pub(crate) struct Mesh {
    triangulation: ConstrainedDelaunayTriangulation<Point2<f64>>,
    is_free: Vec<bool>,
    pub(crate) dead_ends: DeadEnds,
    /// For each vertex with one fan of free triangles around it, the last of them clockwise and anticlockwise.
    fan_ends: Vec<Option<[FixedDirectedEdgeHandle; 2]>>,
    /// The vertex for each point of each ring, with the first point again after each ring.
    vertices: Vec<u32>,
}

impl Mesh {
    pub(crate) fn new(rings: &[Vec<Point>]) -> Result<Self, MeshError> {
        let count = rings.iter().map(Vec::len).sum();
        let mut numbers = FxHashMap::with_capacity_and_hasher(count, Default::default());
        let (mut points, mut walls, mut vertices) =
            (Vec::with_capacity(count), Vec::with_capacity(count), Vec::new());
        for ring in rings {
            let first = vertices.len();
            for point in ring.iter().chain(ring.first()).map(|&point| to_spade(point)) {
                vertices.push(
                    *numbers
                        .entry([point.x, point.y].map(|value| (value + 0.0).to_be_bytes()))
                        .or_insert_with(|| {
                            points.push(point);
                            points.len() as u32 - 1
                        }),
                );
            }
            let ends =
                vertices[first..].windows(2).map(|ends| [ends[0] as usize, ends[1] as usize]);
            walls.extend(ends.filter(|[from, to]| from != to));
        }
        drop(numbers);
        let mut crosses = false;
        let triangulation =
            ConstrainedDelaunayTriangulation::try_bulk_load_cdt(points, walls, |_| crosses = true);
        let triangulation = triangulation.ok().filter(|_| !crosses).ok_or(MeshError)?;
        let is_free = free_faces(&triangulation);
        let mesh = Self {
            is_free,
            triangulation,
            vertices,
            dead_ends: DeadEnds::default(),
            fan_ends: Vec::new(),
        };
        let portals = mesh.edges().filter(|&side| mesh.is_free(side) && mesh.is_free(side.rev()));
        let dead_ends = DeadEnds::new(mesh.is_free.len(), portals);
        let fan_ends = mesh
            .triangulation
            .vertices()
            .map(|vertex| mesh.only_fan_ends(vertex.out_edges()))
            .collect();
        Ok(Self { dead_ends, fan_ends, ..mesh })
    }

    fn only_fan_ends<'a>(
        &self,
        spokes: impl Iterator<Item = Edge<'a>>,
    ) -> Option<[FixedDirectedEdgeHandle; 2]> {
        let mut ends = [None; 2];
        for spoke in spokes.filter(|&spoke| self.is_free(spoke)) {
            for (end, next) in ends.iter_mut().zip([spoke.cw(), spoke.ccw()]) {
                if !self.is_free(next) && end.replace(spoke.fix()).is_some() {
                    return None;
                }
            }
        }
        Some([ends[0]?, ends[1]?])
    }

    /// The last triangle of the [`fan`] from `first`. It is looked up, since one corner may have hundreds.
    #[inline]
    pub(crate) fn last_of_fan<'a>(&'a self, first: Edge<'a>, anticlockwise: bool) -> Edge<'a> {
        match self.fan_ends[first.from().fix().index()] {
            Some(ends) => self.edge(ends[usize::from(anticlockwise)]),
            None => fan(self, first, anticlockwise).last().unwrap_or(first),
        }
    }

    #[inline]
    pub(crate) fn edge(&self, handle: FixedDirectedEdgeHandle) -> Edge<'_> {
        self.triangulation.directed_edge(handle)
    }

    /// Every side of every triangle, in the order of their numbers.
    pub(crate) fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> {
        self.triangulation.directed_edges()
    }

    /// The sides of the triangle that [`face`] gives this number.
    pub(crate) fn sides(&self, triangle: usize) -> impl Iterator<Item = Edge<'_>> {
        let face = self.triangulation.all_faces().nth(triangle).and_then(|face| face.as_inner());
        face.into_iter().flat_map(|face| face.adjacent_edges())
    }

    /// Whether the triangle on the left of `edge` is free space.
    #[inline]
    pub(crate) fn is_free(&self, edge: Edge) -> bool {
        self.is_free[face(edge)]
    }

    /// A side of each free triangle that holds `point`. `hint` is the number of a ring point near it.
    pub(crate) fn locate(&self, point: Point, hint: usize) -> Vec<Edge<'_>> {
        if !point.is_in_range() {
            return Vec::new();
        }
        let mesh = &self.triangulation;
        let hint = FixedVertexHandle::from_index(self.vertices[hint] as usize);
        let mut sides = match mesh.locate_with_hint(to_spade(point), hint) {
            PositionInTriangulation::OnVertex(vertex) => mesh.vertex(vertex).out_edges().collect(),
            PositionInTriangulation::OnEdge(edge) => vec![self.edge(edge), self.edge(edge).rev()],
            PositionInTriangulation::OnFace(face) => vec![mesh.face(face).adjacent_edge()],
            _ => Vec::new(),
        };
        sides.retain(|&side| self.is_free(side));
        sides
    }
}

/// Which triangles are free space, by a flood fill from outside. Crossing a wall switches between
/// obstacle and free space.
fn free_faces(triangulation: &ConstrainedDelaunayTriangulation<Point2<f64>>) -> Vec<bool> {
    let mut is_free = vec![false; triangulation.num_all_faces()];
    let mut seen = is_free.clone();
    seen[triangulation.outer_face().index()] = true;
    let mut exits: Vec<_> = triangulation.convex_hull().map(|edge| edge.fix()).collect();
    while let Some(exit) = exits.pop() {
        let exit = triangulation.directed_edge(exit);
        let entry = exit.rev();
        if !std::mem::replace(&mut seen[face(entry)], true) {
            is_free[face(entry)] = is_free[face(exit)] != exit.is_constraint_edge();
            exits.extend([entry.next().fix(), entry.prev().fix()]);
        }
    }
    is_free
}

fn to_spade(point: Point) -> Point2<f64> {
    spade::mitigate_underflow(Point2::new(point.x, point.y))
}
