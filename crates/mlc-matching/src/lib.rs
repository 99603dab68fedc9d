#![doc = include_str!("../README.md")]

mod blossoms;
mod complete;
mod duals;
mod event_queue;
mod graph;
mod lazy;
mod matching;
mod repair;
mod solver;
mod trees;
mod tuning;

pub use complete::match_complete;
pub use duals::{Cluster, Duals};
pub use lazy::{LazyGraph, match_lazily};
pub use matching::{MAX_WEIGHT, Matching, MatchingError, match_graph};
