//! Coverage path planning: a map and a tool width in, a verified plan out.
//!
//! ```
//! use mlc_planner::{Map, Options, Pose, Raster, plan};
//!
//! let room = Raster::from_ascii("......\n..#...\n......\n......");
//! let map = Map::from_raster(&room, 1.0, Pose::default())?;
//! let outcome = plan(&map, &Options::new(1.0))?;
//! assert!(outcome.plan.report.coverage > 0.99);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell_visits;
mod error;
mod layout;
mod mlc;
mod options;
mod outcome;
mod paper;
mod plan;
mod space;
mod validate;

pub use error::PlanError;
pub use mlc_map::{Map, Point, Pose, Raster, Region};
pub use mlc_path::{Drive, Plan, Report, Route, Stages, ToolShape};
pub use options::{Ending, Monitor, Options, Planner, RankSolver, Stage};
pub use outcome::Outcome;
pub use plan::plan;
