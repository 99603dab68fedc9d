//! Adapts a coverage path to a pure-pursuit controller, so that the track which is driven is safe and sweeps the floor.
//!
//! Pure pursuit cuts to the inside of every turn, swings wide after it, and may stall in a hairpin.
//! So the whole path is first pushed from the walls by as much as its track needs. Then simulated
//! robots, one for each variant of the controller, drive it, and the stretch just ahead of them is
//! changed by local search: corners move, halts are set, and missed patches get extra passes. A change is
//! kept if it lowers the sum of time, missed floor and a steep penalty for coming too near a wall.
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_path::{Route, unsafe_segments};
//! use mlc_pursuit::{Controller, drive};
//! use mlc_tracking::{TrackingTask, adapt};
//! use mlc_transit::{Navigator, Walls};
//!
//! let floor = Region::from_raster(&Raster::from_ascii("###.\n###.\n###.\n...."), 1.0, Pose::default())?;
//! let (walls, navigator) = (Walls::new(&floor), Navigator::new(&floor.eroded(0.205, 0.001))?);
//! let mut routes = [Route::new([[0.5, 0.78], [3.22, 0.78], [3.22, 3.5]].map(Point::from).to_vec(), false)];
//! let controller = Controller::new(0.8, 0.5);
//! let is_safe = |route: &Route| unsafe_segments(&walls, &[drive(route, &controller).unwrap().route], 0.2).is_empty();
//!
//! assert!(!is_safe(&routes[0]));
//! let unsolved = adapt(&mut routes, &TrackingTask::new(&floor, &walls, &navigator, 0.4, 0.2, controller))?;
//! assert!(unsolved.is_empty() && is_safe(&routes[0]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod adapt;
mod clearance;
mod early_success;
mod floor_samples;
mod floor_worth;
mod folds;
mod hazards;
mod moves;
mod push;
mod resweep;
mod rounds;
mod search;
mod sections;
mod swaths;
mod task;
mod thinning;
mod trial;
mod tuning;
mod walk;
mod waypoints;

pub use adapt::adapt;
pub use task::TrackingTask;

// The name in release 2.
#[doc(hidden)]
pub use task::TrackingTask as Job;
