#![doc = include_str!("../README.md")]

mod adjacency;
mod borders;
mod cycles;
mod evaluator;
mod nearness;
mod order;
mod rule;
mod splice;
mod tuning;

pub use adjacency::Adjacency;
pub use mlc_grid::Iop;
pub use mlc_map::{Point, Pose, Raster, Region};
pub use mlc_path::{Tool, ToolShape, TurnPrice};
pub use mlc_tour::Course;
pub use mlc_transit::Navigator;
pub use order::{Merge, MergeError, Merged, merge, merge_as_published};
pub use rule::MergeRule;
pub use splice::MergeKind;

// For `mlc-planner`, which splits `Adjacency::of_nearness` in two to run it beside the matching.
#[doc(hidden)]
pub use nearness::Nearness;
