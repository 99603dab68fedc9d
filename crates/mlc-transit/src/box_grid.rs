//! A uniform grid of boxes. For a small query it is several times quicker than a tree, and for a large one slower.

use mlc_map::Bounds;

use crate::cells::Cells;
use crate::tuning;

/// A block of cells: the first and the last column, and the first and the last row.
#[derive(Clone, Copy)]
pub(crate) struct CellBlock([usize; 2], [usize; 2]);

impl CellBlock {
    /// What is outside the grid counts as in the nearest cell.
    #[inline]
    fn under(bounds: Bounds, cells: &Cells) -> Self {
        let [[left, bottom], [right, top]] = [bounds.min, bounds.max].map(|end| cells.place(end));
        Self([left, right], [bottom, top])
    }

    fn count(self) -> usize {
        let Self([left, right], [bottom, top]) = self;
        (right + 1).saturating_sub(left) * (top + 1).saturating_sub(bottom)
    }
}

#[derive(Debug)]
pub(crate) struct BoxGrid<T> {
    cells: Cells,
    boxes: Vec<(Bounds, T)>,
    /// Where each cell's entries begin, and where the last cell's end.
    starts: Vec<u32>,
    entries: Vec<BoxInCell>,
}

/// One box in one cell.
#[derive(Clone, Copy, Debug, Default)]
struct BoxInCell {
    number: u32,
    is_in_first_column: bool,
    is_in_first_row: bool,
}

impl<T> BoxGrid<T> {
    pub(crate) fn new(boxes: Vec<(Bounds, T)>) -> Self {
        let whole = Bounds::of(boxes.iter().flat_map(|(bounds, _)| [bounds.min, bounds.max]));
        let mut most_cells = tuning::CELLS_PER_BOX * boxes.len().max(1) as f64;
        let (cells, count) = loop {
            let cells = Cells::new(whole, most_cells);
            let count: usize =
                boxes.iter().map(|(bounds, _)| CellBlock::under(*bounds, &cells).count()).sum();
            if count <= tuning::MOST_CELLS_PER_BOX * boxes.len() {
                break (cells, count);
            }
            most_cells /= 4.0;
        };
        let mut placed = Vec::with_capacity(count);
        for ((bounds, _), number) in boxes.iter().zip(0..) {
            let CellBlock([left, right], [bottom, top]) = CellBlock::under(*bounds, &cells);
            for row in bottom..=top {
                for column in left..=right {
                    let is_in_first_column = column == left;
                    let entry =
                        BoxInCell { number, is_in_first_column, is_in_first_row: row == bottom };
                    placed.push((cells.number([column, row]), entry));
                }
            }
        }
        let (entries, starts) = cells.sort(placed);
        Self { cells, boxes, starts, entries }
    }

    /// The cells that `bounds` meets, unless they are many.
    #[inline]
    pub(crate) fn few_cells_under(&self, bounds: Bounds) -> Option<CellBlock> {
        let block = CellBlock::under(bounds, &self.cells);
        if block.count() <= tuning::FEW_CELLS { Some(block) } else { None }
    }

    /// Whether `test` holds for one of the boxes in `block`. Each box is tested at most once.
    #[inline]
    pub(crate) fn any(&self, block: CellBlock, mut test: impl FnMut(Bounds, &T) -> bool) -> bool {
        let CellBlock([left, right], [bottom, top]) = block;
        for row in bottom..top + 1 {
            for column in left..right + 1 {
                let cell = self.cells.number([column, row]);
                let [first, end] = [self.starts[cell], self.starts[cell + 1]];
                for entry in &self.entries[first as usize..end as usize] {
                    // A box is tested in the lowest, leftmost cell that it shares with the query.
                    if (entry.is_in_first_column || column == left)
                        && (entry.is_in_first_row || row == bottom)
                    {
                        let (bounds, value) = &self.boxes[entry.number as usize];
                        if test(*bounds, value) {
                            return true;
                        }
                    }
                }
            }
        }
        false
    }
}
