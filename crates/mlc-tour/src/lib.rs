#![doc = include_str!("../README.md")]

mod chain;
mod connection;
mod course;
mod route;
mod tuning;

pub use chain::{Chain, sub_tours};
pub use connection::Connection;
pub use course::{Course, Stop};

// The name in release 1.
#[doc(hidden)]
pub use connection::Connection as Leg;
