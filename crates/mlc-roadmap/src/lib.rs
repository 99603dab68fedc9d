#![doc = include_str!("../README.md")]

mod collision;
mod links;
mod nearness;
mod neighbours;
mod pivoting;
mod roadmap;
mod search;
mod tuning;
mod vehicle;

pub use roadmap::{Hop, Roadmap};
pub use search::Tree;
pub use vehicle::Vehicle;
