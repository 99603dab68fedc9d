#![doc = include_str!("../README.md")]

mod budget;
mod eager;
mod geodesic;
mod index;
mod lazy;
mod options;
mod pair_up;
mod pairing;
mod parallel;
mod pricing;
mod published;
mod shortlists;
mod tuning;
mod units;

pub use mlc_map::{Point, Pose, Raster, Region};
pub use mlc_matching::MatchingError;
pub use mlc_transit::Navigator;
pub use options::PairingOptions;
pub use pair_up::{pair_up, pair_up_within};
pub use pairing::{Pairing, PairingError};
