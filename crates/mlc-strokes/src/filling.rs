//! The result of filling the rooms with ranks.

use mlc_grid::{Iop, Lattice};

use crate::Stroke;

/// The strokes that sweep what the wall strokes leave.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Filling {
    /// Ranks, and strokes for the scraps between them.
    pub strokes: Vec<Stroke>,
    /// The grids, with the cells that had floor to sweep. A lane search may have moved ranks off them.
    pub grids: Vec<(Lattice, Iop)>,
    /// The number of ranks.
    pub ranks: usize,
    /// The square metres that may still be given up, on top of what these strokes and those along walls leave.
    pub spare_area: f64,
}
