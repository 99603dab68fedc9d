#![doc = include_str!("../README.md")]

mod cut;
mod network;
mod partition;

pub use cut::minimum_partition;
pub use mlc_grid::Iop;
pub use partition::{Orientation, Partition};
