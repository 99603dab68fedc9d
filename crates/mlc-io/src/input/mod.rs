//! Takes text, numbers and trees from files of any kind, within limits.

pub(crate) mod bundle;
pub(crate) mod bytes;
pub(crate) mod limits;
pub(crate) mod node;
pub(crate) mod text;
pub(crate) mod xml;
