#![doc = include_str!("../README.md")]

mod as_driven;
mod assess;
mod beyond_body;
mod check;
mod fleet;
mod floor;
mod floor_tree;
mod patch;
mod rooms;
mod shadows;
mod shortfall;
mod swath_grid;
mod swath_index;
mod travel;
mod tuning;
mod unswept;

pub use as_driven::Simulation;
pub use assess::{Assessment, assess};
pub use check::{CheckOptions, Fault, Verdict, check};
pub use fleet::fleet_faults;
pub use floor::Floor;
pub use patch::Patch;
pub use shortfall::Shortfall;
pub use swath_index::SwathIndex;
pub use unswept::{left_by, unswept};

// The name in release 1.
#[doc(hidden)]
pub use swath_index::SwathIndex as Ledger;
