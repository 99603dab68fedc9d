use crate::{Area, Crs, MAX_COORDINATE, MAX_VERTICES, Point, Pose, Raster, Region, SourceMission};

/// A place to cover: its free space, and what its source says about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Map {
    /// The free space, in the map's world frame.
    pub free: Region,
    /// The map's own axes, at its bottom-left corner.
    pub frame: Pose,
    /// The side of a pixel, if the map came from a raster.
    pub resolution: Option<f64>,
    /// The floor to cover, if not all of it. The rest may be driven over.
    pub zone: Option<Region>,
    /// Whether the zone is the one that the map's own file marks, which any chosen zone replaces.
    pub zone_is_own: bool,
    /// Floor that the robot must never enter.
    pub keep_out: Region,
    /// Where the robot starts, unless told otherwise.
    pub dock: Option<Point>,
    /// Where on Earth the world frame is, if the source was in longitude and latitude.
    pub geo_origin: Option<GeoOrigin>,
    /// The projected system that the source declares.
    pub crs: Option<Crs>,
    /// The system that the source declares, if it was read in another. A keep-out or a zone that declares
    /// the same one is read in that other too.
    pub replaced_crs: Option<String>,
    /// What the source says of the flight, if it is a mission.
    pub mission: Option<SourceMission>,
    /// The areas to cover that the source lists, in its order. A raster lists none until some are picked.
    pub areas: Vec<Area>,
    /// The numbers of the areas that get routes of their own. If there are none, the map is one floor.
    pub picked: Vec<usize>,
    /// Whether the source marks ground that is only for driving over.
    pub has_ways: bool,
    /// The width and the height in metres of the image file that the map came from.
    pub image_size: Option<Point>,
}

/// The point on the WGS 84 ellipsoid at which a local frame has its origin, with x east and y north.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GeoOrigin {
    /// Degrees east.
    pub longitude: f64,
    /// Degrees north.
    pub latitude: f64,
}

/// Why pixels or polygons do not make a map.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MapError {
    /// The side of a pixel is not a usable length.
    #[error("the resolution is {0}; give the metres per pixel, from 0.00001 to 100000")]
    Resolution(f64),
    /// A coordinate is too large, or not a number.
    #[error("the point ({:?}, {:?}) is out of range; coordinates must be numbers within ±{MAX_COORDINATE} m", .0.x, .0.y)]
    Coordinate(Point),
    /// The outline passes [`MAX_VERTICES`].
    #[error(
        "the outline has more than {MAX_VERTICES} vertices; remove speckle, simplify the map or split it"
    )]
    TooManyVertices,
    /// No area answers to this choice, among so many.
    #[error(
        "it has no area {0:?}; give a name or a number from 1 to {1}, as `mlc areas` lists them, or `all`"
    )]
    NoSuchArea(String, usize),
}

impl Map {
    /// The map whose free space is the set pixels, with its bottom-left corner at `origin`.
    pub fn from_raster(raster: &Raster, resolution: f64, origin: Pose) -> Result<Self, MapError> {
        let free = Region::from_raster(raster, resolution, origin)?;
        Ok(Self { frame: origin, resolution: Some(resolution), ..Self::from_region(free) })
    }

    /// The map whose free space is `free`.
    pub fn from_region(free: Region) -> Self {
        let corner = if free.is_empty() { Point::default() } else { free.bounds().min };
        Self {
            free,
            frame: Pose::new(corner, 0.0),
            resolution: None,
            zone: None,
            zone_is_own: false,
            keep_out: Region::default(),
            dock: None,
            geo_origin: None,
            crs: None,
            replaced_crs: None,
            mission: None,
            areas: Vec::new(),
            picked: Vec::new(),
            has_ways: false,
            image_size: None,
        }
    }

    /// Forbids `area`, on top of what is forbidden already.
    pub fn add_keep_out(&mut self, area: &Region) {
        self.keep_out = self.keep_out.union(area);
    }

    /// Adds `area` to the floor to cover. The first zone leaves all other floor out.
    pub fn add_zone(&mut self, area: &Region) {
        if self.zone.is_some() && self.zone_is_own {
            self.zone = None;
            self.zone_is_own = false;
        }
        self.zone = Some(self.zone.take().unwrap_or_default().union(area));
    }

    /// The free space less the keep-outs.
    pub fn allowed(&self) -> Region {
        if self.keep_out.is_empty() {
            self.free.clone()
        } else {
            self.free.difference(&self.keep_out)
        }
    }
}
