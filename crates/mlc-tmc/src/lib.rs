#![doc = include_str!("../README.md")]

mod checkerboard;
mod search;

pub use mlc_grid::Iop;
pub use mlc_ranks::{Orientation, Partition};
pub use search::{Budget, partition};
