#![doc = include_str!("../README.md")]

mod decompose;
mod passes;
mod patterns;
mod realise;
mod sweep;
mod transitions;
mod tuning;

pub use mlc_map::{Point, Pose, Raster, Region};
pub use mlc_path::Route;
pub use mlc_transit::Navigator;
pub use sweep::{BcdError, sweep, sweep_to_edges};
