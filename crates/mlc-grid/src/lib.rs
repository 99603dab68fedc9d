//! The grid graph of cells that a coverage tour visits: the paper's integral orthogonal polygon (IOP).
//!
//! An [`Iop`] is a graph and not a bitmap, because a thin wall can stand between two free cells.
//! A [`Lattice`] places it in the world.
//!
//! ```
//! use mlc_grid::{Iop, Lattice};
//! use mlc_map::{Map, Pose, Raster};
//!
//! let map = Map::from_raster(&Raster::from_ascii("..#.\n..#."), 1.0, Pose::default())?;
//! let lattice = Lattice::around(&map.free, map.frame, 1.0)?;
//! let iop = Iop::from_region(&map.free, &lattice);
//! assert_eq!((iop.len(), iop.largest_component().len()), (6, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod iop;
mod lattice;
mod sample;

pub use iop::{Direction, Iop};
pub use lattice::{GridError, Lattice, MAX_CELLS};
