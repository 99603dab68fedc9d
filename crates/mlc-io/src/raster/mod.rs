//! Maps made of pixels or tiles.

pub(crate) mod bitmap;
pub(crate) mod moving_ai;
pub(crate) mod occupancy;
pub(crate) mod ros;
