#![doc = include_str!("../README.md")]

mod borders;
mod connectivity;
mod graph;
mod level;
mod seeds;
mod territories;
mod tuning;

pub use graph::Graph;
pub use level::Home;
pub use territories::Territories;
