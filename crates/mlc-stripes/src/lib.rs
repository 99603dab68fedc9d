#![doc = include_str!("../README.md")]

mod anneal;
mod field;
mod lanes;
mod lap_order;
mod layout;
mod order;
mod passes;
mod plan;
mod tuning;
mod work;

pub use field::{Direction, Field, Phase};
pub use mlc_itinerary::{Dock, DriveError as StripesError, Errand};
pub use plan::{Worked, plan};

#[doc(hidden)]
pub use plan::Worked as Job;
