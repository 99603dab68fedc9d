#![doc = include_str!("../README.md")]

mod collision;
mod neighbours;
mod roadmap;
mod search;
mod tuning;
mod vehicle;

pub use roadmap::{Hop, Roadmap};
pub use search::Tree;
pub use vehicle::Vehicle;
