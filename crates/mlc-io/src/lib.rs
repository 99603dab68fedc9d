//! Reads maps, and reads and writes coverage plans.
//!
//! Maps are ROS YAML files with their images, bare images, MovingAI grids, GeoJSON, WKT, KML, GPX,
//! shapefiles, ISOXML, and the files of OpenMower, Sunray, Mission Planner and QGroundControl.
//! The cargo features `zip` and `geopackage` add archives and GeoPackages.
//! Plans are read and written as JSON and CSV, and exported for Nav2, GIS tools and QGroundControl.
//!
//! ```
//! use mlc_io::{ReadOptions, read_map, write_files};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("room.map");
//! write_files(&[(path.clone(), b"type octile\nheight 2\nwidth 3\nmap\n...\n.@.\n".to_vec())])?;
//!
//! let mut options = ReadOptions::default();
//! options.resolution = Some(2.0);
//! assert_eq!(read_map(&path, &options)?.value.free.area(), 20.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod crs;
mod error;
mod formats;
mod gis;
mod input;
mod jobs;
mod missions;
mod nav2;
mod options;
mod plans;
mod raster;
mod read;
mod shapes;
mod warnings;
mod write;

pub use crs::geodesy::{to_local, to_lon_lat};
pub use error::{Cause, ExportError, ReadError, WriteError};
pub use gis::earth::datum_warning;
pub use gis::geojson::plan_to_geojson;
pub use gis::kml_gpx::{plan_to_gpx, plan_to_kml};
pub use jobs::file::{job_to_toml, read_job};
pub use jobs::map::{mark_job, read_job_map};
pub use missions::mission::{Mission, plan_to_missions};
pub use missions::options::{Machine, MissionOptions, ToolSwitch};
pub use missions::qgc::{QgcOptions, plan_to_qgc};
pub use missions::warnings::mission_warnings;
pub use nav2::goals::{Nav2Options, plan_to_nav2};
pub use nav2::parameters::plan_to_nav2_parameters;
pub use nav2::warnings::nav2_warnings;
pub use options::{Coordinates, ListedArea, Loaded, ReadOptions};
pub use plans::csv_read::read_routes_csv;
pub use plans::csv_write::plan_to_csv;
pub use plans::json_read::{plan_from_json, read_plan};
pub use plans::json_write::plan_to_json;
pub use raster::ros::image_of;
pub use read::{list_areas, map_from_image, read_keep_out, read_map, read_text, read_zone};
pub use write::{StagedFiles, stage_files, write_files};
