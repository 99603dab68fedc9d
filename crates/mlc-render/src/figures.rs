//! The title and the main figures, at the top of the page.

use mlc_map::Point;
use mlc_path::figures::{coverage, duration, length, ratio};
use mlc_path::{Plan, Route};
use mlc_pursuit::Controller;

use crate::layout::MARGIN;
use crate::palette::{FAINT_INK, INK};
use crate::svg::{Font, Svg};

const TITLE: Font = Font { size: 24.0, colour: INK, bold: true };
const VALUE: Font = Font { size: 20.0, colour: INK, bold: false };
const LABEL: Font = Font { size: 12.5, colour: FAINT_INK, bold: false };
const TITLE_HEIGHT: f64 = 42.0;
const ROW_HEIGHT: f64 = 54.0;

/// A value, and its label.
type Figure = (String, String);

pub(crate) fn height(title: &str, plan: &Plan) -> f64 {
    top(title) + ROW_HEIGHT * rows(plan).len() as f64
}

/// Where the first row of figures begins.
fn top(title: &str) -> f64 {
    MARGIN + if title.is_empty() { 0.0 } else { TITLE_HEIGHT }
}

pub(crate) fn draw(svg: &mut Svg, title: &str, plan: &Plan, width: f64) {
    if !title.is_empty() {
        let room = (width / TITLE.width_of("m")) as usize;
        let start: String = title.chars().take(room).collect();
        let shown = if start.len() < title.len() { start + "…" } else { start };
        svg.text(Point::new(MARGIN, MARGIN + 18.0), TITLE, &shown);
    }
    for (index, row) in rows(plan).iter().enumerate() {
        draw_row(svg, row, top(title) + 17.0 + ROW_HEIGHT * index as f64, width);
    }
}

fn draw_row(svg: &mut Svg, row: &[Figure], baseline: f64, width: f64) {
    let mut at = Point::new(MARGIN, baseline);
    for (value, label) in row {
        let needed = VALUE.width_of(value).max(LABEL.width_of(label));
        if at.x + needed > MARGIN + width {
            break;
        }
        svg.text(at, VALUE, value);
        svg.text(at + Point::new(0.0, 19.0), LABEL, label);
        at.x += needed + 36.0;
    }
}

/// The figures of the path, and then those of the controller's track, if it was simulated.
pub(crate) fn rows(plan: &Plan) -> Vec<Vec<Figure>> {
    [of_path(plan)].into_iter().chain(as_driven(plan)).collect()
}

fn as_driven(plan: &Plan) -> Option<Vec<Figure>> {
    let (driven, lookahead) = plan.report.as_driven.zip(plan.lookahead)?;
    let speed = Controller::new(lookahead, plan.drive.speed).speed;
    Some(vec![
        (coverage(driven.coverage), "coverage as driven".into()),
        (format!("{:.3} m", driven.clearance), "clearance as driven".into()),
        (duration(driven.time), format!("as driven at {speed:.2} m/s")),
        (metres(lookahead), "lookahead".into()),
    ])
}

/// A setting, to a tenth of a millimetre.
fn metres(value: f64) -> String {
    format!("{} m", (value * 1e4).round() / 1e4)
}

fn of_path(plan: &Plan) -> Vec<Figure> {
    let (routes, report) = (&plan.routes, &plan.report);
    let sum = |of: &dyn Fn(&Route) -> f64| routes.iter().fold(0.0, |sum, route| sum + of(route));
    let mut figures = vec![
        (length(sum(&Route::length)), "length"),
        (routes.iter().map(Route::turns).sum::<usize>().to_string(), "turns"),
        (duration(sum(&|route| plan.drive_time_of(route))), "drive time"),
    ];
    figures.extend(plan.makespan().map(|seconds| (duration(seconds), "until all have finished")));
    if report.coverable_area > 0.0 || report.coverage > 0.0 {
        figures.push((coverage(report.coverage), "coverage"));
    }
    if report.sweep_ratio > 0.0 {
        figures.push((ratio(report.sweep_ratio), "sweep ratio"));
    }
    figures.push((metres(plan.tool.width), "tool width"));
    if plan.margin > 0.0 {
        figures.push((metres(plan.margin), "margin"));
    }
    if routes.len() > 1 {
        figures.push((routes.len().to_string(), "routes"));
    }
    figures.into_iter().map(|(value, label)| (value, label.into())).collect()
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
