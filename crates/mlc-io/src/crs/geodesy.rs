//! Longitude and latitude to and from a plan's local frame.

use mlc_map::{GeoOrigin, Point};

/// Roughly, and at the equator.
pub(crate) const METRES_PER_DEGREE: f64 = 111_320.0;

/// The metres east and north of `origin` of a place given in degrees, as [`GeoOrigin::to_local`] gives them.
pub fn to_local(origin: GeoOrigin, longitude: f64, latitude: f64) -> Point {
    origin.to_local(longitude, latitude)
}

/// The longitude and the latitude, in degrees, that [`to_local`] takes to `point`.
pub fn to_lon_lat(origin: GeoOrigin, point: Point) -> (f64, f64) {
    origin.to_lon_lat(point)
}
