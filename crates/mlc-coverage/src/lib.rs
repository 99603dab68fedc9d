//! Which floor a tool can sweep, and which a path does sweep. All areas are exact polygons.
//!
//! [`assess`] measures any plan against its map, and [`check`] lists its faults too.
//! A [`SwathIndex`] answers, quickly and locally, what a
//! change to a path would leave unswept.
//!
//! ```
//! use mlc_map::{Map, Point, Pose, Raster};
//! use mlc_path::{Plan, Route, Tool, ToolShape};
//!
//! let map = Map::from_raster(&Raster::from_ascii("....\n...."), 1.0, Pose::default())?;
//! let one_pass = Route::new(vec![Point::new(0.5, 0.5), Point::new(3.5, 0.5)], false);
//! let plan = Plan::new(Tool::new(1.0, ToolShape::Square), 0.0, vec![one_pass]);
//! let assessment = mlc_coverage::assess(&map, &plan);
//! assert!(assessment.faults.is_empty() && (assessment.report.coverage - 0.5).abs() < 1e-4);
//! # Ok::<(), mlc_map::MapError>(())
//! ```

mod as_driven;
mod assess;
mod check;
mod fleet;
mod floor;
mod floor_tree;
mod patch;
mod shadows;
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
pub use swath_index::SwathIndex;
pub use unswept::{left_by, unswept};

// The name in release 1.
#[doc(hidden)]
pub use swath_index::SwathIndex as Ledger;
