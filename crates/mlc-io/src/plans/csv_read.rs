//! Reads paths from CSV, ours or another planner's.

use std::path::Path;

use mlc_map::{Map, MapError, Point};
use mlc_path::{Route, Wait};

use crate::error::invalid;
use crate::input::limits::{MAX_POINTS, MAX_TEXT_BYTES};
use crate::input::text;
use crate::plans::csv_layout::{Columns, cells, has_data, number};
use crate::plans::timetable_read;
use crate::{Cause, ReadError};

/// Reads routes in metres from a table with a point to a row.
///
/// A header names the columns `x` and `y`, and may name `route`, `robot`, `sweep`, `halt`, `reverse`,
/// `arrive` with `leave`, and `waits`.
/// Without one, the first two columns are x and y. A route is closed if it ends at its first point.
pub fn read_routes_csv(path: &Path) -> Result<Vec<Route>, ReadError> {
    text::read_text(path, MAX_TEXT_BYTES)
        .and_then(|csv| routes(&rows(&csv, false)?))
        .map_err(|cause| cause.in_file(path))
}

/// Reads what robots have driven, as [`read_routes_csv`] reads a path. The rows of several robots may alternate, as in a log,
/// and on a `map` in degrees the columns may be `longitude` and `latitude`. If the file has a column `reverse`, no route's
/// `reverse` is left empty, so that a vehicle that has not backed can be told from one of which that is not known.
pub fn read_track_csv(path: &Path, map: &Map) -> Result<Vec<Route>, ReadError> {
    let read = |csv: String| {
        let mut rows = rows(&csv, map.geo_origin.is_some())?;
        // The sort is stable, so each robot's rows stay in order. What a plan says of waiting is no part of a track.
        rows.sort_by_key(|row| row.robot);
        for row in &mut rows {
            row.times = None;
            row.waits.clear();
        }
        let mut routes = routes(&rows)?;
        if rows[0].backs.is_some() {
            for route in &mut routes {
                route.reverse.resize(route.sweeps.len(), false);
            }
        }
        Ok(routes)
    };
    text::read_text(path, MAX_TEXT_BYTES).and_then(read).map_err(|cause| cause.in_file(path))
}

struct Row<'a> {
    point: Point,
    sweeps: bool,
    halts: bool,
    /// `None` if there is no such column.
    backs: Option<bool>,
    route: &'a str,
    robot: usize,
    times: Option<[f64; 2]>,
    /// The other robot's route, and the point that it must have reached.
    waits: Vec<(usize, usize)>,
}

fn rows(csv: &str, takes_degrees: bool) -> Result<Vec<Row<'_>>, Cause> {
    let layout = Columns::find(csv, takes_degrees)?;
    let lines = || csv.lines().zip(1..).skip(layout.lines_above).filter(|(line, _)| has_data(line));
    if lines().count() > MAX_POINTS {
        return Err(Cause::TooLarge(format!(
            "the path has more than the limit of {MAX_POINTS} points; keep only its corners"
        )));
    }
    let rows = lines()
        .map(|(line, at)| row(&layout, line).map_err(|cause| invalid!("line {at}: {cause}")));
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    if rows.is_empty() {
        return Err(invalid!("there are no points below the header; export the path again"));
    }
    Ok(rows)
}

fn routes(rows: &[Row]) -> Result<Vec<Route>, Cause> {
    let chunks = || rows.chunk_by(|a, b| (a.route, a.robot) == (b.route, b.robot));
    // Waits name routes by their place in the file, so rows that were sorted or cut would be misread.
    let is_in_place = |(rows, place): (&[Row], u32)| number(rows[0].route) == Some(place.into());
    if rows.iter().any(|row| !row.waits.is_empty()) && !chunks().zip(0..).all(is_in_place) {
        return Err(invalid!(
            "there are waits, so the routes must be numbered 0, 1, 2 and so on, in order; export the plan again"
        ));
    }
    let routes: Vec<Route> = chunks().map(route).collect();
    timetable_read::validate(&routes).map(|()| routes)
}

fn route(rows: &[Row]) -> Route {
    let last = rows.len() - 1;
    let closed = last > 0 && rows[0].point.distance(rows[last].point) <= 1e-6;
    let mut route = Route::new(rows.iter().map(|row| row.point).collect(), closed);
    route.sweeps = rows[..last].iter().map(|row| row.sweeps).collect();
    route.halts = (1..last).filter(|&index| rows[index].halts).collect();
    if rows[..last].iter().any(|row| row.backs == Some(true)) {
        route.reverse = rows[..last].iter().map(|row| row.backs == Some(true)).collect();
    }
    route.robot = rows[0].robot;
    route.times = rows.iter().filter_map(|row| row.times).collect();
    for (point, row) in rows.iter().enumerate() {
        route
            .waits
            .extend(row.waits.iter().map(|&(theirs, until)| Wait::new(point, theirs, until)));
    }
    route
}

fn row<'a>(layout: &Columns, line: &'a str) -> Result<Row<'a>, Cause> {
    let cells = cells(line, layout.delimiter);
    if cells.len() > layout.columns {
        return Err(invalid!(
            "it has {} cells, for {} columns; with decimal commas, separate cells by semicolons",
            cells.len(),
            layout.columns
        ));
    }
    let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
    let filled = |column: Option<usize>| column.map(cell).filter(|cell| !cell.is_empty());
    let wrong = |name, cell, what| invalid!("{name} is {}; it must be {what}", text::quoted(cell));
    let figure = |name, column| {
        number(cell(column))
            .ok_or_else(|| wrong(name, cell(column), "a number, with no unit or grouping"))
    };
    let point = Point::new(figure("x", layout.x)?, figure("y", layout.y)?);
    if !point.is_in_range() {
        return Err(MapError::Coordinate(point).into());
    }
    let flag = |name, column, default| {
        filled(column).map_or(Ok(default), |cell| {
            text::boolean(&cell.replace(',', ".")).ok_or_else(|| wrong(name, cell, "1 or 0"))
        })
    };
    let (sweeps, halts) = (flag("sweep", layout.sweep, true)?, flag("halt", layout.halt, false)?);
    let robot = filled(layout.robot).map_or(Ok(0.0), |cell| {
        let robot = number(cell).filter(|robot| *robot >= 0.0 && robot.fract() == 0.0);
        robot.ok_or_else(|| wrong("robot", cell, "a whole number"))
    })?;
    let times = match layout.times {
        Some((arrive, leave)) => Some([figure("arrive", arrive)?, figure("leave", leave)?]),
        None => None,
    };
    let waits = filled(layout.waits).unwrap_or_default().split_whitespace().map(|wait| {
        let parts = wait.split_once(':');
        let indices = parts.and_then(|(route, until)| route.parse().ok().zip(until.parse().ok()));
        indices.ok_or_else(|| wrong("a wait", wait, "a route and a point of it, such as 1:30"))
    });
    Ok(Row {
        times,
        waits: waits.collect::<Result<_, _>>()?,
        point,
        sweeps,
        halts,
        backs: layout.reverse.and(Some(flag("reverse", layout.reverse, false)?)),
        route: filled(layout.route).unwrap_or_default(),
        robot: robot as usize,
    })
}
