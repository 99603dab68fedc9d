//! Maps from files and from arrays.

use std::path::PathBuf;

use mlc_io::ReadOptions;
use mlc_map::{MAX_PIXELS, Map, Point, Pose, Raster, Region};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::classes::{NativeJob, NativeMap, NativePlan};
use crate::errors::{invalid, reading, reworded};
use crate::job::GivenShape;
use crate::worker::Worker;

type AreaParts = (usize, Option<String>, f64);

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

    /// The map with the keep-outs and zones of `job`, and the warnings. It is read as it was for `plan`, if there is one.
    #[staticmethod]
    fn read(
        py: Python,
        map: GivenShape,
        job: &NativeJob,
        plan: Option<&NativePlan>,
    ) -> PyResult<(Self, Vec<String>)> {
        let (map, job) = (map.read()?, job.0.clone());
        let source = plan.map(|plan| plan.0.clone());
        Worker::default().run(py, move |_| {
            let plan = source.as_ref().map(|source| source.plan());
            let map = mlc_io::read_job_map(&map, &job, plan).map_err(reading)?;
            Ok((Self(map.value.into()), map.warnings.iter().map(reworded).collect()))
        })
    }

    /// The number, name and size of each of a file's areas, and the warnings.
    #[staticmethod]
    fn areas(
        py: Python,
        path: PathBuf,
        job: &NativeJob,
    ) -> PyResult<(Vec<AreaParts>, Vec<String>)> {
        let options = ReadOptions::for_job(&job.0);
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

    /// The map with the keep-outs and zones of `job`, and the warnings.
    fn marked(&self, py: Python, job: &NativeJob) -> PyResult<(Self, Vec<String>)> {
        let (mut map, job) = (Map::clone(&self.0), job.0.clone());
        Worker::default().run(py, move |_| {
            let warnings = mlc_io::mark_job(&mut map, &job).map_err(reading)?;
            Ok((Self(map.into()), warnings.iter().map(reworded).collect()))
        })
    }

    fn with_mask(&self, py: Python, mask: Pixels, is_zone: bool) -> PyResult<Self> {
        let mut map = Map::clone(&self.0);
        let resolution = map.resolution.ok_or_else(|| {
            invalid("a mask lies over the map's pixels, and this map has none; give polygons")
        })?;
        Worker::default().run(py, move |_| {
            let area = Region::from_raster(&mask.raster()?, resolution, map.frame);
            let add = if is_zone { Map::add_zone } else { Map::add_keep_out };
            add(&mut map, &area.map_err(invalid)?);
            Ok(Self(map.into()))
        })
    }
}
