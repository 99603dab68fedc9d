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
        let mut cells = Vec::with_capacity(iop.len());
        let mut starts = vec![0];
        for (first, &along) in orientations.iter().enumerate() {
            let (back, forth) = match along {
                Orientation::Horizontal => (Direction::Left, Direction::Right),
                Orientation::Vertical => (Direction::Down, Direction::Up),
            };
            let step = |cell, way| iop.neighbour(cell, way).filter(|&to| orientations[to] == along);
            if step(first, back).is_none() {
                cells.extend(std::iter::successors(Some(first), |&cell| step(cell, forth)));
                starts.push(cells.len());
            }
        }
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
    pub fn orientation(&self, cell: usize) -> Orientation {
        self.orientations[cell]
    }

    /// The cells of each rank, left to right or bottom to top. Ranks come in order of their first cell.
    pub fn ranks(&self) -> impl Iterator<Item = &[usize]> {
        self.starts.windows(2).map(|range| &self.cells[range[0]..range[1]])
    }
}
