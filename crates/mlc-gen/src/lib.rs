#![doc = include_str!("../README.md")]

mod canvas;
mod clutter;
mod office;
mod span;
mod streets;
mod turned;
mod warehouse;

pub use clutter::clutter;
pub use office::office;
pub use streets::streets;
pub use turned::turned;
pub use warehouse::warehouse;

/// The side of a pixel of an office, a warehouse or streets, in metres.
pub const RESOLUTION: f64 = 0.05;
