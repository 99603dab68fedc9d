#![doc = include_str!("../README.md")]

mod box_grid;
mod cells;
mod cone;
mod corridor;
mod dead_ends;
mod goals;
mod mesh;
mod navigator;
mod point_grid;
mod queue;
mod search;
mod side;
mod tighten;
mod triangulation;
mod tuning;
mod walls;
mod wavefronts;

pub use mesh::MeshError;
#[doc(no_inline)]
pub use mlc_map::{MapError, Point, Pose, Raster, Region};
pub use navigator::{Navigator, PathTree};
pub use walls::Walls;

// For `mlc-pairing`.
#[doc(hidden)]
pub use wavefronts::{Front, Wavefronts};

// The name in release 1.
#[doc(hidden)]
pub use wavefronts::Wavefronts as Race;
