#![doc = include_str!("../README.md")]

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
