/// What was read, with what the user should know about how it was read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// What the file holds.
    pub value: T,
    /// Decisions and doubts, each a sentence that names its file.
    pub warnings: Vec<String>,
    /// What is worth knowing, and needs no action. Each is a sentence that names its file.
    pub notes: Vec<String>,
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
    /// The coordinate system of the map, such as `EPSG:25832`, whatever its file declares, and of keep-outs
    /// and zones that declare none. With it, a map in a projected system is always converted to longitude and latitude.
    pub crs: Option<String>,
    /// The areas to cover, each with routes of its own: a name, a number from 1, or `all`.
    pub areas: Vec<String>,
    /// The starts that the map will be planned with, even if there are none. If they are given and no
    /// area is picked, only the starts' areas of a register are read, or else its largest.
    pub starts: Option<Vec<mlc_map::Point>>,
    /// The areas of the plan that the map is read for. Unlike `areas`, they are ignored on a raster,
    /// whose regions change their numbers when it is edited.
    planned_areas: Vec<String>,
}

impl ReadOptions {
    /// How `job` says that its map is to be read. Its starts and its areas are left out, since only a first plan uses them.
    pub fn for_job(job: &mlc_job::Job) -> Self {
        Self {
            resolution: job.resolution,
            ignore_yaw: job.ignore_yaw == Some(true),
            trust_thresholds: job.trust_thresholds == Some(true),
            coordinates: job.coordinates.map(|word| match word {
                "lonlat" => Coordinates::LonLat,
                _ => Coordinates::Metres,
            }),
            not_obstacles: job.not_obstacle.clone().unwrap_or_default(),
            crs: job.crs.clone(),
            ..Self::default()
        }
    }

    /// Reads the map as it was read for `plan`: into its frame, and with its areas.
    pub fn match_plan(&mut self, plan: &mlc_path::Plan) {
        self.geo_origin = plan.geo_origin;
        self.planned_areas = plan.areas().iter().map(usize::to_string).collect();
    }

    pub(crate) fn areas_of_shapes(&self) -> &[String] {
        if self.planned_areas.is_empty() { &self.areas } else { &self.planned_areas }
    }
}

/// One of the areas that a map's file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ListedArea {
    /// Its place among the file's areas, from 1.
    pub number: usize,
    /// What the file calls it.
    pub name: Option<String>,
    /// Its square metres, less the obstacles.
    pub size: f64,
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

impl ListedArea {
    pub(crate) fn of(area: mlc_map::Area) -> Self {
        Self { number: area.number, size: area.region.area(), name: area.name }
    }
}
