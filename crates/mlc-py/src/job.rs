//! Keyword arguments as a job.

use std::path::PathBuf;
use std::time::Instant;

use mlc_job::{Form, Job, JobError, Shape};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyMapping, PySequence, PyString};
use serde_json::Value;

use crate::classes::NativeJob;
use crate::errors::{invalid, os_error, reading};
use crate::worker::Worker;

/// A list may hold itself, so values are followed only this deep.
const MOST_DEPTH: usize = 64;

/// A map, a keep-out or a zone: the name of a file, which need not be text, or GeoJSON.
#[derive(FromPyObject)]
pub(crate) enum GivenShape<'py> {
    File(PathBuf),
    Drawn(Bound<'py, PyAny>),
}

impl GivenShape<'_> {
    pub(crate) fn read(self) -> PyResult<Shape> {
        Ok(match self {
            Self::File(path) => Shape::File(path),
            Self::Drawn(geojson) => Shape::Drawn(to_json(&geojson, MOST_DEPTH)?),
        })
    }
}

#[pymethods]
impl NativeJob {
    /// A keyword that is `None` is not given.
    #[new]
    #[pyo3(signature = (keywords, keep_out = None, zone = None))]
    fn new(
        keywords: &Bound<PyDict>,
        keep_out: Option<Vec<GivenShape>>,
        zone: Option<Vec<GivenShape>>,
    ) -> PyResult<Self> {
        let mut entries = Vec::new();
        for (name, value) in keywords {
            entries.push((name.extract::<String>()?, to_json(&value, MOST_DEPTH)?));
        }
        let job = Job::from_entries(entries.iter().map(|(name, value)| (name.as_str(), value)));
        let mut job = job.map_err(|error| match &error {
            JobError::Value { key, .. } if is_of_wrong_type(key, keywords) => {
                PyTypeError::new_err(error.to_string())
            }
            _ => invalid(error),
        })?;
        let shapes = |given: Vec<GivenShape>| given.into_iter().map(GivenShape::read).collect();
        job.keep_out = keep_out.map(shapes).transpose()?.or(job.keep_out);
        job.zone = zone.map(shapes).transpose()?.or(job.zone);
        Ok(Self(job))
    }

    #[staticmethod]
    fn read(py: Python, path: PathBuf) -> PyResult<Self> {
        py.detach(|| mlc_io::read_job(&path)).map(Self).map_err(reading)
    }

    fn over(&self, lower: &Self) -> Self {
        Self(self.0.clone().over(lower.0.clone()))
    }

    /// The options that are given, as the text of a JSON object.
    fn to_json(&self) -> String {
        Value::from_iter(self.0.entries().map(|(key, value)| (key.name, value))).to_string()
    }

    /// The content of a job file at `path`.
    fn to_toml(&self, path: PathBuf) -> PyResult<Vec<u8>> {
        let toml = mlc_io::job_to_toml(&self.0, &path);
        toml.map(Vec::from).map_err(|error| os_error(&error.cause, &error))
    }

    /// The files of its keep-outs and zones.
    fn files(&self) -> Vec<PathBuf> {
        self.0.shape_files()
    }
}

/// A worker with the threads and the time limit of `job`.
pub(crate) fn worker(job: &Job) -> PyResult<Worker> {
    let threads = job.threads.unwrap_or(0);
    Job::check_threads(threads).map_err(invalid)?;
    Ok(Worker::new(threads, job.time_limit.and_then(|limit| Instant::now().checked_add(limit))))
}

/// Whether the option `name` was refused for the type of its value, and not for the value itself.
fn is_of_wrong_type(name: &str, keywords: &Bound<PyDict>) -> bool {
    let (Ok(key), Ok(Some(value))) = (Job::key(name), keywords.get_item(name)) else {
        return false;
    };
    match key.form {
        Form::Switch | Form::Text | Form::Names => true,
        Form::Number => value.extract::<f64>().is_err(),
        Form::Word => !value.is_instance_of::<PyString>(),
        _ => false,
    }
}

/// What JSON can hold of a value. Arrays become lists, and such things as paths and dates become text.
fn to_json(value: &Bound<PyAny>, depth: usize) -> PyResult<Value> {
    let inner = |value: &Bound<PyAny>| match depth.checked_sub(1) {
        Some(depth) => to_json(value, depth),
        None => {
            Err(invalid(format!("lists nest deeper than the limit of {MOST_DEPTH}; flatten them")))
        }
    };
    Ok(if value.is_none() {
        Value::Null
    } else if let Ok(switch) = value.cast::<PyBool>() {
        switch.is_true().into()
    } else if let Ok(text) = value.cast::<PyString>() {
        text.to_string_lossy().into()
    } else if let Ok(list) = value.call_method0("tolist") {
        inner(&list)?
    } else if let Ok(whole) = value.extract::<u64>() {
        whole.into()
    } else if let Ok(number) = value.extract::<f64>() {
        if number.is_finite() { number.into() } else { number.to_string().into() }
    } else if let Ok(mapping) = value.cast::<PyMapping>() {
        let member =
            |item: Bound<PyAny>| Ok((item.get_item(0)?.to_string(), inner(&item.get_item(1)?)?));
        mapping.items()?.iter().map(member).collect::<PyResult<_>>()?
    } else if value.cast::<PySequence>().is_ok() {
        value.try_iter()?.map(|item| inner(&item?)).collect::<PyResult<_>>()?
    } else {
        value.to_string().into()
    })
}
