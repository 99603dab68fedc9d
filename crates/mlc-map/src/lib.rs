#![doc = include_str!("../README.md")]

mod area;
mod boolean;
mod bounds;
mod crossing;
mod crs;
mod disc;
mod geodesy;
mod map;
mod offset;
mod outline;
mod point;
mod polyline;
mod pose;
mod raster;
mod region;
mod ring;
mod source_mission;
mod tuning;

pub use area::{Area, pick_areas};
pub use bounds::Bounds;
pub use crossing::{crosses_right_of, crossing_at_height, crossing_share, spans_at_height};
pub use crs::Crs;
pub use map::{GeoOrigin, Map, MapError};
pub use point::Point;
pub use polyline::{segments, simplify, straight_stretches, subdivide};
pub use pose::Pose;
pub use raster::Raster;
pub use region::Region;
pub use ring::{ring_edges, signed_area};
pub use source_mission::{Altitude, Fence, Position, SourceMission};

/// The largest coordinate of a map, in metres. Up to here an `f64` resolves 0.02 µm.
pub const MAX_COORDINATE: f64 = 1e8;
/// The most pixels in a raster map.
pub const MAX_PIXELS: usize = 400_000_000;
/// The most vertices in the outline of a map.
pub const MAX_VERTICES: usize = 8_000_000;
