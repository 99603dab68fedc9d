#![doc = include_str!("../README.md")]

mod chained;
mod cycle;
mod lin_kernighan;
mod nearness;
mod tuning;

pub use chained::{MAX_POINTS, TspError, tour};
pub use mlc_map::Point;
