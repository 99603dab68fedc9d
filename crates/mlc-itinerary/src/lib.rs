#![doc = include_str!("../README.md")]

mod docks;
mod driven;
mod errand;
mod escapes;
mod itinerary;
mod narrows;
mod network;
mod territories;
mod tuning;
mod ways;
mod ways_off;

pub use docks::Docks;
pub use driven::{DriveError, Driven};
pub use errand::{Dock, Errand};
pub use itinerary::Itinerary;
pub use network::{Network, Run};
