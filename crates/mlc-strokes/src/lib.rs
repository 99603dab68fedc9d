#![doc = include_str!("../README.md")]

mod angles;
mod bundles;
mod cell_floor;
mod chords;
mod corners;
mod exact_fill;
mod fill;
mod filling;
mod lane_search;
mod loops;
mod min_cut;
mod placement;
mod placing;
mod ranks;
mod scraps;
mod sectors;
mod spot_passes;
mod straightest;
mod stroke;
mod task;
mod tuning;
mod useful_strokes;
mod variation;
mod wall_lines;
mod walls;

pub use fill::Angle;
pub use filling::Filling;
pub use lane_search::LaneSearch;
pub use mlc_grid::GridError;
pub use stroke::Stroke;
pub use task::SweepTask;
pub use walls::WallLayer;

// For `mlc-planner`, which runs `SweepTask::fill_exactly` before it has a navigator.
#[doc(hidden)]
pub use exact_fill::fill_exactly;

// The name in release 1.
#[doc(hidden)]
pub use task::SweepTask as Site;
