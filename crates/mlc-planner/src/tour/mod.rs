//! Joins a layout's chains into one route, by the chosen planner.

mod draft;
mod ends;
mod join;
mod layout;
mod match_and_merge;
mod policy;

pub(crate) use draft::Draft;
pub(crate) use ends::{Anchor, Ends};
pub(crate) use join::{Focus, Joined, join, refine};
pub(crate) use layout::{Layout, cell_outlines, partition};
pub(crate) use match_and_merge::match_and_merge;
pub(crate) use policy::Policy;
