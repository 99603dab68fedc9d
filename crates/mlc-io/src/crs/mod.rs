//! Coordinate systems, and the way from each to the longitude and latitude of GPS.

pub(crate) mod conversion;
pub(crate) mod geodesy;
pub(crate) mod prj;
pub(crate) mod system;
