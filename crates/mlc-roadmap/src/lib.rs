//! Collision-free manoeuvres for a vehicle with a turning radius and an outline.
//!
//! A [`Vehicle`] knows the curves that it can drive between two poses, and whether its body stays
//! clear of the walls along them. Where no single curve is clear, a [`Roadmap`] finds a chain of them
//! through given poses. It tests a curve only when a search wants to use it, as in Lazy PRM (Bohlin
//! and Kavraki, 2000).
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_roadmap::{Roadmap, Vehicle};
//! use mlc_transit::Walls;
//!
//! let yard = Region::from_raster(&Raster::from_ascii("...\n##.\n..."), 4.0, Pose::default())?;
//! let walls = Walls::new(&yard);
//! let vehicle = Vehicle::disc(&walls, 0.5).with_turn_radius(2.0, false);
//! let mut roadmap = Roadmap::new(&vehicle, &|_| false);
//! let [from, _, to] = [(6.0, 2.0, 0.0), (10.0, 6.0, 90.0), (6.0, 10.0, 180.0_f64)]
//!     .map(|(x, y, degrees)| roadmap.add_pose(Pose::new(Point::new(x, y), degrees.to_radians())));
//! roadmap.connect(8.0);
//! assert_eq!(roadmap.route(&[from], &[to]).map(|hops| hops.len()), Some(2));
//! # Ok::<(), mlc_map::MapError>(())
//! ```

mod collision;
mod neighbours;
mod roadmap;
mod search;
mod tuning;
mod vehicle;

pub use roadmap::{Hop, Roadmap};
pub use search::Tree;
pub use vehicle::Vehicle;
