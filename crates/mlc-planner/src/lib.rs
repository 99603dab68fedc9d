#![doc = include_str!("../README.md")]

mod area_warnings;
mod areas;
mod draft;
mod ends;
mod error;
mod fleet;
mod given_points;
mod layout;
mod left_out;
mod match_and_merge;
mod memory;
mod monitor;
mod open_edge;
mod options;
mod outcome;
mod paper;
mod plan;
mod planner;
mod progress;
mod remarks;
mod replan;
mod robot;
mod room;
mod space;
mod touring;
mod validate;
mod validate_vehicle;
mod vehicle;

pub use error::PlanError;
pub use mlc_grid::GridError;
pub use mlc_map::{Bounds, GeoOrigin, Map, MapError, Point, Pose, Raster, Region};
pub use mlc_path::{
    AsDriven, Drive, Footprint, FootprintError, Pattern, Plan, Report, Route, Stages, Tool,
    ToolShape,
};
pub use mlc_strokes::Angle;
pub use monitor::{Monitor, Stage};
pub use options::{Ending, Options, RankSolver, TurnCost};
pub use outcome::Outcome;
pub use plan::plan;
pub use planner::Planner;
pub use replan::replan;
