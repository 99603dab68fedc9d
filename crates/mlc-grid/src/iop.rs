const NONE: u32 = u32::MAX;

/// One of the four ways out of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// To the next column.
    Right,
    /// To the next row.
    Up,
    /// To the previous column.
    Left,
    /// To the previous row.
    Down,
}

impl Direction {
    /// All four, anticlockwise.
    pub const ALL: [Self; 4] = [Self::Right, Self::Up, Self::Left, Self::Down];
}

/// Grid cells, and which neighbours are linked.
///
/// Cells are numbered from 0, row by row from the bottom left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Iop {
    positions: Vec<[u32; 2]>,
    neighbours: Vec<[u32; 4]>,
}

impl Iop {
    /// The cells `(column, row)` for which `is_cell` holds. Each is linked to the cell on its
    /// [`Right`](Direction::Right) or [`Up`](Direction::Up) side if `is_linked` holds for that side.
    pub fn from_fn(
        (columns, rows): (usize, usize),
        mut is_cell: impl FnMut(usize, usize) -> bool,
        mut is_linked: impl FnMut(usize, usize, Direction) -> bool,
    ) -> Self {
        let mut iop = Self::default();
        let mut latest = vec![NONE; columns];
        for row in 0..rows {
            for column in 0..columns {
                let below = std::mem::replace(&mut latest[column], NONE);
                if !is_cell(column, row) {
                    continue;
                }
                let cell = iop.positions.len() as u32;
                latest[column] = cell;
                iop.positions.push([column as u32, row as u32]);
                iop.neighbours.push([NONE; 4]);
                if column > 0
                    && latest[column - 1] != NONE
                    && is_linked(column - 1, row, Direction::Right)
                {
                    iop.link(cell - 1, cell, Direction::Right);
                }
                if below != NONE && is_linked(column, row - 1, Direction::Up) {
                    iop.link(below, cell, Direction::Up);
                }
            }
        }
        iop
    }

    /// The cells marked `.` in a drawing, top row first, with every link present.
    pub fn from_ascii(drawing: &str) -> Self {
        let raster = mlc_map::Raster::from_ascii(drawing);
        Self::from_fn((raster.width(), raster.height()), |x, y| raster.get(x, y), |_, _, _| true)
    }

    fn link(&mut self, from: u32, to: u32, direction: Direction) {
        self.neighbours[from as usize][direction as usize] = to;
        self.neighbours[to as usize][direction as usize ^ 2] = from;
    }

    /// The number of cells.
    #[inline]
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// Whether there is no cell.
    pub fn is_empty(&self) -> bool {
        self.positions.is_empty()
    }

    /// The `(column, row)` of a cell.
    ///
    /// # Panics
    ///
    /// If `cell` is not below [`len`](Self::len).
    #[inline]
    pub fn position(&self, cell: usize) -> (usize, usize) {
        let [column, row] = self.positions[cell];
        (column as usize, row as usize)
    }

    /// The cell that is linked to `cell` on that side.
    ///
    /// # Panics
    ///
    /// If `cell` is not below [`len`](Self::len).
    #[inline]
    pub fn neighbour(&self, cell: usize, direction: Direction) -> Option<usize> {
        let neighbour = self.neighbours[cell][direction as usize];
        (neighbour != NONE).then_some(neighbour as usize)
    }

    /// The largest connected set of cells, numbered anew. Of equals, the one with the lowest cell.
    pub fn largest_component(&self) -> Self {
        let mut seen = vec![false; self.len()];
        let mut largest = Vec::new();
        for cell in 0..self.len() {
            if !seen[cell] {
                let component = self.flood(cell, &mut seen);
                if component.len() > largest.len() {
                    largest = component;
                }
            }
        }
        self.only(&largest)
    }

    fn flood(&self, start: usize, seen: &mut [bool]) -> Vec<u32> {
        seen[start] = true;
        let mut cells = vec![start as u32];
        let mut done = 0;
        while let Some(&cell) = cells.get(done) {
            done += 1;
            for next in self.neighbours[cell as usize] {
                if next != NONE && !std::mem::replace(&mut seen[next as usize], true) {
                    cells.push(next);
                }
            }
        }
        cells
    }

    /// The cells of `component` alone, in their old order.
    fn only(&self, component: &[u32]) -> Self {
        let mut numbers = vec![NONE; self.len()];
        for &cell in component {
            numbers[cell as usize] = 0;
        }
        let kept: Vec<usize> = (0..self.len()).filter(|&cell| numbers[cell] != NONE).collect();
        for (&cell, number) in kept.iter().zip(0..) {
            numbers[cell] = number;
        }
        let renumber = |cell: u32| if cell == NONE { NONE } else { numbers[cell as usize] };
        Self {
            positions: kept.iter().map(|&cell| self.positions[cell]).collect(),
            neighbours: kept.iter().map(|&cell| self.neighbours[cell].map(renumber)).collect(),
        }
    }
}
