#![doc = include_str!("../README.md")]

mod anneal;
mod costs;
mod exchange;
mod neighbours;
mod order;
mod refine;
mod revisits;
mod rows;
mod tuning;

pub use refine::{RefineOptions, refine};
