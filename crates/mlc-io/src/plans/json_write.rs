//! Writes the plan file.

use mlc_job::Job;
use mlc_map::Point;
use mlc_path::{AsDriven, Drive, Plan, Report, Route, ToolShape, Wait};
use serde_json::{Value, json};

use crate::missions::source;
use crate::plans::json_pattern;

pub(crate) const FORMAT: &str = "mlc-plan";
pub(crate) const VERSION: usize = 2;

/// The oldest version whose readers judge `plan` rightly.
fn version(plan: &Plan) -> usize {
    let is_disc = plan.footprint.is_none() && plan.tool.is_plain();
    if is_disc && !plan.routes.iter().any(Route::reverses) { 1 } else { 2 }
}

/// The plan file, with one point to a line. Numbers read back exactly.
pub fn plan_to_json(plan: &Plan) -> String {
    let drive = plan.drive;
    let robot = [
        ("format", plain(FORMAT)),
        ("version", plain(version(plan))),
        ("tool_width", plain(plan.tool.width)),
        (
            "tool_shape",
            match plan.tool.shape {
                ToolShape::Round => plain("round"),
                ToolShape::Bar => plain("bar"),
                _ => None,
            },
        ),
        (
            "tool_offset",
            plain(pair(&plan.tool.offset)).filter(|_| plan.tool.offset != Point::default()),
        ),
        ("robot_radius", plain(plan.robot_radius)),
        ("margin", unless_default(plan.margin)),
        ("lookahead", unless_default(plan.lookahead)),
        ("turn_radius", unless_default(plan.turn_radius)),
        ("may_reverse", unless_default(plan.may_reverse)),
        (
            "footprint",
            plan.footprint
                .as_ref()
                .and_then(|outline| plain(Value::from_iter(outline.corners().iter().map(pair)))),
        ),
    ];
    let work = [
        ("overlap", unless_default(plan.overlap)),
        (
            "drive",
            (drive != Drive::default()).then(|| {
                object(
                    1,
                    [
                        ("speed", plain(drive.speed)),
                        ("acceleration", plain(drive.acceleration)),
                        ("turn_rate", plain(drive.turn_rate)),
                    ],
                )
            }),
        ),
        ("paper", unless_default(plan.paper)),
        ("grid_angle", unless_default(plan.grid_angle)),
        ("has_start", unless_default(plan.has_start)),
        ("max_route", unless_default(plan.max_route)),
        (
            "geo_origin",
            plan.geo_origin.map(|origin| {
                object(
                    1,
                    [("longitude", plain(origin.longitude)), ("latitude", plain(origin.latitude))],
                )
            }),
        ),
        (
            "crs",
            plan.crs.as_ref().map(|crs| {
                object(
                    1,
                    [
                        ("name", plain(crs.name.as_str())),
                        ("metres_per_unit", plain(crs.metres_per_unit)),
                    ],
                )
            }),
        ),
        ("mission", plan.mission.as_ref().and_then(|mission| plain(source::to_json(mission)))),
        ("job", job(&plan.job)),
        ("report", Some(report(&plan.report))),
        ("routes", Some(block(1, "[]", plan.routes.iter().map(|each| route(each, plan))))),
        ("driven", (!plan.driven.is_empty()).then(|| lines(&plan.driven))),
        ("keep_out", (!plan.keep_out.is_empty()).then(|| lines(plan.keep_out.rings()))),
        ("zone", plan.zone.as_ref().map(|zone| lines(zone.rings()))),
    ];
    object(0, robot.into_iter().chain(json_pattern::members(plan)).chain(work)) + "\n"
}

fn job(job: &Job) -> Option<String> {
    let members = job.entries().map(|(key, value)| format!("\"{}\": {value}", key.name));
    (*job != Job::default()).then(|| block(1, "{}", members))
}

fn report(report: &Report) -> String {
    let members = [
        ("length", plain(report.length)),
        ("turns", plain(report.turns)),
        ("drive_time", plain(report.drive_time)),
        ("longest_drive_time", plain(report.longest_drive_time)),
        ("makespan", unless_default(report.makespan)),
        ("coverage", plain(report.coverage)),
        ("coverable_area", plain(report.coverable_area)),
        ("unreachable_area", plain(report.unreachable_area)),
        ("beyond_body_area", unless_default(report.beyond_body_area)),
        ("sweep_ratio", plain(report.sweep_ratio)),
        ("cells", plain(report.cells)),
        ("ranks", plain(report.ranks)),
        ("edge_evaluations", plain(report.edge_evaluations)),
        ("lower_bound", unless_default(report.lower_bound)),
        ("proved_ratio", unless_default(report.proved_ratio)),
        ("as_driven", report.as_driven.map(as_driven)),
    ];
    object(1, members)
}

fn as_driven(figures: AsDriven) -> String {
    let members = [
        ("coverage", plain(figures.coverage)),
        ("clearance", plain(figures.clearance)),
        ("time", plain(figures.time)),
        ("touches", plain(figures.touches)),
        ("failed_legs", plain(figures.failed_legs)),
    ];
    object(2, members)
}

fn route(route: &Route, plan: &Plan) -> String {
    let times =
        route.times.iter().map(|[arrive, leave]| format!("[{}, {}]", json!(arrive), json!(leave)));
    let waits = route.waits.iter().map(|Wait { point, route, until, .. }| {
        let robot = json!(plan.routes.get(*route).map(|theirs| theirs.robot));
        format!(r#"{{"point": {point}, "robot": {robot}, "route": {route}, "until": {until}}}"#)
    });
    let points =
        route.points.iter().map(|point| format!("[{}, {}]", json!(point.x), json!(point.y)));
    let members = [
        ("robot", unless_default(route.robot)),
        ("area", unless_default(route.area)),
        ("used", unless_default(route.used)),
        ("closed", plain(route.closed)),
        ("points", Some(block(3, "[]", points))),
        ("sweeps", plain(route.sweeps.as_slice())),
        ("reverse", plain(route.reverse.as_slice()).filter(|_| route.reverses())),
        (
            "kinds",
            unless_default(Vec::from_iter(route.known_kinds().iter().map(|kind| kind.name()))),
        ),
        ("halts", unless_default(route.halts.clone())),
        ("times", (!route.times.is_empty()).then(|| block(3, "[]", times))),
        ("waits", (!route.waits.is_empty()).then(|| block(3, "[]", waits))),
    ];
    object(2, members)
}

fn lines(lines: &[Vec<Point>]) -> String {
    let line = |line: &Vec<Point>| Value::from_iter(line.iter().map(|point| [point.x, point.y]));
    block(1, "[]", lines.iter().map(|points| line(points).to_string()))
}

fn pair(point: &Point) -> Value {
    json!([point.x, point.y])
}

fn plain(value: impl Into<Value>) -> Option<String> {
    Some(value.into().to_string())
}

fn unless_default<T: Default + PartialEq + Into<Value>>(value: T) -> Option<String> {
    if value == T::default() { None } else { plain(value) }
}

fn object(
    depth: usize,
    members: impl IntoIterator<Item = (&'static str, Option<String>)>,
) -> String {
    let members =
        members.into_iter().filter_map(|(key, value)| Some(format!("\"{key}\": {}", value?)));
    block(depth, "{}", members)
}

/// Items between a pair of `brackets`, one to a line.
pub(crate) fn block(depth: usize, brackets: &str, items: impl Iterator<Item = String>) -> String {
    let (indent, (open, close)) = ("  ".repeat(depth), brackets.split_at(1));
    let body = items.collect::<Vec<_>>().join(&format!(",\n{indent}  "));
    if body.is_empty() {
        brackets.into()
    } else {
        format!("{open}\n{indent}  {body}\n{indent}{close}")
    }
}
