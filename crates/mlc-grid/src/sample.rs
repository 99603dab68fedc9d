//! Finds the free cell centres and the free segments between them, in one pass over the walls.

use std::ops::Range;

use mlc_map::{Point, Region, crossing_at_height};

use crate::{Direction, Iop, Lattice};

/// A wall within this many metres counts as touching, so that rounding decides nothing.
const TOUCH: f64 = 1e-6;

const TOUCHED: u8 = 1;
/// The wall count to the left of the centre changes parity at this cell.
const CROSSING: u8 = 2;
const CUT_RIGHT: u8 = 4;
const CUT_UP: u8 = 8;

impl Iop {
    /// The cells whose centres are in `free` and touch no wall. Two are linked if the segment
    /// between their centres touches none either.
    pub fn from_region(free: &Region, lattice: &Lattice) -> Self {
        let (columns, rows) = lattice.size();
        let frame = lattice.frame();
        let width = lattice.cell_width();
        let touch = TOUCH / width;
        let mut marks = vec![0u8; columns * rows];
        // In these units, cell centres are at whole numbers.
        let local = |point: Point| frame.to_local(point) * (1.0 / width) - Point::new(0.5, 0.5);
        let swapped = |point: Point| Point::new(point.y, point.x);
        for (a, b) in free.edges().map(|(a, b)| (local(a), local(b))) {
            for row in whole_numbers(a.y.min(b.y) - touch, a.y.max(b.y) + touch, rows) {
                let y = row as f64;
                let line = &mut marks[row * columns..][..columns];
                let (low, high) = span_near(a, b, y, touch);
                for column in whole_numbers(low, high, columns) {
                    line[column] |= TOUCHED;
                }
                for column in whole_numbers(low - 1.0, high, columns) {
                    line[column] |= CUT_RIGHT;
                }
                if let Some(x) = crossing_at_height((a, b), y)
                    && let Some(mark) = line.get_mut(x.ceil() as usize)
                {
                    *mark ^= CROSSING;
                }
            }
            for column in whole_numbers(a.x.min(b.x) - touch, a.x.max(b.x) + touch, columns) {
                let (low, high) = span_near(swapped(a), swapped(b), column as f64, touch);
                for row in whole_numbers(low - 1.0, high, rows) {
                    marks[row * columns + column] |= CUT_UP;
                }
            }
        }
        let mut inside = false;
        let is_cell = |column: usize, row: usize| {
            let mark = marks[row * columns + column];
            inside = (inside && column > 0) != (mark & CROSSING != 0);
            inside && mark & TOUCHED == 0
        };
        let is_linked = |column: usize, row: usize, direction: Direction| {
            let cut = if direction == Direction::Right { CUT_RIGHT } else { CUT_UP };
            marks[row * columns + column] & cut == 0
        };
        Self::from_fn((columns, rows), is_cell, is_linked)
    }
}

/// The whole numbers from `low` to `high` that are indices below `count`.
fn whole_numbers(low: f64, high: f64, count: usize) -> Range<usize> {
    low.ceil() as usize..((high + 1.0) as usize).min(count)
}

/// The range of x over which the segment from `a` to `b` is within `touch` of the line at `y`.
fn span_near(a: Point, b: Point, y: f64, touch: f64) -> (f64, f64) {
    let x_at = |y: f64| a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0);
    let (one, other) = if a.y == b.y { (a.x, b.x) } else { (x_at(y - touch), x_at(y + touch)) };
    (one.min(other) - touch, one.max(other) + touch)
}
