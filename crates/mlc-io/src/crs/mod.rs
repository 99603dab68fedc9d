//! Coordinate systems, and the way from each to the longitude and latitude of GPS.
//!
//! A system is a *projection*, which gives degrees, and a *datum*, on which those degrees are measured.
//! A *shift* takes the degrees of a datum to those of GPS. Old datums have several, each for one region.

pub(crate) mod conversion;
mod datum;
pub(crate) mod geodesy;
mod prj;
mod prj_methods;
mod prj_syntax;
mod projection;
mod register;
pub(crate) mod system;
