//! Square cells laid over a box, and items sorted by their cell.

use mlc_map::{Bounds, Point};

/// The least side of a cell, in metres, for a box of no size.
const LEAST_SIDE: f64 = 1e-9;

/// Where the cells lie. They are numbered row by row.
#[derive(Debug)]
pub(crate) struct Cells {
    origin: Point,
    pub(crate) per_metre: f64,
    columns: usize,
    rows: usize,
}

impl Cells {
    /// At most about `count` squares over `bounds`.
    pub(crate) fn new(bounds: Bounds, count: f64) -> Self {
        let (width, height) = (bounds.size().x.max(0.0), bounds.size().y.max(0.0));
        let side = (width * height / count).sqrt().max((width + height) / count).max(LEAST_SIDE);
        let (columns, rows) = ((width / side) as usize + 1, (height / side) as usize + 1);
        Self { origin: bounds.min, per_metre: 1.0 / side, columns, rows }
    }

    /// The column and the row of the cell that is nearest to `point`.
    #[inline]
    pub(crate) fn place(&self, point: Point) -> [usize; 2] {
        let Point { x, y } = (point - self.origin) * self.per_metre;
        [(x as u32 as usize).min(self.columns - 1), (y as u32 as usize).min(self.rows - 1)]
    }

    #[inline]
    pub(crate) fn number(&self, [column, row]: [usize; 2]) -> usize {
        row * self.columns + column
    }

    /// A counting sort of `items`, each given with the number of its cell. Also gives where each cell's
    /// items begin, and where the last cell's end.
    pub(crate) fn sort<T: Copy + Default>(&self, items: Vec<(usize, T)>) -> (Vec<T>, Vec<u32>) {
        let mut starts = vec![0; self.columns * self.rows + 1];
        for &(cell, _) in &items {
            starts[cell] += 1;
        }
        for cell in 1..starts.len() {
            starts[cell] += starts[cell - 1];
        }
        let mut sorted = vec![T::default(); items.len()];
        for (cell, item) in items {
            starts[cell] -= 1;
            sorted[starts[cell] as usize] = item;
        }
        (sorted, starts)
    }
}
