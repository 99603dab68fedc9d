//! A wedge of sight lines from one point, as it crosses the triangles of the mesh.

use mlc_map::{Point, crossing_share};

/// The line from `tail` through `head`. Keeping both points keeps side tests exact.
#[derive(Clone, Copy)]
pub(crate) struct Ray {
    pub(crate) tail: Point,
    pub(crate) head: Point,
}

impl Ray {
    /// Positive if `point` is on the left, negative if on the right, and exactly zero on the line.
    #[inline]
    pub(crate) fn side(self, point: Point) -> f64 {
        let coord = |point: Point| robust::Coord { x: point.x, y: point.y };
        robust::orient2d(coord(self.tail), coord(self.head), coord(point))
    }

    /// The point of the segment `ab` that is on the line, or nearest to being so.
    fn meet(self, a: Point, b: Point, if_parallel: Point) -> Point {
        let share = crossing_share([a, b], [self.head, self.tail]);
        if share.is_finite() { a.lerp(b, share.clamp(0.0, 1.0)) } else { if_parallel }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Cone {
    /// The bend that the sight lines start from.
    pub(crate) bend: u32,
    /// The number of the side by which the cone enters its next triangle. It runs from the cone's left to its right.
    pub(crate) portal: u32,
    pub(crate) left: Ray,
    pub(crate) right: Ray,
}

impl Cone {
    pub(crate) fn holds(&self, point: Point) -> bool {
        self.left.side(point) <= 0.0 && self.right.side(point) >= 0.0
    }

    /// The left and right ends of the part of the portal that is in the cone.
    pub(crate) fn window(&self, (from, to): (Point, Point)) -> (Point, Point) {
        (self.left.meet(from, to, from), self.right.meet(from, to, to))
    }

    /// A lower bound on the way from `apex` to `goal` through the part of the portal in the cone.
    pub(crate) fn least_length(
        &self,
        apex: Point,
        (from, to): (Point, Point),
        mut goal: Point,
    ) -> f64 {
        // A goal on the near side of the portal is as far as its mirror image.
        let ahead = (to - from).left();
        let depth = (goal - from).dot(ahead);
        if depth < 0.0 {
            goal = goal - ahead * (2.0 * depth / ahead.dot(ahead));
        }
        let side = |ray: Ray| (ray.head - ray.tail).cross(goal - apex);
        let via = |point: Point| apex.distance(point) + point.distance(goal);
        match (side(self.left) > 0.0, side(self.right) < 0.0) {
            (true, false) => via(self.left.meet(from, to, from)),
            (false, true) => via(self.right.meet(from, to, to)),
            _ => apex.distance(goal),
        }
    }
}
