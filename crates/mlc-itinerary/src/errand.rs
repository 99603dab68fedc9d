//! Where a vehicle begins and ends.

use mlc_map::Point;

/// Where a vehicle starts or ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dock {
    /// The place.
    pub at: Point,
    /// The way that it faces, in radians, unless it may face any.
    pub heading: Option<f64>,
}

/// One vehicle's start, end and trips. By default it starts wherever suits the work, and comes back there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Errand {
    /// Where it starts.
    pub start: Option<Dock>,
    /// Where it ends. With neither this nor `is_open`, it comes back to its start, facing as it left.
    pub end: Option<Dock>,
    /// Whether it may end anywhere.
    pub is_open: bool,
    /// The most metres in one trip. Each trip ends where the errand does.
    pub max_route: Option<f64>,
    /// The metres of the first trip that are driven already.
    pub used: f64,
}

impl Errand {
    /// The places of its start and its end, as far as they are given.
    pub fn places(&self) -> impl Iterator<Item = Point> {
        self.start.into_iter().chain(self.end).map(|dock| dock.at)
    }

    /// Whether it ends where it began.
    pub fn is_closed(&self) -> bool {
        self.end.is_none() && !self.is_open
    }
}
