//! Small shapes that are stacked vertically, for the search behind Fig. 1.

use mlc_grid::Iop;
use mlc_map::Raster;
use serde::{Deserialize, Serialize};

/// The paper's shape has as many cells in a row, on average.
pub(crate) const MOST_CELLS_PER_ROW: u32 = 3;

/// One period: each row's cells as bits, from the bottom.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Shape(pub(crate) Vec<u8>);

impl Shape {
    /// Each shape within these bounds that could have a Hamiltonian cycle, once for all its symmetries.
    pub(crate) fn all(width: usize, most_rows: usize) -> Vec<Self> {
        let of_height = |rows: usize| {
            let row =
                move |bits: u32, row: usize| (bits >> (row * width) & ((1 << width) - 1)) as u8;
            (0..1_u32 << (width * rows))
                .filter(move |bits| bits.count_ones() <= MOST_CELLS_PER_ROW * rows as u32)
                .map(move |bits| Self((0..rows).map(|index| row(bits, index)).collect()))
        };
        let is_connected = |shape: &Self| {
            let stack = shape.stack(3);
            let iop = Iop::from_fn(
                (stack.width(), stack.height()),
                |x, y| stack.get(x, y),
                |_, _, _| true,
            );
            iop.largest_component().len() == iop.len()
        };
        let shapes = (1..=most_rows).flat_map(of_height).filter(Self::has_no_dead_end);
        shapes.filter(Self::is_canonical).filter(is_connected).collect()
    }

    pub(crate) fn cells(&self) -> u32 {
        self.0.iter().map(|row| row.count_ones()).sum()
    }

    /// So many copies, between two full rows that join their loose ends.
    pub(crate) fn stack(&self, copies: usize) -> Raster {
        let (width, height) = (self.width(), copies * self.0.len());
        let is_cell = |x: usize, y: usize| {
            y == 0 || y > height || self.0[(y - 1) % self.0.len()] >> x & 1 == 1
        };
        Raster::from_fn(width as usize, height + 2, is_cell)
    }

    fn width(&self) -> u32 {
        u8::BITS - self.0.iter().fold(0, |all, row| all | row).leading_zeros()
    }

    /// Whether each cell has two neighbours, and two links join each row to the next.
    fn has_no_dead_end(&self) -> bool {
        let count = self.0.len();
        (0..count).all(|index| {
            let [below, row, above] = [count - 1, 0, 1].map(|step| self.0[(index + step) % count]);
            let (left, right) = (row << 1, row >> 1);
            let two = (below | above) & (left | right) | below & above | left & right;
            row & !two == 0 && (row & above).count_ones() >= 2
        })
    }

    /// Whether it is at the left, repeats no shorter shape, and is the least of its shifts and mirror images.
    fn is_canonical(&self) -> bool {
        let mirrored = self.0.iter().map(|row| row.reverse_bits() >> (u8::BITS - self.width()));
        let images = [self.0.clone(), mirrored.collect()].into_iter();
        let mut images = images.flat_map(|rows| [rows.iter().rev().copied().collect(), rows]);
        let shifted = |rows: &[u8], shift: usize| [&rows[shift..], &rows[..shift]].concat();
        self.0.iter().any(|row| row & 1 == 1)
            && (1..self.0.len()).all(|shift| shifted(&self.0, shift) != self.0)
            && images.all(|rows| (0..rows.len()).all(|shift| self.0 <= shifted(&rows, shift)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_each_shape_once() {
        let expected = [vec![0b11], vec![0b101], vec![0b111], vec![0b101, 0b111]];
        assert_eq!(Shape::all(3, 2), expected.map(Shape));
    }
}
