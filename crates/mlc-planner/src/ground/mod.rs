//! Where the robots can go, where they start and end, and the floor that they can sweep from there.

mod erosion;
mod fitting;
pub(crate) mod memory;
mod room;
mod space;
mod vehicle;

pub(crate) use erosion::{RADIUS_SLACK, allowed, eroded, floor_of};
pub(crate) use room::{Restrictions, Room};
pub(crate) use space::{Space, nearest_on_outline};
pub(crate) use vehicle::vehicle;
