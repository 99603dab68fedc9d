/// What was read, with what the user should know about how it was read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// What the file holds.
    pub value: T,
    /// Decisions and doubts, each a sentence that names its file.
    pub warnings: Vec<String>,
}

/// What a map file cannot say for itself.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Metres per pixel or tile, for maps that carry no scale.
    pub resolution: Option<f64>,
    /// Leave out the yaw of a ROS map's origin, as Nav2's costmaps do.
    pub ignore_yaw: bool,
    /// Let grey 205 follow `free_thresh`, rather than always being unknown.
    pub trust_thresholds: bool,
    /// What the coordinates of polygons are. By default the evidence decides.
    pub coordinates: Option<Coordinates>,
    /// The origin for a map in longitude and latitude. By default it is the map's middle, which
    /// moves when the map changes, so give a plan's own to compare the two.
    pub geo_origin: Option<mlc_map::GeoOrigin>,
    /// Polygons that are not to be cut out on a guess from their name or their place: each a name,
    /// a number from 1 in the file's order, or `all`. Those marked as obstacles stay so.
    pub not_obstacles: Vec<String>,
}

/// What the coordinates in a polygon file are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coordinates {
    /// x and y in metres.
    Metres,
    /// Degrees of longitude, then latitude, on WGS 84.
    LonLat,
}
