#![doc = include_str!("../README.md")]

mod collisions;
mod drive;
pub mod figures;
mod footprint;
mod kind;
mod pattern;
mod plan;
mod price;
mod robot;
mod route;
mod stages;
mod steering;
mod timetable;
mod timing;
mod tool;
mod verify;
mod wait;

pub use collisions::collisions;
pub use drive::Drive;
pub use footprint::{Footprint, FootprintError};
pub use kind::StretchKind;
pub use pattern::Pattern;
pub use plan::{AsDriven, Plan, Report};
pub use price::TurnPrice;
pub use robot::Robot;
pub use route::{LEAST_TURN, Route};
pub use stages::Stages;
pub use steering::{ARC_STEP, tight_turns};
pub use timetable::Deadlock;
pub use tool::{Tool, ToolShape};
pub use verify::{SAFETY_TOLERANCE, unsafe_segments};
pub use wait::{APART_TOLERANCE, Wait};
