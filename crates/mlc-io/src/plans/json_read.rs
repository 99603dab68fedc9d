//! Reads the plan file.

use std::path::Path;

use mlc_job::Job;
use mlc_map::{Crs, GeoOrigin, Region};
use mlc_path::{AsDriven, Drive, Footprint, Plan, Report, Route, StretchKind, Tool, ToolShape};
use mlc_pursuit::Controller;

use crate::error::invalid;
use crate::input::limits::MAX_TEXT_BYTES;
use crate::input::node::{Node, parse_json};
use crate::input::text;
use crate::missions::source;
use crate::plans::json_write::{FORMAT, VERSION};
use crate::plans::{json_pattern, timetable_read};
use crate::{Cause, ReadError};

/// Reads a plan file.
pub fn read_plan(path: &Path) -> Result<Plan, ReadError> {
    text::read_text(path, MAX_TEXT_BYTES)
        .and_then(|json| plan(&json))
        .map_err(|cause| cause.in_file(path))
}

/// Reads the text of a plan file. Unknown members are ignored, and a newer version is refused.
pub fn plan_from_json(json: &str) -> Result<Plan, ReadError> {
    text::decode(json.as_bytes()).and_then(|json| plan(&json)).map_err(Cause::in_memory)
}

fn plan(json: &str) -> Result<Plan, Cause> {
    let document = parse_json(json)?;
    let root = Node::root(&document);
    check_format(root)?;
    let shape = root.optional("tool_shape", |shape| match shape.word()?.as_str() {
        "square" => Ok(ToolShape::Square),
        "round" => Ok(ToolShape::Round),
        "bar" => Ok(ToolShape::Bar),
        _ => Err(shape.expected("square, round or bar")),
    })?;
    let tool = Tool::new(positive(root.need("tool_width")?)?, shape.unwrap_or_default());
    let radius = not_negative(root.need("robot_radius")?)?;
    let mut plan = Plan::new(tool, radius, root.need("routes")?.list(route)?);
    timetable_read::add_from_json(root.need("routes")?, &mut plan.routes)?;
    plan.margin = root.optional("margin", not_negative)?.unwrap_or_default();
    plan.lookahead = root.optional("lookahead", lookahead)?;
    vehicle(root, &mut plan)?;
    json_pattern::read(root, &mut plan)?;
    plan.overlap = root.optional("overlap", not_negative)?.unwrap_or_default();
    plan.drive = root.optional("drive", drive)?.unwrap_or_default();
    plan.paper = root.optional("paper", Node::boolean)?.unwrap_or_default();
    plan.has_start = root.optional("has_start", Node::boolean)?.unwrap_or_default();
    plan.grid_angle = root.optional("grid_angle", Node::number)?;
    plan.max_route = root.optional("max_route", positive)?;
    plan.driven = root.optional("driven", Node::lines)?.unwrap_or_default();
    plan.keep_out = root.optional("keep_out", region)?.unwrap_or_default();
    plan.zone = root.optional("zone", region)?;
    plan.geo_origin = root.optional("geo_origin", geo_origin)?;
    plan.crs = root.optional("crs", crs)?;
    plan.mission = root.optional("mission", source::from_json)?;
    plan.job = root.optional("job", job)?.unwrap_or_default();
    plan.report = root.optional("report", report)?.unwrap_or_default();
    Ok(plan)
}

fn check_format(root: Node) -> Result<(), Cause> {
    let format = root.get("format").and_then(|format| format.text().ok());
    if !format.is_some_and(|format| format.eq_ignore_ascii_case(FORMAT)) {
        return Err(invalid!(
            "this is not a plan, as it lacks \"format\": \"{FORMAT}\"; give a file from `mlc plan -o plan.json`"
        ));
    }
    let version = root.need("version")?;
    match version.count()? {
        1..=VERSION => Ok(()),
        0 => Err(version.expected("at least 1")),
        newer => Err(invalid!(
            "the plan is of version {newer}, and this mlc reads up to version {VERSION}; upgrade mlc"
        )),
    }
}

fn route(node: Node) -> Result<Route, Cause> {
    let mut route = Route::new(node.need("points")?.points()?, node.need("closed")?.boolean()?);
    if route.points.is_empty() {
        return Err(invalid!("{node} has no points; give it some, or remove it"));
    }
    route.robot = node.optional("robot", Node::count)?.unwrap_or_default();
    route.area = node.optional("area", Node::count)?;
    route.used = node.optional("used", not_negative)?.unwrap_or_default();
    let segments = route.sweeps.len();
    route.sweeps = node.optional("sweeps", |list| flags(list, segments))?.unwrap_or(route.sweeps);
    route.reverse = node.optional("reverse", |list| flags(list, segments))?.unwrap_or_default();
    route.kinds = node.optional("kinds", kinds)?.unwrap_or_default();
    route.halts =
        node.optional("halts", |list| halts(list, route.points.len()))?.unwrap_or_default();
    Ok(route)
}

/// Nothing that is driven depends on the kinds. So a list with a word from a later version is passed over, and one that an edit
/// has left too long or too short is kept but not used.
fn kinds(list: Node) -> Result<Vec<StretchKind>, Cause> {
    let kind = |word: String| StretchKind::ALL.iter().copied().find(|kind| kind.name() == word);
    let kinds: Option<_> = list.list(|word| word.word())?.into_iter().map(kind).collect();
    Ok(kinds.unwrap_or_default())
}

fn flags(list: Node, segments: usize) -> Result<Vec<bool>, Cause> {
    let flags = list.list(|flag| flag.boolean())?;
    if flags.len() != segments {
        return Err(invalid!(
            "{list} has {} entries for {segments} segments; give one for each, or remove it",
            flags.len()
        ));
    }
    Ok(flags)
}

fn vehicle(root: Node, plan: &mut Plan) -> Result<(), Cause> {
    plan.tool.offset = root.optional("tool_offset", Node::point)?.unwrap_or_default();
    plan.turn_radius = root.optional("turn_radius", not_negative)?.unwrap_or_default();
    plan.may_reverse = root.optional("may_reverse", Node::boolean)?.unwrap_or_default();
    plan.footprint = root.optional("footprint", |node| {
        Footprint::new(&node.points()?).map_err(|error| invalid!("{error}"))
    })?;
    Ok(())
}

/// Options and values of a later version are passed over, as unknown members are. All that a path's safety depends on stands outside the job.
fn job(node: Node) -> Result<Job, Cause> {
    let known = node.members().filter(|&member| Job::from_entries([member]).is_ok());
    Job::from_entries(known).map_err(|error| invalid!("in {node}, {error}"))
}

fn halts(list: Node, points: usize) -> Result<Vec<usize>, Cause> {
    let mut least = 0;
    list.list(|halt| {
        let index = halt.count()?;
        if index >= points {
            return Err(halt.expected(&format!("the index of a point, from 0 to {}", points - 1)));
        } else if index < least {
            return Err(halt.expected("greater than the halt before it"));
        }
        least = index + 1;
        Ok(index)
    })
}

fn lookahead(node: Node) -> Result<f64, Cause> {
    let (least, most) = Controller::LOOKAHEADS.into_inner();
    let what = format!("from {least} to {most} metres");
    node.number_that(|metres| Controller::LOOKAHEADS.contains(&metres), &what)
}

fn report(node: Node) -> Result<Report, Cause> {
    let number = |key| node.optional(key, Node::number).map(Option::unwrap_or_default);
    let count = |key| node.optional(key, Node::count).map(Option::unwrap_or_default);
    let mut report = Report::default();
    report.length = number("length")?;
    report.turns = count("turns")?;
    report.drive_time = number("drive_time")?;
    report.longest_drive_time = number("longest_drive_time")?;
    report.makespan = node.optional("makespan", Node::number)?;
    report.coverage = number("coverage")?;
    report.coverable_area = number("coverable_area")?;
    report.unreachable_area = number("unreachable_area")?;
    report.beyond_body_area = number("beyond_body_area")?;
    report.sweep_ratio = number("sweep_ratio")?;
    report.cells = count("cells")?;
    report.ranks = count("ranks")?;
    report.edge_evaluations = count("edge_evaluations")?;
    report.lower_bound = node.optional("lower_bound", Node::number)?;
    report.proved_ratio = node.optional("proved_ratio", Node::number)?;
    report.as_driven = node.optional("as_driven", as_driven)?;
    Ok(report)
}

/// Every figure is required, since a missing count of touches must not read as none.
fn as_driven(node: Node) -> Result<AsDriven, Cause> {
    let mut figures = AsDriven::default();
    figures.coverage =
        node.need("coverage")?.number_that(|share| (0.0..=1.0).contains(&share), "from 0 to 1")?;
    figures.clearance = not_negative(node.need("clearance")?)?;
    figures.time = not_negative(node.need("time")?)?;
    figures.touches = node.need("touches")?.count()?;
    figures.failed_legs = node.need("failed_legs")?.count()?;
    Ok(figures)
}

fn drive(node: Node) -> Result<Drive, Cause> {
    let mut drive = Drive::default();
    drive.speed = node.optional("speed", positive)?.unwrap_or(drive.speed);
    drive.acceleration = node.optional("acceleration", positive)?.unwrap_or(drive.acceleration);
    drive.turn_rate = node.optional("turn_rate", positive)?.unwrap_or(drive.turn_rate);
    Ok(drive)
}

fn geo_origin(node: Node) -> Result<GeoOrigin, Cause> {
    Ok(GeoOrigin {
        longitude: node.need("longitude")?.number_that(|x| x.abs() <= 180.0, "within ±180")?,
        latitude: node.need("latitude")?.number_that(|y| y.abs() <= 90.0, "within ±90")?,
    })
}

fn crs(node: Node) -> Result<Crs, Cause> {
    let unit = node.optional("metres_per_unit", positive)?.unwrap_or(1.0);
    Ok(Crs::new(node.need("name")?.text()?, unit))
}

fn region(node: Node) -> Result<Region, Cause> {
    let rings = node.lines()?;
    let region = Region::from_windings(&rings);
    if region.is_empty() && !rings.is_empty() {
        return Err(invalid!("{node} encloses nothing; its outer rings must run anticlockwise"));
    }
    Ok(region)
}

fn positive(node: Node) -> Result<f64, Cause> {
    node.number_that(|value| value > 0.0, "a number above 0")
}

fn not_negative(node: Node) -> Result<f64, Cause> {
    node.number_that(|value| value >= 0.0, "a number from 0")
}
