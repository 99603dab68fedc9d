//! The track that a robot drives when Nav2's regulated pure pursuit steers it along a path.
//!
//! It is a model, written from Nav2's documentation: a robot that can turn on the spot, with ideal
//! wheels, perfect localisation, no delay and no costmap. Each leg of a route, from one halt to the
//! next, is a goal of its own.
//!
//! ```
//! use mlc_map::Point;
//! use mlc_path::Route;
//! use mlc_pursuit::{Controller, drive};
//!
//! let corner = Point::new(3.0, 0.0);
//! let route = Route::new(vec![Point::new(0.0, 0.0), corner, Point::new(3.0, 3.0)], false);
//! let track = drive(&route, &Controller::new(0.6, 0.5))?;
//! // Pure pursuit cuts to the inside of every turn.
//! assert!(track.route.points.iter().all(|point| point.distance(corner) > 0.1));
//! assert!(track.failed_legs.is_empty());
//! # Ok::<(), mlc_pursuit::TooLong>(())
//! ```

mod controller;
mod poses;
mod robot;
mod track;
mod tuning;

pub use controller::{Controller, Targeting};
pub use poses::Poses;
pub use robot::{SimulatedRobot, Step};
pub use track::{TooLong, Track, drive};

// The name in release 2.
#[doc(hidden)]
pub use robot::SimulatedRobot as Robot;
