#![doc = include_str!("../README.md")]

mod balance;
mod cut_points;
mod share;
mod trips;
mod tuning;

pub use share::{FleetError, Member, share};

#[doc(hidden)]
pub use share::Member as Robot;
