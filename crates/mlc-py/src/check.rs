//! Checks a plan, a CSV or an array of points against a map.

use mlc_coverage::CheckOptions;
use mlc_path::{Plan, Tool, ToolShape};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::classes::{NativeJob, NativeMap, NativePlan};
use crate::errors::{invalid, planning};
use crate::paths::GivenTrack;
use crate::worker::Worker;

#[derive(FromPyObject)]
pub(crate) enum Subject<'py> {
    Plan(PyRef<'py, NativePlan>),
    Routes(GivenTrack),
}

/// The plan as measured, the kind and the message of each fault, and the warnings.
type Findings = (NativePlan, Vec<(&'static str, String)>, Vec<String>);

/// `track` was swept before. The starts of `job` are where robots stand with their tools off.
#[pyfunction]
pub(crate) fn check(
    py: Python,
    map: &NativeMap,
    path: Subject,
    job: &NativeJob,
    track: GivenTrack,
    started: bool,
) -> PyResult<Findings> {
    let (map, job) = (map.0.clone(), &job.0);
    let mut options = CheckOptions::default();
    if let Some(percent) = job.min_coverage {
        if !(0.0..=100.0).contains(&percent) {
            return Err(invalid(format!(
                "`min_coverage` is {percent}; give a number from 0 to 100"
            )));
        }
        options.min_coverage = Some(percent / 100.0);
    }
    let mut plan = match (path, job.tool_width) {
        (Subject::Plan(plan), _) => plan.to_plan(),
        (Subject::Routes(routes), Some(width)) => {
            Plan::new(Tool::new(width, ToolShape::default()), width / 2.0, routes.read(py)?)
        }
        (Subject::Routes(_), None) => {
            return Err(PyTypeError::new_err(
                "a CSV or an array of points names no tool; give `tool_width` in metres",
            ));
        }
    };
    mlc_planner::override_robot(&mut plan, job).map_err(planning)?;
    let notes = mlc_planner::add_track(&mut plan, &map, track.read_as_track(py, &map)?, job)
        .map_err(planning)?;
    let is_standing = job.start.is_some();
    plan.has_start |= started;
    plan.place_on(&map);
    Worker::default().run(py, move |_| {
        let verdict = mlc_coverage::check(&map, &plan, &options);
        plan.report = verdict.assessment.report;
        let faults = verdict.faults.iter().map(|fault| (fault.kind(), fault.to_string())).collect();
        let mut warnings = [notes, verdict.warnings].concat();
        if is_standing && plan.report.coverable_area == 0.0 {
            warnings.push("the robot has no room at its `start`, so there is no floor to measure; give a point in open floor".into());
        }
        Ok((NativePlan::read_from(plan, Some(map)), faults, warnings))
    })
}
