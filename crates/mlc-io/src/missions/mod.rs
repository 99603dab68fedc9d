//! Missions for ArduPilot and PX4.

pub(crate) mod mavlink;
pub(crate) mod mission;
pub(crate) mod options;
pub(crate) mod qgc;
pub(crate) mod source;
pub(crate) mod warnings;
pub(crate) mod waypoints;
