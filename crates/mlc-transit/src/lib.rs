//! Exact shortest obstacle-free paths in the plane.
//!
//! [`Walls`] answers collision queries with an R-tree and parry2d. [`Navigator`] tries the straight
//! line there first, and otherwise searches a triangulation of the free space. Paths run at any
//! angle and may graze walls, but never pass between two obstacles that touch at a point.
//! For a robot with a radius, erode the region first.
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_transit::Navigator;
//!
//! let free = Region::from_raster(&Raster::from_ascii("...\n.#.\n.#."), 1.0, Pose::default())?;
//! let navigator = Navigator::new(&free)?;
//! let path = navigator.path(Point::new(0.5, 0.5), Point::new(2.5, 0.5)).unwrap();
//! assert_eq!(path[1..3], [Point::new(1.0, 2.0), Point::new(2.0, 2.0)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cone;
mod goals;
mod mesh;
mod navigator;
mod pins;
mod pockets;
mod queue;
mod race;
mod search;
mod tighten;
mod walls;

pub use mesh::MeshError;
pub use navigator::{Navigator, PathTree};
pub use race::{Front, Race};
pub use walls::Walls;
