#![doc = include_str!("../README.md")]

mod anneal;
mod docks;
mod doors;
mod field;
mod itinerary;
mod lanes;
mod lap_order;
mod lap_poses;
mod laps;
mod layout;
mod network;
mod order;
mod passes;
mod plan;
mod tuning;

pub use field::{Direction, Dock, Field, Phase};
pub use plan::{StripesError, Worked, plan};

#[doc(hidden)]
pub use plan::Worked as Job;
