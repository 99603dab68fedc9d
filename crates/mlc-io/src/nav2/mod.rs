//! Goals and parameters for Nav2.

pub(crate) mod goals;
pub(crate) mod parameters;
pub(crate) mod warnings;
