//! The title and the main figures, at the top of the page.

use mlc_map::Point;
use mlc_path::{Plan, Route};

use crate::layout::MARGIN;
use crate::palette::{FAINT_INK, INK};
use crate::svg::{Font, Svg};

const TITLE: Font = Font { size: 24.0, colour: INK, bold: true };
const VALUE: Font = Font { size: 20.0, colour: INK, bold: false };
const LABEL: Font = Font { size: 12.5, colour: FAINT_INK, bold: false };
const TITLE_HEIGHT: f64 = 42.0;

pub(crate) fn height(title: &str) -> f64 {
    MARGIN + 54.0 + if title.is_empty() { 0.0 } else { TITLE_HEIGHT }
}

pub(crate) fn draw(svg: &mut Svg, title: &str, plan: &Plan, width: f64) {
    if !title.is_empty() {
        let room = (width / TITLE.width_of("m")) as usize;
        let start: String = title.chars().take(room).collect();
        let shown = if start.len() < title.len() { start + "…" } else { start };
        svg.text(Point::new(MARGIN, MARGIN + 18.0), TITLE, &shown);
    }
    let mut at = Point::new(MARGIN, height(title) - 37.0);
    for (value, label) in figures(plan) {
        let needed = VALUE.width_of(&value).max(LABEL.width_of(label));
        if at.x + needed > MARGIN + width {
            break;
        }
        svg.text(at, VALUE, &value);
        svg.text(at + Point::new(0.0, 19.0), LABEL, label);
        at.x += needed + 36.0;
    }
}

pub(crate) fn figures(plan: &Plan) -> Vec<(String, &'static str)> {
    let (routes, report) = (&plan.routes, &plan.report);
    let sum = |of: &dyn Fn(&Route) -> f64| routes.iter().fold(0.0, |sum, route| sum + of(route));
    let mut figures = vec![
        (distance(sum(&Route::length)), "length"),
        (routes.iter().map(Route::turns).sum::<usize>().to_string(), "turns"),
        (duration(sum(&|route| route.drive_time(&plan.drive))), "drive time"),
    ];
    if report.coverable_area > 0.0 || report.coverage > 0.0 {
        // Rounded down, so that 100% means all of it.
        figures.push((
            format!("{:.1}%", (report.coverage * 1000.0 + 1e-6).floor() / 10.0),
            "coverage",
        ));
    }
    if report.sweep_ratio > 0.0 {
        figures.push((format!("{:.2}", report.sweep_ratio), "sweep ratio"));
    }
    figures.push((format!("{} m", (plan.tool.width * 1e4).round() / 1e4), "tool width"));
    if routes.len() > 1 {
        figures.push((routes.len().to_string(), "routes"));
    }
    figures
}

fn distance(metres: f64) -> String {
    if metres < 10_000.0 { format!("{metres:.1} m") } else { format!("{:.2} km", metres / 1000.0) }
}

fn duration(seconds: f64) -> String {
    match seconds.round() as u64 {
        seconds @ ..60 => format!("{seconds} s"),
        seconds @ ..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
        seconds => format!("{} h {} min", seconds / 3600, seconds / 60 % 60),
    }
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
