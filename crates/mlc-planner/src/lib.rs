#![doc = include_str!("../README.md")]

// What goes in, and what comes out.
mod checking;
mod error;
mod job;
mod monitor;
mod options;
mod outcome;
mod planner;
mod validate;

// From a call to requests, each for one floor.
mod areas;
mod given_points;
mod history;
mod plan;
mod replan;
mod request;

// The pipeline, and its steps in order.
mod pipeline;
mod precautions;

mod ground;
mod patterns;
mod sweep;
mod tour;

mod fleet;

mod controller;
mod leads;
mod timetable;

mod verify;

mod kinds;
mod measure;
mod remarks;

mod tuning;

pub use checking::{add_track, override_robot};
pub use error::PlanError;
pub use mlc_grid::GridError;
pub use mlc_job::Job;
pub use mlc_map::{Bounds, GeoOrigin, Map, MapError, Point, Pose, Raster, Region};
pub use mlc_path::{
    AsDriven, Drive, Footprint, FootprintError, Pattern, Plan, Report, Robot, Route, Stages,
    StretchKind, Tool, ToolShape,
};
pub use mlc_strokes::Angle;
pub use monitor::{Monitor, Stage};
pub use options::{Ending, Options, RankSolver, TurnCost};
pub use outcome::Outcome;
pub use plan::plan;
pub use planner::Planner;
pub use replan::{Progress, replan, replan_from};
