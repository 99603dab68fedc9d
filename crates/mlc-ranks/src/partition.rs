use mlc_grid::{Direction, Iop};

/// The way a rank runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// Along a row.
    Horizontal,
    /// Along a column.
    Vertical,
}

/// Ranks that hold every cell of an [`Iop`] once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    orientations: Vec<Orientation>,
    cells: Vec<usize>,
    /// Rank `i` is `cells[starts[i]..starts[i + 1]]`.
    starts: Vec<usize>,
}

impl Partition {
    /// The maximal runs of linked cells that share an orientation and lie along it.
    pub fn new(iop: &Iop, orientation: impl Fn(usize) -> Orientation) -> Self {
        let orientations: Vec<_> = (0..iop.len()).map(orientation).collect();
        // Both passes go through the cells in order: walking up columns would miss the cache.
        let mut rank_of: Vec<u32> = Vec::with_capacity(iop.len());
        let mut starts = Vec::new();
        for (cell, &along) in orientations.iter().enumerate() {
            let back = match along {
                Orientation::Horizontal => Direction::Left,
                Orientation::Vertical => Direction::Down,
            };
            let rank = match iop.neighbour(cell, back) {
                Some(previous) if orientations[previous] == along => rank_of[previous] as usize,
                _ => {
                    starts.push(0);
                    starts.len() - 1
                }
            };
            starts[rank] += 1;
            rank_of.push(rank as u32);
        }
        // Lengths become ends, which filling from the back turns into starts.
        for rank in 1..starts.len() {
            starts[rank] += starts[rank - 1];
        }
        let mut cells = vec![0; iop.len()];
        for (cell, rank) in rank_of.into_iter().enumerate().rev() {
            starts[rank as usize] -= 1;
            cells[starts[rank as usize]] = cell;
        }
        starts.push(iop.len());
        Self { orientations, cells, starts }
    }

    /// The number of ranks.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there is no rank.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The orientation of the rank that holds `cell`.
    ///
    /// # Panics
    ///
    /// If `cell` is not a cell of the grid that was partitioned.
    pub fn orientation(&self, cell: usize) -> Orientation {
        self.orientations[cell]
    }

    /// The cells of each rank, left to right or bottom to top. Ranks come in order of their first cell.
    pub fn ranks(&self) -> impl Iterator<Item = &[usize]> {
        self.starts.windows(2).map(|range| &self.cells[range[0]..range[1]])
    }
}
