//! The directed sides of the triangles of the mesh.

use mlc_map::Point;
use spade::handles::DirectedEdgeHandle;
use spade::{CdtEdge, Point2};

/// A side of a triangle, which lies on its left.
pub(crate) type Edge<'a> = DirectedEdgeHandle<'a, Point2<f64>, (), CdtEdge<()>, ()>;

/// The number of the triangle on the left of `edge`.
#[inline]
pub(crate) fn face(edge: Edge) -> usize {
    edge.face().fix().index()
}

#[inline]
pub(crate) fn tail(edge: Edge) -> Point {
    let position = edge.from().position();
    Point::new(position.x, position.y)
}

#[inline]
pub(crate) fn head(edge: Edge) -> Point {
    tail(edge.rev())
}
