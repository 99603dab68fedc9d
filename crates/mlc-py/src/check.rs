//! Checks a plan, a CSV or an array of points against a map.

use std::path::PathBuf;

use mlc_coverage::CheckOptions;
use mlc_map::{MapError, Point};
use mlc_path::{Plan, Route, Tool};
use mlc_planner::{Options, Pattern};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::classes::{NativeMap, NativePlan};
use crate::errors::{invalid, planning, reading};
use crate::options::{Keywords, TOOL_SHAPES, choose};
use crate::worker::Worker;

/// Points that end within this many metres of the first are a closed route, as in a CSV.
const CLOSING_GAP: f64 = 1e-6;

#[derive(FromPyObject)]
pub(crate) enum Subject<'py> {
    Plan(PyRef<'py, NativePlan>),
    Csv(PathBuf),
    Points(Vec<[f64; 2]>),
}

/// The plan as measured, the kind and the message of each fault, and the warnings.
type Findings = (NativePlan, Vec<(&'static str, String)>, Vec<String>);

#[pyfunction]
pub(crate) fn check(
    py: Python,
    map: &NativeMap,
    path: Subject,
    keywords: Bound<PyAny>,
) -> PyResult<Findings> {
    let (map, keywords) = (map.0.clone(), Keywords(keywords));
    let mut options = CheckOptions::default();
    if let Some(percent) = keywords.get::<Option<f64>>("min_coverage")? {
        if !(0.0..=100.0).contains(&percent) {
            return Err(invalid(format!(
                "`min_coverage` is {percent}; give a number from 0 to 100"
            )));
        }
        options.min_coverage = Some(percent / 100.0);
    }
    let mut plan = match path {
        Subject::Plan(plan) => plan.to_plan(),
        Subject::Csv(file) => {
            plan_of(py.detach(|| mlc_io::read_routes_csv(&file)).map_err(reading)?, &keywords)?
        }
        Subject::Points(points) => plan_of(vec![route_of(points)?], &keywords)?,
    };
    override_robot(&mut plan, &keywords)?;
    plan.has_start |= keywords.get::<bool>("started")?;
    plan.place_on(&map);
    Worker::default().run(py, move |_| {
        let verdict = mlc_coverage::check(&map, &plan, &options);
        plan.report = verdict.assessment.report;
        let faults = verdict.faults.iter().map(|fault| (fault.kind(), fault.to_string())).collect();
        Ok((NativePlan::read_from(plan, Some(map)), faults, verdict.warnings))
    })
}

fn route_of(points: Vec<[f64; 2]>) -> PyResult<Route> {
    let points: Vec<Point> = points.into_iter().map(Point::from).collect();
    if let Some(&point) = points.iter().find(|point| !point.is_in_range()) {
        return Err(invalid(format!("`path`: {}", MapError::Coordinate(point))));
    }
    let closed = matches!(points[..], [first, .., last] if first.distance(last) <= CLOSING_GAP);
    Ok(Route::new(points, closed))
}

/// A plan of bare routes, for the default robot of the given tool width.
fn plan_of(routes: Vec<Route>, keywords: &Keywords) -> PyResult<Plan> {
    let width = keywords.get::<Option<f64>>("tool_width")?.ok_or_else(|| {
        PyTypeError::new_err(
            "a CSV or an array of points names no tool; give `tool_width` in metres",
        )
    })?;
    Ok(Plan::new(Tool::new(width, Default::default()), width / 2.0, routes))
}

fn override_robot(plan: &mut Plan, keywords: &Keywords) -> PyResult<()> {
    let number = |name| keywords.get::<Option<f64>>(name);
    plan.tool.width = number("tool_width")?.unwrap_or(plan.tool.width);
    if let Some(word) = keywords.get::<Option<String>>("tool_shape")? {
        plan.tool.shape = choose("tool_shape", &word, &TOOL_SHAPES)?;
    }
    plan.tool.offset =
        keywords.get::<Option<[f64; 2]>>("tool_offset")?.map_or(plan.tool.offset, Point::from);
    plan.turn_radius = number("turn_radius")?.unwrap_or(plan.turn_radius);
    match (number("robot_radius")?, keywords.footprint()?) {
        (Some(_), Some(_)) => {
            return Err(invalid("`robot_radius` and `footprint` are at odds; give one"));
        }
        (Some(radius), None) => (plan.robot_radius, plan.footprint) = (radius, None),
        (None, Some(outline)) => {
            (plan.robot_radius, plan.footprint) = (outline.inner_radius(), Some(outline))
        }
        (None, None) => {}
    }
    plan.margin = number("margin")?.unwrap_or(plan.margin);
    plan.lookahead = number("lookahead")?.or(plan.lookahead);
    plan.drive = keywords.with_speeds(plan.drive)?;
    let mut robot = Options::of_plan(plan);
    // These have no bearing on a finished path, and the plan's may not suit another robot.
    (robot.overlap, robot.paper) = (0.0, false);
    (robot.pattern, robot.laps, robot.laps_first) = (Pattern::Free, None, false);
    robot.reverse = false;
    if plan.lookahead.is_some() && plan.routes.iter().any(Route::reverses) {
        return Err(invalid("the controller is not simulated in reverse; leave out the lookahead"));
    }
    robot.validate().map_err(planning)
}
