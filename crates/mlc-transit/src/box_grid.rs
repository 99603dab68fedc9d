//! A uniform grid of boxes. For a small query it is several times quicker than a tree, and for a large one slower.

use mlc_map::{Bounds, Point};

/// The grid starts with this many cells for each box. More would each hold fewer boxes, but take memory.
const CELLS_PER_BOX: f64 = 2.0;
/// Where boxes are long and overlap, the cells are enlarged until a box is in no more than this many on average.
const MOST_CELLS_PER_BOX: usize = 8;
/// A query of more cells than this is better left to a tree.
const FEW_CELLS: usize = 20;

/// The first and the last column, and the first and the last row.
#[derive(Clone, Copy)]
pub(crate) struct Cells([usize; 2], [usize; 2]);

impl Cells {
    fn count(self) -> usize {
        let Self([left, right], [bottom, top]) = self;
        (right + 1).saturating_sub(left) * (top + 1).saturating_sub(bottom)
    }
}

#[derive(Debug)]
pub(crate) struct BoxGrid<T> {
    layout: Layout,
    boxes: Vec<(Bounds, T)>,
    /// Where each cell's entries begin, and where the last cell's end.
    starts: Vec<u32>,
    entries: Vec<Entry>,
}

/// One box in one cell.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    number: u32,
    is_in_first_column: bool,
    is_in_first_row: bool,
}

#[derive(Debug)]
struct Layout {
    origin: Point,
    cells_per_metre: f64,
    columns: usize,
    rows: usize,
}

impl Layout {
    /// At most about `cells` squares over `bounds`.
    fn new(bounds: Bounds, cells: f64) -> Self {
        let (width, height) = (bounds.size().x.max(0.0), bounds.size().y.max(0.0));
        let side = (width * height / cells).sqrt().max((width + height) / cells).max(1e-9);
        let (columns, rows) = ((width / side) as usize + 1, (height / side) as usize + 1);
        Self { origin: bounds.min, cells_per_metre: 1.0 / side, columns, rows }
    }

    /// What is outside the grid counts as in the nearest cell.
    #[inline]
    fn under(&self, bounds: Bounds) -> Cells {
        let ends = [bounds.min, bounds.max].map(|end| (end - self.origin) * self.cells_per_metre);
        Cells(
            ends.map(|end| (end.x as u32 as usize).min(self.columns - 1)),
            ends.map(|end| (end.y as u32 as usize).min(self.rows - 1)),
        )
    }
}

impl<T> BoxGrid<T> {
    pub(crate) fn new(boxes: Vec<(Bounds, T)>) -> Self {
        let whole = Bounds::of(boxes.iter().flat_map(|(bounds, _)| [bounds.min, bounds.max]));
        let mut cells = CELLS_PER_BOX * boxes.len().max(1) as f64;
        let (layout, count) = loop {
            let layout = Layout::new(whole, cells);
            let count: usize = boxes.iter().map(|(bounds, _)| layout.under(*bounds).count()).sum();
            if count <= MOST_CELLS_PER_BOX * boxes.len() {
                break (layout, count);
            }
            cells /= 4.0;
        };
        let mut placed = Vec::with_capacity(count);
        for ((bounds, _), number) in boxes.iter().zip(0..) {
            let Cells([left, right], [bottom, top]) = layout.under(*bounds);
            for (row, column) in
                (bottom..=top).flat_map(|row| (left..=right).map(move |column| (row, column)))
            {
                let entry = Entry {
                    number,
                    is_in_first_column: column == left,
                    is_in_first_row: row == bottom,
                };
                placed.push((row * layout.columns + column, entry));
            }
        }
        // A counting sort by cell.
        let mut starts = vec![0; layout.columns * layout.rows + 1];
        placed.iter().for_each(|&(cell, _)| starts[cell] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut entries = vec![Entry::default(); count];
        for (cell, entry) in placed {
            starts[cell] -= 1;
            entries[starts[cell] as usize] = entry;
        }
        Self { layout, boxes, starts, entries }
    }

    /// The cells that `bounds` meets, unless they are many.
    #[inline]
    pub(crate) fn few_cells_under(&self, bounds: Bounds) -> Option<Cells> {
        Some(self.layout.under(bounds)).filter(|cells| cells.count() <= FEW_CELLS)
    }

    /// The first result of `test` among the boxes in `cells`. Each box is tested at most once.
    #[inline]
    pub(crate) fn find<R>(
        &self,
        cells: Cells,
        mut test: impl FnMut(Bounds, &T) -> Option<R>,
    ) -> Option<R> {
        let Cells([left, right], [bottom, top]) = cells;
        for row in bottom..top + 1 {
            for column in left..right + 1 {
                let cell = row * self.layout.columns + column;
                for entry in
                    &self.entries[self.starts[cell] as usize..self.starts[cell + 1] as usize]
                {
                    // A box is tested in the lowest, leftmost cell that it shares with the query.
                    if (entry.is_in_first_column || column == left)
                        && (entry.is_in_first_row || row == bottom)
                    {
                        let (bounds, value) = &self.boxes[entry.number as usize];
                        if let found @ Some(_) = test(*bounds, value) {
                            return found;
                        }
                    }
                }
            }
        }
        None
    }
}
