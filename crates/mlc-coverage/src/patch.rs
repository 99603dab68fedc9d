//! Small pieces of floor, cut by straight lines.

use std::cell::Cell;

use mlc_map::{Bounds, Point, Region, crosses_right_of, ring_edges};

/// Pieces below this many square metres are rounding.
const LEAST_AREA: f64 = 1e-11;
/// A side of a polygon that is shorter than this many metres is rounding, and its direction means nothing.
const LEAST_SIDE: f64 = 1e-7;
/// Rounding leaves cracks between pieces, which are narrower than this many metres.
const CRACK: f64 = 5e-7;

thread_local! {
    /// Rings to cut in. Cutting is so frequent that allocating them anew would take a third of its time.
    static SCRATCH: Cell<[Vec<Point>; 3]> = Cell::default();
}

/// Some floor, as rings whose signed areas add up to it.
///
/// A ring that is cut by a line stays one ring, with edges of no area along the cut. That keeps
/// cutting simple, and areas exact.
#[derive(Clone, Debug, Default)]
pub struct Patch {
    points: Vec<Point>,
    pieces: Vec<PatchPiece>,
}

#[derive(Clone, Copy, Debug)]
struct PatchPiece {
    start: u32,
    end: u32,
    area: f64,
    bounds: Bounds,
}

impl Patch {
    /// The area, in square metres.
    pub fn area(&self) -> f64 {
        self.pieces.iter().fold(0.0, |area, piece| area + piece.area)
    }

    /// Whether convex, anticlockwise `covers` leave more than `area` square metres of the patch.
    /// It stops at the first sign of that, so around a hole it may say so too soon.
    pub fn is_left_by(&self, covers: &[Vec<Point>], mut area: f64) -> bool {
        let is_covered =
            |ring: &[Point]| covers.iter().any(|cover| relate(ring, cover) == Relation::Within);
        for ring in self.rings().filter(|ring| !is_covered(ring)) {
            let mut piece = Self::default();
            piece.push(ring);
            piece.subtract_all(covers);
            area -= piece.area();
            if area < 0.0 {
                return true;
            }
        }
        false
    }

    /// The pieces joined into a region, which is larger all round by less than a micrometre.
    pub fn to_region(&self) -> Region {
        join(&self.rings().map(<[Point]>::to_vec).collect::<Vec<_>>())
    }

    /// Each piece's ring, with its signed area.
    pub(crate) fn pieces(&self) -> impl Iterator<Item = (&[Point], f64)> {
        self.pieces.iter().map(|piece| (self.ring(piece), piece.area))
    }

    /// Takes away convex, anticlockwise polygons.
    pub(crate) fn subtract_all<'a>(&mut self, covers: impl IntoIterator<Item = &'a Vec<Point>>) {
        for convex in covers {
            self.subtract(convex, Bounds::of(convex.iter().copied()));
        }
    }

    /// Takes away a convex, anticlockwise polygon that lies within `bounds`.
    pub(crate) fn subtract(&mut self, convex: &[Point], bounds: Bounds) {
        // Going backwards, a piece that is removed is replaced by one that is done.
        for index in (0..self.pieces.len()).rev() {
            let piece = self.pieces[index];
            if !piece.bounds.meets(bounds) {
                continue;
            }
            match relate(self.ring(&piece), convex) {
                Relation::Apart => {}
                Relation::Within => _ = self.pieces.swap_remove(index),
                Relation::Across => {
                    self.pieces.swap_remove(index);
                    self.push_outside(&piece, convex);
                }
            }
        }
    }

    /// Adds the parts of `piece` that are outside `convex`, by slicing along each of its sides.
    fn push_outside(&mut self, piece: &PatchPiece, convex: &[Point]) {
        let [mut inner, mut left, mut right] = SCRATCH.take();
        self.ring(piece).clone_into(&mut inner);
        for (a, b) in ring_edges(convex) {
            if pokes_out(&inner, a, b) {
                left.clear();
                right.clear();
                split(&inner, a, b, |point| left.push(point), |point| right.push(point));
                self.push(&right);
                std::mem::swap(&mut inner, &mut left);
            }
        }
        SCRATCH.set([inner, left, right]);
    }

    /// Whether the rings wind around `point`. A point on a ring may go either way.
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.rings().flat_map(ring_edges).filter(|&edge| crosses_right_of(edge, point)).count() % 2
            == 1
    }

    /// The mean of the vertices of the largest piece, which is inside it if it is convex.
    pub(crate) fn middle_of_largest(&self) -> Point {
        let largest = self.pieces.iter().max_by(|a, b| a.area.total_cmp(&b.area));
        let ring = largest.map_or(&[][..], |piece| self.ring(piece));
        ring.iter().fold(Point::default(), |sum, &point| sum + point * (1.0 / ring.len() as f64))
    }

    /// An empty patch with room for a few pieces.
    pub(crate) fn roomy() -> Self {
        Self { points: Vec::with_capacity(60), pieces: Vec::with_capacity(16) }
    }

    pub(crate) fn clear(&mut self) {
        self.points.clear();
        self.pieces.clear();
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    pub(crate) fn rings(&self) -> impl Iterator<Item = &[Point]> {
        self.pieces.iter().map(|piece| self.ring(piece))
    }

    fn ring(&self, piece: &PatchPiece) -> &[Point] {
        &self.points[piece.start as usize..piece.end as usize]
    }

    pub(crate) fn push(&mut self, ring: &[Point]) {
        let start = self.points.len();
        let (mut bounds, mut twice_area) = (Bounds::EMPTY, 0.0);
        self.points.reserve(ring.len());
        for (a, b) in ring_edges(ring) {
            twice_area += (a - ring[0]).cross(b - ring[0]);
            bounds = bounds.with(a);
            // Pieces are used to cut others, where a side that is only rounding would cut at random.
            if (b - a).dot(b - a) > LEAST_SIDE * LEAST_SIDE {
                self.points.push(a);
            }
        }
        let area = twice_area / 2.0;
        let end = self.points.len() as u32;
        if area.abs() > LEAST_AREA {
            self.pieces.push(PatchPiece { start: start as u32, end, area, bounds });
        } else {
            self.points.truncate(start);
        }
    }

    /// Adds the part of `other` that is inside a convex, anticlockwise polygon.
    pub(crate) fn push_within(&mut self, other: &Self, convex: &[Point], bounds: Bounds) {
        let [mut inner, mut cut, spare] = SCRATCH.take();
        for piece in other.pieces.iter().filter(|piece| piece.bounds.meets(bounds)) {
            other.ring(piece).clone_into(&mut inner);
            for (a, b) in ring_edges(convex) {
                if pokes_out(&inner, a, b) {
                    keep_left(&inner, a, b, &mut cut);
                    std::mem::swap(&mut inner, &mut cut);
                }
            }
            self.push(&inner);
        }
        SCRATCH.set([inner, cut, spare]);
    }
}

/// The region of the `rings` of patches, grown to close the cracks between them.
pub(crate) fn join(rings: &[Vec<Point>]) -> Region {
    Region::from_windings(rings).dilated(CRACK, CRACK)
}

#[derive(PartialEq)]
pub(crate) enum Relation {
    Apart,
    Across,
    Within,
}

/// How `ring` lies to a convex polygon. `Across` may be said of a ring that only comes close.
#[inline]
pub(crate) fn relate(ring: &[Point], convex: &[Point]) -> Relation {
    let mut relation = Relation::Within;
    for (a, b) in ring_edges(convex) {
        let outside = ring.iter().filter(|&&point| (b - a).cross(point - a) < 0.0).count();
        if outside == ring.len() {
            return Relation::Apart;
        } else if outside > 0 {
            relation = Relation::Across;
        }
    }
    relation
}

/// Whether some of `ring` is on the right of the line from `a` to `b`.
#[inline]
fn pokes_out(ring: &[Point], a: Point, b: Point) -> bool {
    ring.iter().any(|&point| (b - a).cross(point - a) < 0.0)
}

/// Sets `kept` to the part of `ring` on the left of the line from `a` to `b`.
#[inline]
pub(crate) fn keep_left(ring: &[Point], a: Point, b: Point, kept: &mut Vec<Point>) {
    kept.clear();
    split(ring, a, b, |point| kept.push(point), |_| {});
}

/// Cuts `ring` along the line from `a` to `b`, and gives the points of its part on the `left` and of that on the `right`.
#[inline]
fn split(
    ring: &[Point],
    a: Point,
    b: Point,
    mut left: impl FnMut(Point),
    mut right: impl FnMut(Point),
) {
    let Some(mut previous) = ring.last().copied() else { return };
    let mut previous_depth = (b - a).cross(previous - a);
    for &point in ring {
        let depth = (b - a).cross(point - a);
        if depth * previous_depth < 0.0 {
            let crossing = previous.lerp(point, previous_depth / (previous_depth - depth));
            left(crossing);
            right(crossing);
        }
        if depth >= 0.0 {
            left(point);
        }
        if depth <= 0.0 {
            right(point);
        }
        previous = point;
        previous_depth = depth;
    }
}
