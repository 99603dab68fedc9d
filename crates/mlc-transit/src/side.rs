//! The directed sides of the triangles of the mesh, as half-edges.
//!
//! Triangle `n` has the sides `3 * n` to `3 * n + 2`, anticlockwise. All that a search reads of a
//! triangle is thus in one place in memory.

use mlc_map::Point;

use crate::cone::Ray;

/// The corner of a side whose triangle is not free space.
pub(crate) const BLOCKED: u32 = u32::MAX;
/// The triangle that stands for everything outside the convex hull.
pub(crate) const OUTSIDE: usize = 0;

/// What is stored of a side.
#[derive(Clone, Copy)]
pub(crate) struct HalfEdge {
    pub(crate) tail: Point,
    /// The number of the same side in the triangle beyond.
    pub(crate) twin: u32,
    /// The number of the corner at the tail, or [`BLOCKED`]. A vertex where obstacles touch is several corners.
    pub(crate) corner: u32,
}

/// A side of a triangle, which lies on its left.
#[derive(Clone, Copy)]
pub(crate) struct Side<'a> {
    all: &'a [HalfEdge],
    number: u32,
}

impl<'a> Side<'a> {
    #[inline]
    pub(crate) fn new(all: &'a [HalfEdge], number: u32) -> Self {
        Self { all, number }
    }

    #[inline]
    pub(crate) fn number(self) -> u32 {
        self.number
    }

    #[inline]
    pub(crate) fn triangle(self) -> usize {
        self.number as usize / 3
    }

    #[inline]
    pub(crate) fn tail(self) -> Point {
        self.stored().tail
    }

    #[inline]
    pub(crate) fn head(self) -> Point {
        self.next().tail()
    }

    /// Positive if `point` is on the same side of its line as its triangle, and exactly zero on the line.
    #[inline]
    pub(crate) fn depth(self, point: Point) -> f64 {
        Ray { tail: self.tail(), head: self.head() }.side(point)
    }

    /// The number of the corner at the tail of a free side.
    #[inline]
    pub(crate) fn corner(self) -> usize {
        self.stored().corner as usize
    }

    /// Whether its triangle is free space.
    #[inline]
    pub(crate) fn is_free(self) -> bool {
        self.stored().corner != BLOCKED
    }

    #[inline]
    pub(crate) fn next(self) -> Self {
        let is_last = self.number % 3 == 2;
        Self { number: if is_last { self.number - 2 } else { self.number + 1 }, ..self }
    }

    #[inline]
    pub(crate) fn prev(self) -> Self {
        let is_first = self.number.is_multiple_of(3);
        Self { number: if is_first { self.number + 2 } else { self.number - 1 }, ..self }
    }

    /// The same side in the triangle beyond, where it runs the other way.
    #[inline]
    pub(crate) fn rev(self) -> Self {
        Self { number: self.stored().twin, ..self }
    }

    /// The free triangles around the tail, from this one up to a wall, each as its side that leaves the tail.
    pub(crate) fn fan(self, anticlockwise: bool) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), move |side| {
            let next = side.turned(anticlockwise);
            if next.is_free() && next.number != self.number { Some(next) } else { None }
        })
    }

    /// The next side that leaves the same tail.
    #[inline]
    pub(crate) fn turned(self, anticlockwise: bool) -> Self {
        if anticlockwise { self.prev().rev() } else { self.rev().next() }
    }

    #[inline]
    fn stored(self) -> &'a HalfEdge {
        &self.all[self.number as usize]
    }
}
