//! Routes for programs that show them on the Earth.

pub(crate) mod earth;
pub(crate) mod geojson;
pub(crate) mod kml_gpx;
