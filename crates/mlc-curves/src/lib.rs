#![doc = include_str!("../README.md")]

mod chain;
mod chords;
mod curve;
mod dubins;
mod reeds_shepp;

pub use chain::CurveChain;
pub use chords::{Chords, Stretch};
pub use curve::{Curve, Piece, shortest_turn};
pub use dubins::dubins;
pub use mlc_map::{Point, Pose};
pub use reeds_shepp::reeds_shepp;
