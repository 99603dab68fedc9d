//! Plans: made, read, and exported.

use std::path::PathBuf;
use std::sync::Arc;

use mlc_export::{Format, Settings};
use mlc_map::{GeoOrigin, Map};
use mlc_path::figures;
use mlc_planner::{Options, Outcome, Plan};
use mlc_render::Scene;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{invalid, os_error, planning, reading, reworded};
use crate::map::NativeMap;
use crate::options::Keywords;
use crate::worker::Worker;

#[pyclass(frozen, name = "Plan", module = "mlc._native")]
pub(crate) struct NativePlan(Arc<Source>);

enum Source {
    Planned(Box<Outcome>, Arc<Map>),
    Read(Box<Plan>, Option<Arc<Map>>),
}

impl Source {
    fn plan(&self) -> &Plan {
        match self {
            Self::Planned(outcome, _) => &outcome.plan,
            Self::Read(plan, _) => plan,
        }
    }

    fn scene(&self) -> Option<Scene<'_>> {
        Some(match self {
            Self::Planned(outcome, map) => {
                let scene = Scene::new(map, &outcome.plan)
                    .missed(&outcome.missed)
                    .unreachable(&outcome.unreachable());
                outcome.stages.iter().fold(scene, Scene::stages)
            }
            Self::Read(plan, map) => {
                let map = map.as_ref()?;
                let found = mlc_coverage::assess(map, plan);
                Scene::new(map, plan)
                    .missed(&found.missed)
                    .unreachable(&found.floor.unreachable())
                    .faults(&found.faults)
            }
        })
    }
}

/// Points as native doubles, a byte for each segment's sweep, `closed`, `robot` and the length.
type RouteParts = (Vec<u8>, Vec<u8>, bool, usize, f64);

impl NativePlan {
    pub(crate) fn origin(&self) -> Option<GeoOrigin> {
        self.0.plan().geo_origin
    }

    pub(crate) fn to_plan(&self) -> Plan {
        self.0.plan().clone()
    }

    pub(crate) fn read_from(plan: Plan, map: Option<Arc<Map>>) -> Self {
        Self(Source::Read(plan.into(), map).into())
    }
}

#[pymethods]
impl NativePlan {
    #[staticmethod]
    fn plan(py: Python, map: &NativeMap, keywords: Bound<PyAny>) -> PyResult<Self> {
        let (map, keywords) = (map.0.clone(), Keywords(keywords));
        let mut options = keywords.options()?;
        keywords.worker()?.run(py, move |monitor| {
            options.monitor = Some(monitor);
            let outcome = mlc_planner::plan(&map, &options).map_err(planning)?;
            Ok(Self(Source::Planned(outcome.into(), map).into()))
        })
    }

    fn replan(
        &self,
        py: Python,
        map: &NativeMap,
        done: Vec<f64>,
        keywords: Bound<PyAny>,
    ) -> PyResult<Self> {
        let (old, map, keywords) = (self.0.clone(), map.0.clone(), Keywords(keywords));
        let mut options = keywords.with_search(Options::of_plan(old.plan()))?;
        keywords.worker()?.run(py, move |monitor| {
            options.monitor = Some(monitor);
            let outcome =
                mlc_planner::replan(&map, old.plan(), &done, &options).map_err(planning)?;
            Ok(Self(Source::Planned(outcome.into(), map).into()))
        })
    }

    #[staticmethod]
    fn read(py: Python, path: PathBuf) -> PyResult<Self> {
        Ok(Self::read_from(py.detach(|| mlc_io::read_plan(&path)).map_err(reading)?, None))
    }

    #[staticmethod]
    fn from_json(json: &str) -> PyResult<Self> {
        Ok(Self::read_from(mlc_io::plan_from_json(json).map_err(reading)?, None))
    }

    fn on_map(&self, map: &NativeMap) -> Self {
        Self::read_from(self.to_plan(), Some(map.0.clone()))
    }

    #[getter]
    fn has_map(&self) -> bool {
        !matches!(*self.0, Source::Read(_, None))
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        match &*self.0 {
            Source::Planned(outcome, _) => {
                outcome.notes.iter().chain(&outcome.warnings).map(reworded).collect()
            }
            Source::Read(..) => Vec::new(),
        }
    }

    #[getter]
    fn geo_origin(&self) -> Option<(f64, f64)> {
        self.origin().map(|origin| (origin.longitude, origin.latitude))
    }

    fn routes(&self) -> Vec<RouteParts> {
        let parts = self.0.plan().routes.iter().map(|route| {
            let coordinates = route.points.iter().flat_map(|point| [point.x, point.y]);
            let points = coordinates.flat_map(f64::to_ne_bytes).collect();
            let sweeps = route.sweeps.iter().copied().map(u8::from).collect();
            (points, sweeps, route.closed, route.robot, route.length())
        });
        parts.collect()
    }

    fn report<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (report, figures) = (&self.0.plan().report, PyDict::new(py));
        macro_rules! copy {
            ($($name:ident),*) => { $(figures.set_item(stringify!($name), report.$name)?;)* };
        }
        copy!(length, turns, drive_time, longest_drive_time, coverage, coverable_area);
        copy!(unreachable_area, sweep_ratio, cells, ranks, edge_evaluations);
        copy!(lower_bound, proved_ratio);
        Ok(figures)
    }

    /// The main figures, as the command's summary shows them.
    fn headline(&self) -> String {
        let report = &self.0.plan().report;
        let (length, coverage) =
            (figures::length(report.length), figures::coverage(report.coverage));
        format!("{length}, {} turns, {coverage} coverage", report.turns)
    }

    /// The content of a file called `name`.
    fn encode(
        &self,
        py: Python,
        name: PathBuf,
        title: String,
        spacing: Option<f64>,
        frame_id: Option<String>,
        altitude: Option<f64>,
    ) -> PyResult<Vec<u8>> {
        let (source, mut settings) = (self.0.clone(), Settings::default());
        (settings.spacing, settings.frame_id, settings.altitude) = (spacing, frame_id, altitude);
        Worker::default().run(py, move |_| {
            let bytes = Format::of(&name).and_then(|format| {
                let scene = format.is_picture().then(|| source.scene()).flatten();
                let scene = scene.map(|scene| scene.title(&title));
                format.encode(source.plan(), scene.as_ref(), &settings)
            });
            bytes.map_err(|error| invalid(format!("{}: {error}", name.display())))
        })
    }

    #[staticmethod]
    fn write(py: Python, files: Vec<(PathBuf, Vec<u8>)>) -> PyResult<()> {
        py.detach(|| mlc_io::write_files(&files)).map_err(|error| os_error(&error.cause, &error))
    }
}
