//! What the shapes of a file mean, and the map that they make. All formats share these rules.

pub(crate) mod attributes;
pub(crate) mod collection;
pub(crate) mod coordinates;
pub(crate) mod doubts;
pub(crate) mod frame;
pub(crate) mod outlines;
pub(crate) mod overview;
pub(crate) mod placing;
pub(crate) mod polygons;
pub(crate) mod rings;
pub(crate) mod role_words;
pub(crate) mod roles;
