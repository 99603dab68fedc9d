//! The title and the main figures, at the top of the page.

use mlc_map::Point;
use mlc_path::figures::{coverage, duration, length, ratio};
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
        (length(sum(&Route::length)), "length"),
        (routes.iter().map(Route::turns).sum::<usize>().to_string(), "turns"),
        (duration(sum(&|route| route.drive_time(&plan.drive))), "drive time"),
    ];
    if report.coverable_area > 0.0 || report.coverage > 0.0 {
        figures.push((coverage(report.coverage), "coverage"));
    }
    if report.sweep_ratio > 0.0 {
        figures.push((ratio(report.sweep_ratio), "sweep ratio"));
    }
    figures.push((format!("{} m", (plan.tool.width * 1e4).round() / 1e4), "tool width"));
    if routes.len() > 1 {
        figures.push((routes.len().to_string(), "routes"));
    }
    figures
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
