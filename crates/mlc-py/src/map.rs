//! Maps from files and from arrays.

use std::path::PathBuf;

use mlc_io::{Coordinates, ReadOptions};
use mlc_map::{MAX_PIXELS, Map, Point, Pose, Raster, Region};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::classes::{NativeMap, NativePlan};
use crate::errors::{invalid, reading, reworded};
use crate::options::choose;
use crate::worker::Worker;

type AreaParts = (usize, Option<String>, f64);

#[derive(FromPyObject)]
struct Reading {
    resolution: Option<f64>,
    coordinates: Option<String>,
    ignore_yaw: bool,
    trust_thresholds: bool,
    not_obstacle: Vec<String>,
    crs: Option<String>,
    area: Vec<String>,
    starts: Option<Vec<[f64; 2]>>,
}

impl Reading {
    fn options(self) -> PyResult<ReadOptions> {
        let kinds = [("metres", Coordinates::Metres), ("lonlat", Coordinates::LonLat)];
        let mut options = ReadOptions::default();
        options.resolution = self.resolution;
        options.coordinates =
            self.coordinates.map(|word| choose("coordinates", &word, &kinds)).transpose()?;
        (options.ignore_yaw, options.trust_thresholds) = (self.ignore_yaw, self.trust_thresholds);
        options.not_obstacles = self.not_obstacle;
        (options.crs, options.areas) = (self.crs, self.area);
        options.starts =
            self.starts.map(|starts| starts.iter().map(|&[x, y]| Point::new(x, y)).collect());
        Ok(options)
    }
}

/// The width, the height, and a byte for each pixel, bottom row first.
#[derive(FromPyObject)]
struct Pixels(usize, usize, PyBackedBytes);

impl Pixels {
    fn raster(&self) -> PyResult<Raster> {
        let &Self(width, height, ref bytes) = self;
        if width.checked_mul(height) != Some(bytes.len()) || bytes.len() > MAX_PIXELS {
            return Err(invalid(format!(
                "the array is {height} × {width}; the limit is {MAX_PIXELS} pixels, so crop or coarsen it"
            )));
        }
        Ok(Raster::from_fn(width, height, |x, y| bytes[y * width + x] != 0))
    }
}

#[pymethods]
impl NativeMap {
    /// The picture that a ROS map's YAML names.
    #[staticmethod]
    fn image_of(path: PathBuf) -> Option<PathBuf> {
        mlc_io::image_of(&path)
    }

    /// The map is read as it was for `plan`, if there is one.
    #[staticmethod]
    fn read(
        py: Python,
        path: PathBuf,
        how: Reading,
        plan: Option<&NativePlan>,
    ) -> PyResult<(Self, Vec<String>)> {
        let mut options = how.options()?;
        plan.iter().for_each(|plan| options.match_plan(plan.0.plan()));
        Worker::default().run(py, move |_| {
            let map = mlc_io::read_map(&path, &options).map_err(reading)?;
            Ok((Self(map.value.into()), map.warnings.iter().map(reworded).collect()))
        })
    }

    /// The number, name and size of each of a file's areas, and the warnings.
    #[staticmethod]
    fn areas(py: Python, path: PathBuf, how: Reading) -> PyResult<(Vec<AreaParts>, Vec<String>)> {
        let options = how.options()?;
        Worker::default().run(py, move |_| {
            let list = mlc_io::list_areas(&path, &options).map_err(reading)?;
            let areas = list.value.into_iter().map(|area| (area.number, area.name, area.size));
            Ok((areas.collect(), list.warnings.iter().map(reworded).collect()))
        })
    }

    #[staticmethod]
    fn from_pixels(
        py: Python,
        free: Pixels,
        resolution: f64,
        origin: [f64; 3],
        areas: Vec<String>,
    ) -> PyResult<Self> {
        let [x, y, degrees] = origin;
        let origin = Pose::new(Point::new(x, y), degrees.to_radians());
        Worker::default().run(py, move |_| {
            let mut map = Map::from_raster(&free.raster()?, resolution, origin).map_err(invalid)?;
            map.pick(&areas).map_err(invalid)?;
            Ok(Self(map.into()))
        })
    }

    #[getter]
    fn is_geographic(&self) -> bool {
        self.0.geo_origin.is_some()
    }

    fn with_file(
        &self,
        py: Python,
        path: PathBuf,
        how: Reading,
        is_zone: bool,
    ) -> PyResult<(Self, Vec<String>)> {
        let (map, options) = (self.0.clone(), how.options()?);
        let read = if is_zone { mlc_io::read_zone } else { mlc_io::read_keep_out };
        Worker::default().run(py, move |_| {
            let area = read(&path, &map, &options).map_err(reading)?;
            Ok((marked(&map, &area.value, is_zone), area.warnings.iter().map(reworded).collect()))
        })
    }

    fn with_mask(&self, py: Python, mask: Pixels, is_zone: bool) -> PyResult<Self> {
        let map = self.0.clone();
        let resolution = map.resolution.ok_or_else(|| {
            invalid("a mask lies over the map's pixels, and this map has none; give polygons")
        })?;
        Worker::default().run(py, move |_| {
            let area = Region::from_raster(&mask.raster()?, resolution, map.frame);
            Ok(marked(&map, &area.map_err(invalid)?, is_zone))
        })
    }
}

fn marked(map: &Map, area: &Region, is_zone: bool) -> NativeMap {
    let mut map = map.clone();
    let add = if is_zone { Map::add_zone } else { Map::add_keep_out };
    add(&mut map, area);
    NativeMap(map.into())
}
