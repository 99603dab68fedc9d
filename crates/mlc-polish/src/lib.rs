//! Shortens and straightens a coverage path without losing floor or safety.
//!
//! The path's corners are dropped, merged and slid, two neighbours at a time. That trims and extends
//! ranks, moves them, and rounds a corner in one turn where a shortest path takes five. A change is
//! kept if it is cheaper, touches no wall, and still sweeps the floor that no other segment does.
//!
//! Two further steps may give up a little floor, and run only if the options ask: cutting out knots
//! beside walls, and removing segments that are too short to drive.
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_path::{Route, Tool, ToolShape, TurnPrice};
//!
//! let floor = Region::from_raster(&Raster::from_ascii("......"), 1.0, Pose::default())?;
//! let navigator = mlc_transit::Navigator::new(&floor)?;
//! let mut swath_index = mlc_coverage::SwathIndex::new(&floor, Tool::new(1.0, ToolShape::Square));
//! let dithering = [0.5, 3.5, 2.5, 5.5].map(|x| Point::new(x, 0.5));
//! let mut route = Route::new(dithering.to_vec(), false);
//! let options = mlc_polish::PolishOptions::new(TurnPrice::per_quarter_turn(1.0));
//! mlc_polish::polish(&mut route, &mut swath_index, &navigator, &options);
//! assert_eq!((route.length(), route.turns()), (5.0, 0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cursor;
mod improve;
mod knots;
mod polish;
mod probes;
mod short_segments;
mod tiles;
mod window;

pub use polish::{PolishOptions, polish};
