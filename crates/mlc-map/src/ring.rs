//! Closed outlines, each given by its corners. The first corner is not repeated.

use crate::Point;

/// The edges of `ring` in order. The last leads back to the first corner.
#[inline]
pub fn ring_edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + Clone + '_ {
    // Indexing is quicker in inner loops than chaining iterators is.
    let next = |index: usize| if index + 1 == ring.len() { 0 } else { index + 1 };
    (0..ring.len()).map(move |index| (ring[index], ring[next(index)]))
}

/// The area inside `ring`, which is positive if it runs anticlockwise.
pub fn signed_area(ring: &[Point]) -> f64 {
    // Measured from the ring itself, since coordinates in the millions would drown the products.
    ring_edges(ring).map(|(a, b)| (a - ring[0]).cross(b - ring[0])).sum::<f64>() / 2.0
}
