//! The routes: their swaths, lines, arrows, ends and faults.

use std::collections::HashSet;

use mlc_map::Point;
use mlc_path::{Plan, Route, ToolShape};

use crate::legend::{Legend, Swatch};
use crate::palette::*;
use crate::panel::Panel;
use crate::svg::{Svg, fill, push_line, stroke};
use crate::vehicle;

/// Past this many robots, the colours repeat and the legend names no more robots.
const NAMED_ROBOTS: usize = 8;

/// Tints the floor that the tool passes over: along `tracks`, or if there are none, along the routes.
pub(crate) fn draw_swaths(svg: &mut Svg, panel: Panel, plan: &Plan, tracks: &[Route]) {
    if !plan.tool.is_plain() {
        vehicle::draw_swaths(svg, panel, plan.tool, mlc_map::segments(&plan.driven), DRIVEN_FLOOR);
        for route in &plan.routes {
            vehicle::draw_swaths(
                svg,
                panel,
                plan.tool,
                route.sweeping_segments(),
                series(route.robot).1,
            );
        }
        return;
    }
    let width = (plan.tool.width * panel.scale).min(panel.size.length()) + 0.3;
    let cap = if plan.tool.shape == ToolShape::Round { "round" } else { "square" };
    let style = |tint| format!(r#"{} stroke-linecap="{cap}""#, stroke(tint, width));
    panel.lines(svg, plan.driven.iter().flat_map(|path| path.windows(2)), &style(DRIVEN_FLOOR));
    for route in if tracks.is_empty() { &plan.routes } else { tracks } {
        let sweeping = stretches(route, true).flat_map(|stretch| stretch.windows(2));
        panel.lines(svg, sweeping, &style(series(route.robot).1));
    }
}

pub(crate) fn draw_lines(svg: &mut Svg, panel: Panel, plan: &Plan, legend: &mut Legend) {
    let width = panel.line_width(plan.tool.width);
    let is_team = plan.routes.iter().any(|route| route.robot != plan.routes[0].robot);
    let dashes =
        |width: f64| format!(r#"stroke-dasharray="{:.2} {:.2}""#, 1.5 * width, 2.5 * width);
    panel.lines(svg, &plan.driven, &stroke(DRIVEN, 0.7 * width));

    let mut arrows = Arrows::new(panel, width);
    for sweeps in [true, false] {
        for route in plan.routes.iter().filter(|route| stretches(route, sweeps).next().is_some()) {
            let colour = if sweeps || is_team { series(route.robot).0 } else { TRAVEL };
            let style = |colour, width: f64| {
                if is_team && !sweeps {
                    format!("{} {}", stroke(colour, width), dashes(width.max(0.5)))
                } else {
                    stroke(colour, width)
                }
            };
            panel.lines(svg, stretches(route, sweeps), &style(colour, width));
            svg.path(&arrows.along(stretches(route, sweeps)), &fill(colour));
            match (is_team, sweeps) {
                (true, true) if route.robot >= NAMED_ROBOTS => {}
                (true, true) => legend
                    .add(Swatch::Line(style(colour, 3.0)), &format!("Robot {}", route.robot + 1)),
                (true, false) => legend.add(Swatch::Line(style(FAINT_INK, 2.0)), "Travelling"),
                (false, true) => legend.add(Swatch::Line(style(colour, 3.0)), "Sweeping"),
                (false, false) => legend.add(Swatch::Line(style(colour, 3.0)), "Travelling"),
            }
        }
    }
    vehicle::draw_marks(svg, panel, plan, legend);
    if !plan.driven.is_empty() {
        legend.add(Swatch::Line(stroke(DRIVEN, 2.0)), "Driven before");
    }
}

pub(crate) fn draw_faults(
    svg: &mut Svg,
    panel: Panel,
    faults: &[(Point, Point)],
    legend: &mut Legend,
) {
    if !faults.is_empty() {
        let lines = || faults.iter().map(|&(a, b)| [a, b]);
        panel.lines(svg, lines(), &format!(r#"{} stroke-opacity="0.25""#, stroke(FAULT, 10.0)));
        panel.lines(svg, lines(), &stroke(FAULT, 3.0));
        legend.add(Swatch::Line(stroke(FAULT, 3.0)), "Unsafe");
    }
}

pub(crate) fn draw_ends(svg: &mut Svg, panel: Panel, plan: &Plan, legend: &mut Legend) {
    let is_open = |route: &&Route| !route.closed;
    for &end in plan.routes.iter().filter(is_open).filter_map(|route| route.points.last()) {
        Swatch::End.draw(svg, panel.to_page(end));
    }
    for &start in plan.routes.iter().filter_map(|route| route.points.first()) {
        Swatch::Start.draw(svg, panel.to_page(start));
    }
    if plan.routes.iter().any(|route| !route.closed) {
        legend.add(Swatch::Start, "Start");
        legend.add(Swatch::End, "End");
    } else if !plan.routes.is_empty() {
        legend.add(Swatch::Start, "Start and end");
    }
}

/// The longest runs of points whose segments all sweep, or all travel.
fn stretches(route: &Route, sweeps: bool) -> impl Iterator<Item = &[Point]> {
    route.stretches().filter(move |stretch| stretch.1 == sweeps).map(|stretch| stretch.0)
}

/// Arrowheads at the middles of long segments, no more than one to a square of the page.
struct Arrows {
    panel: Panel,
    size: f64,
    taken: HashSet<(i64, i64)>,
}

impl Arrows {
    const SQUARE: f64 = 34.0;

    fn new(panel: Panel, line_width: f64) -> Self {
        Self { panel, size: (2.0 * line_width + 0.8).max(1.5), taken: HashSet::new() }
    }

    fn along<'a>(&mut self, lines: impl Iterator<Item = &'a [Point]>) -> String {
        let mut data = String::new();
        for pair in lines.flat_map(|line| line.windows(2)) {
            let (a, b) = (self.panel.to_page(pair[0]), self.panel.to_page(pair[1]));
            let middle = a.lerp(b, 0.5);
            let ahead = (b - a).unit() * self.size;
            let square = ((middle.x / Self::SQUARE) as i64, (middle.y / Self::SQUARE) as i64);
            if a.distance(b) > 7.0 * self.size && self.taken.insert(square) {
                let (back, side) = (middle - ahead, ahead.left() * 0.85);
                push_line(
                    &mut data,
                    [middle + ahead * 1.3, back + side, middle - ahead * 0.5, back - side],
                );
                data.push('Z');
            }
        }
        data
    }
}
