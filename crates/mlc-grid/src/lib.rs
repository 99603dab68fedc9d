#![doc = include_str!("../README.md")]

mod iop;
mod lattice;
mod sample;

pub use iop::{Direction, Iop};
pub use lattice::{GridError, Lattice, MAX_CELLS};
pub use mlc_map::{Map, Point, Pose, Raster, Region};
