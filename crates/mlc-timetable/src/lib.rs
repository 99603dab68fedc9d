#![doc = include_str!("../README.md")]

mod aside;
mod conflicts;
mod insert;
mod keep_apart;
mod safe_intervals;
mod schedule;
mod steps;
mod tuning;
mod waits;
mod ways;

pub use keep_apart::{Blocked, Rules, keep_apart};
