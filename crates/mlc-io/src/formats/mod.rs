//! A reader for each format of shapes. A reader only collects shapes and their labels.

pub(crate) mod dbf;
pub(crate) mod geojson;
#[cfg(feature = "geopackage")]
pub(crate) mod geopackage;
pub(crate) mod gpx;
pub(crate) mod isoxml;
pub(crate) mod kml;
pub(crate) mod open_mower;
pub(crate) mod pick;
pub(crate) mod qgc;
pub(crate) mod shapefile;
#[cfg(feature = "geopackage")]
pub(crate) mod wkb;
pub(crate) mod wkt;
