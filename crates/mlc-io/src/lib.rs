//! Reads maps, and reads and writes coverage plans.
//!
//! Maps are ROS YAML files with their images, bare images, MovingAI grids, GeoJSON, WKT, KML, GPX,
//! shapefiles, ISOXML, and the files of OpenMower and QGroundControl. The cargo features `zip` and
//! `geopackage` add archives and GeoPackages.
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

mod attributes;
mod bitmap;
mod bundle;
mod bytes;
mod coordinates;
mod csv_layout;
mod csv_read;
mod csv_write;
mod dbf;
mod doubts;
mod earth;
mod error;
mod frame;
mod geodesy;
mod geojson_read;
mod geojson_write;
#[cfg(feature = "geopackage")]
mod geopackage;
mod gpx_read;
mod isoxml;
mod kml_read;
mod limits;
mod mavlink;
mod mission;
mod mission_options;
mod mission_warnings;
mod moving_ai;
mod nav2;
mod nav2_parameters;
mod nav2_warnings;
mod node;
mod occupancy;
mod open_mower;
mod options;
mod outlines;
mod placing;
mod plan_read;
mod plan_write;
mod polygons;
mod prj;
mod qgc;
mod qgc_read;
mod read;
mod rings;
mod role_words;
mod roles;
mod ros;
mod shape_files;
mod shapefile;
mod shapes;
mod survey;
mod system;
mod text;
mod timetable_read;
mod to_earth;
mod waits;
mod waypoints;
#[cfg(feature = "geopackage")]
mod wkb;
mod wkt;
mod write;
mod xml;
mod xml_write;

pub use csv_read::read_routes_csv;
pub use csv_write::plan_to_csv;
pub use earth::datum_warning;
pub use error::{Cause, ExportError, ReadError, WriteError};
pub use geodesy::{to_local, to_lon_lat};
pub use geojson_write::plan_to_geojson;
pub use mission::{Mission, plan_to_missions};
pub use mission_options::{Machine, MissionOptions, ToolSwitch};
pub use mission_warnings::mission_warnings;
pub use nav2::{Nav2Options, plan_to_nav2};
pub use nav2_parameters::plan_to_nav2_parameters;
pub use nav2_warnings::nav2_warnings;
pub use options::{Coordinates, ListedArea, Loaded, ReadOptions};
pub use plan_read::{plan_from_json, read_plan};
pub use plan_write::plan_to_json;
pub use qgc::{QgcOptions, plan_to_qgc};
pub use read::{list_areas, map_from_image, read_keep_out, read_map, read_text, read_zone};
pub use ros::image_of;
pub use write::write_files;
pub use xml_write::{plan_to_gpx, plan_to_kml};
