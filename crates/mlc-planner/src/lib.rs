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
mod draft;
mod ends;
mod error;
mod fleet;
mod given_points;
mod layout;
mod left_out;
mod mlc;
mod monitor;
mod open_edge;
mod options;
mod outcome;
mod paper;
mod plan;
mod progress;
mod remarks;
mod repair;
mod replan;
mod robot;
mod space;
mod touring;
mod tracking;
mod travel;
mod validate;

pub use error::PlanError;
pub use mlc_map::{Map, Point, Pose, Raster, Region};
pub use mlc_path::{AsDriven, Drive, Plan, Report, Route, Stages, ToolShape};
pub use mlc_strokes::Angle;
pub use monitor::{Monitor, Stage};
pub use options::{Ending, Options, Planner, RankSolver, TurnCost};
pub use outcome::Outcome;
pub use plan::plan;
pub use replan::replan;
