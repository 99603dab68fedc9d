use std::path::PathBuf;

use clap::Args;
use mlc_io::{Coordinates, Loaded, ReadOptions, read_keep_out, read_map, read_zone};
use mlc_planner::{Map, Plan, Point};

use crate::failure::{Failure, tell, warn};
use crate::values;

/// The map, and how to read it.
#[derive(Args)]
pub(crate) struct MapArgs {
    /// A ROS map's YAML, an image, a MovingAI .map, GeoJSON, WKT, KML or KMZ, a shapefile, a GeoPackage, ISOXML, GPX, OpenMower's or Sunray's JSON, a QGroundControl .plan or a Mission Planner .poly
    #[arg(value_name = "MAP")]
    pub(crate) path: PathBuf,
    /// Metres per pixel or tile, for maps that carry no scale
    #[arg(long, value_name = "M", allow_hyphen_values = true, help_heading = "Map")]
    resolution: Option<f64>,
    /// Never enter this: a ROS mask or polygons; may be repeated
    #[arg(long, value_name = "FILE", help_heading = "Map")]
    keep_out: Vec<PathBuf>,
    /// Cover only this: a ROS mask or polygons; may be repeated
    #[arg(long, value_name = "FILE", help_heading = "Map")]
    zone: Vec<PathBuf>,
    /// What the coordinates of polygons are [default: decided from the file]
    #[arg(long, value_name = "KIND", help_heading = "Map",
        value_parser = values::choice([("metres", Coordinates::Metres), ("lonlat", Coordinates::LonLat)]))]
    coordinates: Option<Coordinates>,
    /// The coordinate system of the map, whatever it declares, and of keep-outs and zones that declare none
    #[arg(long, value_name = "EPSG:N", conflicts_with = "coordinates", help_heading = "Map")]
    crs: Option<String>,
    /// Do not cut this polygon out on a guess from its name or its place; may be repeated
    #[arg(long, value_name = "NAME|N|all", help_heading = "Map")]
    not_obstacle: Vec<String>,
    /// Leave out the yaw of a ROS map's origin, as Nav2's costmaps do
    #[arg(long, help_heading = "Map")]
    ignore_yaw: bool,
    /// Let grey 205 follow the map's free_thresh, rather than be unknown
    #[arg(long, help_heading = "Map")]
    trust_thresholds: bool,
}

impl MapArgs {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.crs = self.crs.clone();
        (options.resolution, options.coordinates) = (self.resolution, self.coordinates);
        (options.ignore_yaw, options.trust_thresholds) = (self.ignore_yaw, self.trust_thresholds);
        options.not_obstacles = self.not_obstacle.clone();
        options
    }

    /// Reads the map as it was read for `plan`.
    pub(crate) fn read_for(&self, plan: &Plan) -> Result<Map, Failure> {
        let mut options = self.options();
        options.match_plan(plan);
        self.read(options)
    }

    /// Reads the map to plan these `areas` from these `starts`.
    pub(crate) fn read_areas(&self, areas: &[String], starts: &[Point]) -> Result<Map, Failure> {
        let mut options = self.options();
        (options.areas, options.starts) = (areas.to_vec(), Some(starts.to_vec()));
        self.read(options)
    }

    fn read(&self, options: ReadOptions) -> Result<Map, Failure> {
        let mut map = with_warnings(read_map(&self.path, &options)?);
        for path in &self.keep_out {
            map.add_keep_out(&with_warnings(read_keep_out(path, &map, &options)?));
        }
        for path in &self.zone {
            map.add_zone(&with_warnings(read_zone(path, &map, &options)?));
        }
        Ok(map)
    }

    pub(crate) fn has_masks(&self) -> bool {
        !(self.keep_out.is_empty() && self.zone.is_empty())
    }

    /// The map's file name, for the title of a picture.
    pub(crate) fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Every file that is read, the images behind ROS maps included.
    pub(crate) fn files(&self) -> impl Iterator<Item = PathBuf> {
        let named = [&self.path].into_iter().chain(&self.keep_out).chain(&self.zone);
        named.flat_map(|path| [Some(path.clone()), mlc_io::image_of(path)]).flatten()
    }
}

pub(crate) fn with_warnings<T>(loaded: Loaded<T>) -> T {
    warn(&loaded.warnings);
    for note in &loaded.notes {
        tell(format_args!("note: {note}"));
    }
    loaded.value
}
