#![doc = include_str!("../README.md")]

mod easing;
mod laps;
mod ramp_poses;
mod ring;
mod ring_poses;
mod search;
mod sides;
mod tuning;

pub use laps::Laps;
