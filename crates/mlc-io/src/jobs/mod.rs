//! The job file, and the map that a job is for.

pub(crate) mod file;
pub(crate) mod map;
