//! A reader for each format of shapes. A reader only collects shapes and their labels.

mod arcs;
mod code_page;
mod dbf;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
mod gpx;
mod isoxml;
mod kml;
mod open_mower;
pub(crate) mod pick;
mod poly;
mod qgc;
mod qgc_flight;
mod shapefile;
mod sunray;
#[cfg(feature = "geopackage")]
mod wkb;
mod wkt;
