//! Shares a coverage tour among robots, and splits it into trips from a dock.
//!
//! Each robot takes one stretch of the tour, and drives to it and back by shortest paths. The
//! stretches are chosen so that the last robot finishes as early as it can. Trips are as few
//! as the tour allows. `mlc-territory` shares a floor more compactly, and `mlc-timetable` keeps robots apart.
//!
//! ```
//! use mlc_fleet::{Member, share};
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_path::{Drive, Route};
//!
//! let free = Region::from_raster(&Raster::from_fn(21, 21, |_, _| true), 1.0, Pose::default())?;
//! let corners = [[0.5, 0.5], [20.5, 0.5], [20.5, 20.5], [0.5, 20.5], [0.5, 0.5]];
//! let tour = Route::new(corners.map(Point::from).to_vec(), true);
//! let robots = [Member::docked(Point::new(10.5, 10.5)); 2];
//! let routes = share(&tour, &robots, None, 0.5, &Drive::default(), &mlc_transit::Navigator::new(&free)?)?;
//! assert!(routes.len() == 2 && routes.iter().all(|route| route.length() < 62.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod balance;
mod cut_points;
mod share;
mod trips;

pub use share::{FleetError, Member, share};

#[doc(hidden)]
pub use share::Member as Robot;
