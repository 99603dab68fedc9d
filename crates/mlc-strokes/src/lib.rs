//! Lays the strokes that sweep a whole floor: along its walls, and in ranks at the best angles.
//!
//! A [`Stroke`] is a safe path that must be swept; in which order is for a tour to decide. Paths
//! along the walls come first. What they leave falls into rooms, and each room gets grids of its
//! own, with a minimum rank partition. A [`LaneSearch`] may then move the lanes. Last come spot passes for whatever is still bare.
//!
//! ```
//! use mlc_map::{Pose, Raster, Region};
//! use mlc_path::{Tool, ToolShape};
//! use mlc_strokes::{Angle, SweepTask};
//!
//! let floor = Region::from_raster(&Raster::from_fn(100, 40, |_, _| true), 0.1, Pose::default())?;
//! let config_space = floor.eroded(0.4996, 0.001);
//! let navigator = mlc_transit::Navigator::new(&config_space)?;
//! let task = SweepTask::new(&floor, &config_space, &navigator, Tool::new(1.0, ToolShape::Square));
//! let layer = task.along_walls();
//! let fillings = task.fill(&layer, Angle::Single, &mlc_ranks::minimum_partition)?;
//! assert_eq!((layer.strokes.len(), fillings[0].ranks), (1, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
mod ranks;
mod scraps;
mod sectors;
mod spot_passes;
mod straightest;
mod stroke;
mod task;
mod useful_strokes;
mod variation;
mod wall_lines;
mod walls;

pub use exact_fill::fill_exactly;
pub use fill::Angle;
pub use filling::Filling;
pub use lane_search::LaneSearch;
pub use stroke::Stroke;
pub use task::SweepTask;
pub use walls::WallLayer;

// The name in release 1.
#[doc(hidden)]
pub use task::SweepTask as Site;
