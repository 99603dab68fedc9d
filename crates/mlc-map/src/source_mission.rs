use crate::Point;

/// What the mission that a map was read from says, beyond the ground to cover.
///
/// A mission that is made from the map keeps all of this. Uploading one without it would erase the
/// aircraft's fences.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SourceMission {
    /// Where the machine is launched. Its altitude is above the sea.
    pub home: Option<Position>,
    /// What the autopilot keeps the machine in, and out of.
    pub fences: Vec<Fence>,
    /// Where the machine goes when it has crossed a fence.
    pub breach_return: Option<Position>,
    /// Places to return to, besides home.
    pub rally_points: Vec<Position>,
    /// How high the mission is flown.
    pub altitude: Option<Altitude>,
    /// Metres a second.
    pub speed: Option<f64>,
    /// Metres between the passes of its survey.
    pub spacing: Option<f64>,
    /// Metres between the photographs along a pass.
    pub photo_distance: Option<f64>,
}

/// A place on the WGS 84 ellipsoid, and a height over it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    /// Degrees east.
    pub longitude: f64,
    /// Degrees north.
    pub latitude: f64,
    /// Metres.
    pub altitude: f64,
}

/// One of the two kinds of fence that MAVLink has. Points are longitude and latitude.
#[derive(Clone, Debug, PartialEq)]
pub enum Fence {
    /// A fence of straight sides.
    Polygon {
        /// Whether the machine stays inside, and not outside.
        includes: bool,
        /// Its corners.
        corners: Vec<Point>,
    },
    /// A round fence.
    Circle {
        /// Whether the machine stays inside, and not outside.
        includes: bool,
        /// Its middle.
        centre: Point,
        /// In metres.
        radius: f64,
    },
}

/// The height of a flight, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Altitude {
    /// Above the launch point.
    AboveHome(f64),
    /// Above mean sea level.
    AboveSea(f64),
    /// Above the ground below, which the autopilot follows by itself.
    AboveGround(f64),
    /// No one figure gives it, as where the ground station worked out a height for each waypoint.
    Varying,
}
