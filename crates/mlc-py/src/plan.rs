//! Plans: made, read, and exported.

use std::path::PathBuf;

use mlc_export::{Format, Settings};
use mlc_job::Job;
use mlc_path::figures;
use mlc_planner::{Map, Options, Progress, Route};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::classes::{NativeJob, NativeMap, NativePlan};
use crate::errors::{invalid, os_error, planning, reading, reworded};
use crate::held_plan::HeldPlan;
use crate::job::worker;
use crate::paths::GivenTrack;
use crate::worker::Worker;

/// Points as native doubles, a byte for each segment's sweep, `closed`, `robot`, the length, the halts,
/// a byte for each segment's gear, the area, the times as native doubles, the waits, and the kinds.
type RouteParts = (
    Vec<u8>,
    Vec<u8>,
    bool,
    usize,
    f64,
    Vec<usize>,
    Vec<u8>,
    Option<usize>,
    Vec<u8>,
    Vec<WaitParts>,
    Vec<&'static str>,
);
/// The point, the other robot, its route, and the point that it must have reached.
type WaitParts = (usize, usize, usize, usize);
type Files = Vec<(PathBuf, Vec<u8>)>;

/// `route` is one of `routes`, to which its waits refer.
fn parts(route: &Route, routes: &[Route]) -> RouteParts {
    let coordinates = route.points.iter().flat_map(|point| [point.x, point.y]);
    let points = coordinates.flat_map(f64::to_ne_bytes).collect();
    let sweeps = route.sweeps.iter().copied().map(u8::from).collect();
    let reverse = (0..route.sweeps.len()).map(|segment| u8::from(route.backs(segment))).collect();
    let halts = route.legs().skip(1).map(|leg| *leg.start()).collect();
    let times = route.times.iter().flatten().flat_map(|seconds| seconds.to_ne_bytes()).collect();
    let waits = route.waits.iter().filter_map(|wait| {
        Some((wait.point, routes.get(wait.route)?.robot, wait.route, wait.until))
    });
    (
        points,
        sweeps,
        route.closed,
        route.robot,
        route.length(),
        halts,
        reverse,
        route.area,
        times,
        waits.collect(),
        route.known_kinds().iter().map(|kind| kind.name()).collect(),
    )
}

fn parts_of_all(routes: &[Route]) -> Vec<RouteParts> {
    routes.iter().map(|route| parts(route, routes)).collect()
}

fn options_for(map: &Map, job: &Job) -> PyResult<Options> {
    let options = Options::for_map(map, job.tool_width).ok_or_else(|| {
        PyTypeError::new_err("the tool width is missing; give `tool_width` in metres")
    })?;
    options.with_job(job).map_err(planning)
}

impl NativePlan {
    /// What `job` says of exports, and for the rest what the plan was made with.
    fn settings(&self, job: &NativeJob) -> PyResult<Settings> {
        Settings::for_job(&job.0.clone().over(self.0.plan().job.handed_on())).map_err(invalid)
    }
}

#[pymethods]
impl NativePlan {
    #[staticmethod]
    fn plan(py: Python, map: &NativeMap, job: &NativeJob) -> PyResult<Self> {
        let (map, job) = (map.0.clone(), job.0.clone());
        let mut options = options_for(&map, &job)?;
        worker(&job)?.run(py, move |monitor| {
            options.monitor = Some(monitor);
            let mut outcome = mlc_planner::plan(&map, &options).map_err(planning)?;
            outcome.plan.remember(&job);
            Ok(Self(HeldPlan::Planned(outcome.into(), map).into()))
        })
    }

    /// A plan of `job` with no routes.
    #[staticmethod]
    fn blank(map: &NativeMap, job: &NativeJob) -> PyResult<Self> {
        let mut plan = options_for(&map.0, &job.0)?.blank_plan();
        plan.remember(&job.0);
        Ok(Self::read_from(plan, None))
    }

    /// Without a `track`, the robots have driven `done` metres.
    fn replan(
        &self,
        py: Python,
        map: &NativeMap,
        job: &NativeJob,
        done: Vec<f64>,
        track: Option<GivenTrack>,
        broken: Vec<usize>,
    ) -> PyResult<Self> {
        let (old, map) = (self.0.clone(), map.0.clone());
        let job = job.0.clone().over(old.plan().job.handed_on());
        let mut options = Options::of_plan(old.plan()).with_job(&job).map_err(planning)?;
        options.broken = broken;
        let progress = match track {
            Some(track) => Progress::Track(track.read_as_track(py, &map)?),
            None => Progress::Done(done),
        };
        worker(&job)?.run(py, move |monitor| {
            options.monitor = Some(monitor);
            let mut outcome = mlc_planner::replan_from(&map, old.plan(), &progress, &options)
                .map_err(planning)?;
            outcome.plan.remember(&job);
            Ok(Self(HeldPlan::Planned(outcome.into(), map).into()))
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
        !matches!(*self.0, HeldPlan::Read(_, None))
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        match &*self.0 {
            HeldPlan::Planned(outcome, _) => {
                outcome.notes.iter().chain(&outcome.warnings).map(reworded).collect()
            }
            HeldPlan::Read(..) => Vec::new(),
        }
    }

    #[getter]
    fn geo_origin(&self) -> Option<(f64, f64)> {
        self.origin().map(|origin| (origin.longitude, origin.latitude))
    }

    fn routes(&self) -> Vec<RouteParts> {
        parts_of_all(&self.0.plan().routes)
    }

    fn tracks(&self, py: Python) -> PyResult<Vec<RouteParts>> {
        let source = self.0.clone();
        Worker::default().run(py, move |_| Ok(parts_of_all(&source.tracks().map_err(invalid)?)))
    }

    /// Coverage, clearance, time, speed, touches and failed legs.
    fn as_driven(&self) -> Option<(f64, f64, f64, f64, usize, usize)> {
        let (driven, speed) = (self.0.plan().report.as_driven?, self.0.controller()?.speed);
        Some((
            driven.coverage,
            driven.clearance,
            driven.time,
            speed,
            driven.touches,
            driven.failed_legs,
        ))
    }

    fn report<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (report, figures) = (&self.0.plan().report, PyDict::new(py));
        macro_rules! copy {
            ($($name:ident),*) => { $(figures.set_item(stringify!($name), report.$name)?;)* };
        }
        copy!(length, turns, drive_time, longest_drive_time, coverage, coverable_area);
        copy!(unreachable_area, sweep_ratio, cells, ranks, edge_evaluations);
        copy!(lower_bound, proved_ratio, makespan, beyond_body_area);
        Ok(figures)
    }

    /// The main figures, as the command's summary shows them.
    fn headline(&self) -> String {
        let report = &self.0.plan().report;
        let (length, coverage) =
            (figures::length(report.length), figures::coverage(report.coverage));
        let driven = report
            .as_driven
            .map(|driven| format!(", {} as driven", figures::coverage(driven.coverage)));
        format!(
            "{length}, {} turns, {coverage} coverage{}",
            report.turns,
            driven.unwrap_or_default()
        )
    }

    /// The files that `names` ask for, each with its content, and the warnings that go with them.
    fn encode(
        &self,
        py: Python,
        names: Vec<PathBuf>,
        title: String,
        job: &NativeJob,
    ) -> PyResult<(Files, Vec<String>)> {
        let (source, settings) = (self.0.clone(), self.settings(job)?);
        Worker::default().run(py, move |_| {
            let has_picture =
                names.iter().any(|name| Format::of(name).is_ok_and(Format::is_picture));
            let scene =
                has_picture.then(|| source.scene()).flatten().map(|scene| scene.title(&title));
            let export = mlc_export::export(&names, source.plan(), scene.as_ref(), &settings)
                .map_err(invalid)?;
            let warnings = export.warnings.iter().map(|(_, warning)| reworded(warning)).collect();
            Ok((export.files, warnings))
        })
    }

    /// The content of the one file `name`, and the warnings that go with it.
    fn content(
        &self,
        py: Python,
        name: PathBuf,
        title: String,
        job: &NativeJob,
    ) -> PyResult<(Vec<u8>, Vec<String>)> {
        let (source, settings) = (self.0.clone(), self.settings(job)?);
        Worker::default().run(py, move |_| {
            let named = |error| invalid(format!("{}: {error}", name.display()));
            let format = Format::of(&name).map_err(named)?;
            let scene = format.is_picture().then(|| source.scene()).flatten();
            let scene = scene.map(|scene| scene.title(&title));
            let bytes = format.encode(source.plan(), scene.as_ref(), &settings).map_err(named)?;
            Ok((bytes, format.warnings(source.plan(), &settings).iter().map(reworded).collect()))
        })
    }

    fn nav2_parameters(&self) -> PyResult<Vec<u8>> {
        Ok(mlc_io::plan_to_nav2_parameters(self.0.plan()).map_err(invalid)?.into())
    }

    #[staticmethod]
    fn write(py: Python, files: Files) -> PyResult<()> {
        py.detach(|| mlc_io::write_files(&files)).map_err(|error| os_error(&error.cause, &error))
    }
}
