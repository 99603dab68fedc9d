//! What sweeps the floor outside the stretch that is being searched: the new track behind, and the old one ahead.

use mlc_map::{Bounds, Point, subdivide};
use rustc_hash::FxHashMap;

use crate::floor_samples::Mask;

/// Segments, found by the squares that their middles are in.
#[derive(Clone)]
pub(crate) struct Swaths {
    side: f64,
    squares: FxHashMap<[i64; 2], Vec<[Point; 2]>>,
}

impl Swaths {
    /// `side` is that of a square, in metres. Longer segments are cut.
    pub(crate) fn new(side: f64) -> Self {
        Self { side, squares: FxHashMap::default() }
    }

    pub(crate) fn add(&mut self, a: Point, b: Point) {
        for (square, piece) in pieces(a, b, self.side) {
            self.squares.entry(square).or_default().push(piece);
        }
    }

    /// Takes out one copy of a segment that was added.
    pub(crate) fn remove(&mut self, a: Point, b: Point) {
        for (square, piece) in pieces(a, b, self.side) {
            let pieces = self.squares.entry(square).or_default();
            if let Some(place) = pieces.iter().position(|&other| other == piece) {
                pieces.swap_remove(place);
            }
        }
    }

    /// The part of `floor` that a tool of this `width` does not sweep along the segments.
    pub(crate) fn left_of(&self, mut floor: Mask, width: f64) -> Mask {
        for [a, b] in self.near(floor.bounds().grown(width / 2.0)) {
            floor.sweep(a, b, width / 2.0);
        }
        floor
    }

    /// The segments that may enter `bounds`.
    fn near(&self, bounds: Bounds) -> impl Iterator<Item = [Point; 2]> {
        let middles = bounds.grown(self.side / 2.0);
        let [left, bottom] = square_of(middles.min, self.side);
        let [right, top] = square_of(middles.max, self.side);
        let squares = (left..=right).flat_map(move |x| (bottom..=top).map(move |y| [x, y]));
        let pieces = squares.filter_map(|square| self.squares.get(&square)).flatten().copied();
        pieces.filter(move |&piece| bounds.meets(Bounds::of(piece)))
    }
}

fn pieces(a: Point, b: Point, side: f64) -> impl Iterator<Item = ([i64; 2], [Point; 2])> {
    let mut last = a;
    subdivide(a, b, side).map(move |to| {
        let from = std::mem::replace(&mut last, to);
        (square_of(from.lerp(to, 0.5), side), [from, to])
    })
}

/// The column and the row of the square of this side that holds `point`.
#[inline]
pub(crate) fn square_of(point: Point, side: f64) -> [i64; 2] {
    // This rounds down without `floor`, which on most processors is a call into the C library.
    [point.x / side, point.y / side].map(|sides| sides as i64 - i64::from(sides < 0.0))
}
