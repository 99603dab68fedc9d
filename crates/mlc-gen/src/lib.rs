//! Seeded offices, warehouses and streets, for testing and measuring planners.
//!
//! A place takes time and memory in proportion to its area, and its free pixels are all connected.
//! A side is at least 1 m, and the height is cut so that there are at most
//! [`MAX_PIXELS`](mlc_map::MAX_PIXELS).
//!
//! ```
//! use mlc_map::{Map, Pose};
//!
//! let pixels = mlc_gen::office(24.0, 16.0, 7);
//! let map = Map::from_raster(&pixels, mlc_gen::RESOLUTION, Pose::default())?;
//! assert_eq!(map.free.parts().len(), 1);
//! # Ok::<(), mlc_map::MapError>(())
//! ```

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
