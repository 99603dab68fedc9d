//! Rectangles of cells, each of which meets at most one other on each side.

use std::collections::{BTreeMap, BTreeSet};

use mlc_grid::{Direction, Iop};
use mlc_ranks::Orientation;

pub(crate) struct Checkerboard {
    pub(crate) rectangles: Vec<Rectangle>,
    pub(crate) rectangle_of: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Rectangle {
    /// The number of cells along each side, in the order of [`Direction::ALL`].
    sides: [usize; 4],
    pub(crate) neighbours: [Option<usize>; 4],
}

impl Checkerboard {
    pub(crate) fn new(iop: &Iop) -> Self {
        let columns = cuts(iop, [Direction::Left, Direction::Right, Direction::Up], |at| at.0);
        let rows = cuts(iop, [Direction::Down, Direction::Up, Direction::Right], |at| at.1);
        let mut numbers = BTreeMap::new();
        let number = |cell: usize| {
            let (column, row) = iop.position(cell);
            let next = numbers.len();
            let corner = (columns.range(..=column).next_back(), rows.range(..=row).next_back());
            *numbers.entry(corner).or_insert(next)
        };
        let rectangle_of: Vec<usize> = (0..iop.len()).map(number).collect();
        let mut rectangles: Vec<_> = (0..numbers.len()).map(|_| Rectangle::default()).collect();
        for (cell, &own) in rectangle_of.iter().enumerate() {
            for (side, direction) in Direction::ALL.into_iter().enumerate() {
                let beyond = iop.neighbour(cell, direction).map(|next| rectangle_of[next]);
                if beyond != Some(own) {
                    rectangles[own].sides[side] += 1;
                    rectangles[own].neighbours[side] = beyond;
                }
            }
        }
        Self { rectangles, rectangle_of }
    }
}

impl Rectangle {
    /// The ends of ranks that lie on its sides, its neighbours' included, if it is swept this way.
    pub(crate) fn rank_ends(&self, own: Orientation, orientations: &[Orientation]) -> usize {
        let ends = |side: usize| {
            let across = [Orientation::Horizontal, Orientation::Vertical][side % 2];
            let is_met = self.neighbours[side].is_some_and(|next| orientations[next] == across);
            self.sides[side] * usize::from((own == across) != is_met)
        };
        (0..4).map(ends).sum()
    }
}

/// The columns or rows before which the outline has a vertex.
fn cuts(
    iop: &Iop,
    [back, forth, aside]: [Direction; 3],
    line_of: fn((usize, usize)) -> usize,
) -> BTreeSet<usize> {
    let mut cuts = BTreeSet::new();
    let is_open = |cell: usize| iop.neighbour(cell, aside).is_some();
    for cell in 0..iop.len() {
        let line = line_of(iop.position(cell));
        if iop.neighbour(cell, back).is_none_or(|before| is_open(before) != is_open(cell)) {
            cuts.insert(line);
        }
        if iop.neighbour(cell, forth).is_none() {
            cuts.insert(line + 1);
        }
    }
    cuts
}
