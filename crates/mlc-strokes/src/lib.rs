//! Lays the strokes that sweep a whole floor: along its walls, and in ranks at the best angles.
//!
//! A [`Stroke`] is a safe path that must be swept; in which order is for a tour to decide. Paths
//! along the walls come first. What they leave falls into rooms, and each room gets grids of its
//! own, with a minimum rank partition. Last come dabs for whatever is still bare.
//!
//! ```
//! use mlc_map::{Pose, Raster, Region};
//! use mlc_path::{Tool, ToolShape};
//! use mlc_strokes::{Angle, Site};
//!
//! let floor = Region::from_raster(&Raster::from_fn(100, 40, |_, _| true), 0.1, Pose::default())?;
//! let reach = floor.eroded(0.4996, 0.001);
//! let navigator = mlc_transit::Navigator::new(&reach)?;
//! let site = Site::new(&floor, &reach, &navigator, Tool::new(1.0, ToolShape::Square));
//! let layer = site.along_walls();
//! let fillings = site.fill(&layer, Angle::Single, &mlc_ranks::minimum_partition)?;
//! assert_eq!((layer.strokes.len(), fillings[0].ranks), (1, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod angles;
mod chords;
mod corners;
mod dabs;
mod duties;
mod fill;
mod loops;
mod min_cut;
mod placement;
mod ranks;
mod scraps;
mod site;
mod trends;
mod walls;
mod wings;

pub use fill::{Angle, Filling};
pub use site::{Site, Stroke};
pub use walls::WallLayer;
