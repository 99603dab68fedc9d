//! The plan file, and paths as CSV.

pub(crate) mod csv_layout;
pub(crate) mod csv_read;
pub(crate) mod csv_write;
mod json_pattern;
pub(crate) mod json_read;
pub(crate) mod json_write;
pub(crate) mod timetable_read;
pub(crate) mod waits;
