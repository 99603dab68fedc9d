//! Makes a coverage tour cheaper, by local search on its length plus the price of its turns.
//!
//! The search exchanges edges between stops, so it re-orients, splits and joins ranks, and takes
//! up travel that passes over other stops. It visits every stop and drives only shortest safe paths,
//! so it gives up neither floor nor safety.
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_path::{Tool, ToolShape, TurnPrice};
//! use mlc_refine::{RefineOptions, refine};
//!
//! let free = Region::from_raster(&Raster::from_ascii("....\n...."), 1.0, Pose::default())?;
//! let navigator = mlc_transit::Navigator::new(&free)?;
//! let mut course = mlc_tour::Course::new(&navigator, Tool::new(1.0, ToolShape::Square));
//! let zigzag = course.add_points((0..8).map(|n| Point::new(f64::from(n / 2) + 0.5, f64::from(n % 2) + 0.5)));
//! let tour = refine(&course, &zigzag.collect::<Vec<_>>(), &RefineOptions::new(TurnPrice::per_turn(1.0)));
//! assert_eq!(course.route(&tour, true).unwrap().turns(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anneal;
mod costs;
mod exchange;
mod neighbours;
mod order;
mod refine;
mod revisits;
mod rows;

pub use refine::{RefineOptions, refine};
