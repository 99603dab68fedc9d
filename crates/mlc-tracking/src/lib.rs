#![doc = include_str!("../README.md")]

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
