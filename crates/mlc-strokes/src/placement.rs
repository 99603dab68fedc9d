use mlc_grid::{Iop, Lattice};

use crate::cell_floor::CellFloor;

/// A grid on a room.
#[derive(Clone)]
pub(crate) struct Placement {
    pub(crate) lattice: Lattice,
    pub(crate) cell_floor: CellFloor,
    /// The cells that hold enough of the room to need sweeping.
    pub(crate) iop: Iop,
    /// An estimate, in metres, of driving its ranks and turning between them.
    pub(crate) cost: f64,
}
