#![doc = include_str!("../README.md")]

mod cutting;
mod exchanges;
mod filling;
mod gap_circles;
mod gap_lines;
mod gaps;
mod improve;
mod layout;
mod links;
mod matching;
mod merging;
mod passes;
mod plan;
mod posts;
mod sharing;
mod sweep;
mod swept;
mod task;
mod tour;
mod tuning;

pub use mlc_itinerary::{Dock, DriveError, Driven, Errand};
pub use plan::plan;
pub use task::{BodyError, BodyTask, Phase};
