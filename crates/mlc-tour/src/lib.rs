//! Stops that a coverage tour visits, and the cost of driving between them.
//!
//! A [`Course`] is a set of [`Stop`]s in free space, and a tour is a list of their numbers. A
//! stop carries the moves that the floor around it depends on, and the route adds any that the tour
//! does not make. So every tour through all stops sweeps that floor, and
//! tours can be merged and rearranged freely.
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_path::{Tool, ToolShape};
//! use mlc_tour::Course;
//! use mlc_transit::Navigator;
//!
//! let navigator = Navigator::new(&Region::from_raster(&Raster::from_ascii("..."), 1.0, Pose::default())?)?;
//! let mut course = Course::new(&navigator, Tool::new(1.0, ToolShape::Square));
//! let rank = course.add_points([0.5, 1.5, 2.5].map(|x| Point::new(x, 0.5)));
//! let route = course.route(&rank.collect::<Vec<_>>(), true).unwrap();
//! assert_eq!((route.length(), route.turns()), (4.0, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chain;
mod connection;
mod course;
mod route;

pub use chain::{Chain, sub_tours};
pub use connection::Connection;
pub use course::{Course, Stop};

// The name in release 1.
#[doc(hidden)]
pub use connection::Connection as Leg;
