//! What the shapes of a file mean, and the map that they make. All formats share these rules.
//!
//! A reader fills a [`collection`] for each layer of its file. From there, [`assembly`] takes these steps:
//!
//! 1. [`layers`] settles the coordinate system of each layer, and joins them.
//! 2. [`outlines`] decides which lines are the edges of areas.
//! 3. [`overview`] drops the areas of a register that are not picked.
//! 4. [`placing`] and [`frame`] take the coordinates to metres.
//! 5. [`doubts`] settles the roles that words leave open, by where the polygons lie.
//! 6. [`polygons`] adds them up to the ground to cover.

pub(crate) mod assembly;
pub(crate) mod attributes;
pub(crate) mod collection;
mod coordinates;
mod covered_holes;
mod doubts;
mod frame;
pub(crate) mod labels;
pub(crate) mod layers;
pub(crate) mod nesting;
pub(crate) mod outlines;
mod overview;
mod placing;
mod polygons;
pub(crate) mod rings;
pub(crate) mod role;
mod role_words;
