//! Paths that were driven or planned elsewhere, from a CSV or from arrays of points.

use std::path::PathBuf;

use mlc_map::{Map, MapError, Point};
use mlc_path::Route;
use pyo3::prelude::*;

use crate::errors::{invalid, reading};

/// Points that end within this many metres of the first are a closed route, as in a CSV.
const CLOSING_GAP: f64 = 1e-6;

#[derive(FromPyObject)]
pub(crate) enum GivenTrack {
    Csv(PathBuf),
    Paths(Vec<Vec<[f64; 2]>>),
}

impl GivenTrack {
    pub(crate) fn read_as_track(self, py: Python, map: &Map) -> PyResult<Vec<Route>> {
        match self {
            Self::Csv(file) => py.detach(|| mlc_io::read_track_csv(&file, map)).map_err(reading),
            paths => paths.read(py),
        }
    }

    pub(crate) fn read(self, py: Python) -> PyResult<Vec<Route>> {
        match self {
            Self::Csv(file) => py.detach(|| mlc_io::read_routes_csv(&file)).map_err(reading),
            Self::Paths(paths) => paths.into_iter().map(route_of).collect(),
        }
    }
}

fn route_of(points: Vec<[f64; 2]>) -> PyResult<Route> {
    let points: Vec<Point> = points.into_iter().map(Point::from).collect();
    if let Some(&point) = points.iter().find(|point| !point.is_in_range()) {
        return Err(invalid(format!("`path` or `track`: {}", MapError::Coordinate(point))));
    }
    let closed = matches!(points[..], [first, .., last] if first.distance(last) <= CLOSING_GAP);
    Ok(Route::new(points, closed))
}
