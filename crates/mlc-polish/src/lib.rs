#![doc = include_str!("../README.md")]

mod cursor;
mod improve;
mod knots;
mod polish;
mod probes;
mod short_segments;
mod tiles;
mod tuning;
mod window;

pub use polish::{PolishOptions, polish};
