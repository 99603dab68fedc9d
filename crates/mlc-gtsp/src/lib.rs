#![doc = include_str!("../README.md")]

mod insert;
mod instance;
mod polish;
mod remove;
mod search;
mod tour;
mod tuning;
mod wheel;

pub use instance::{GtspError, MAX_VERTICES};
pub use search::solve;
