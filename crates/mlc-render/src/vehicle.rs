//! What only a vehicle's picture has: the swaths of a bar or an offset tool, reversing, and the outline.

use mlc_map::Point;
use mlc_path::{Plan, Tool};

use crate::legend::{Legend, Swatch};
use crate::palette::*;
use crate::panel::Panel;
use crate::svg::{Svg, fill, stroke};

/// Tints what `tool` passes over along `segments`, each of which runs the way that the robot faces.
pub(crate) fn draw_swaths(
    svg: &mut Svg,
    panel: Panel,
    tool: Tool,
    segments: impl Iterator<Item = (Point, Point)>,
    tint: &str,
) {
    // The thin stroke hides the seams between polygons.
    let style = format!(r#"{} stroke="{tint}" stroke-width="0.4""#, fill(tint));
    let segments: Vec<_> = segments.filter(|(a, b)| a != b).collect();
    let wedges = segments.windows(2).flat_map(|pair| {
        let ((a, b), (c, d)) = (pair[0], pair[1]);
        let pivot = [b, a].into_iter().find(|&end| end == c || end == d);
        pivot.map_or_else(Vec::new, |at| tool.wedges(at, (b - a).angle(), (b - a).angle_to(d - c)))
    });
    panel.lines(svg, segments.iter().map(|&(a, b)| tool.swath(a, b)).chain(wedges), &style);
}

/// Dots the stretches that are backed along, and draws the robot's outline and tool where each route begins.
pub(crate) fn draw_marks(svg: &mut Svg, panel: Panel, plan: &Plan, legend: &mut Legend) {
    let width = panel.line_width(plan.tool.width);
    let dotted = |width: f64| {
        format!(
            r#"{} stroke-dasharray="0.1 {:.2}" stroke-linecap="round""#,
            stroke(INK, width),
            2.0 * width
        )
    };
    for route in plan.routes.iter().filter(|route| route.reverses()) {
        let backed = route.stretches_by_gear().filter(|stretch| stretch.2);
        panel.lines(svg, backed.map(|stretch| stretch.0), &dotted(width.max(1.2)));
        legend.add(Swatch::Line(dotted(3.0)), "Reversing");
    }
    for route in &plan.routes {
        let Some((back, front)) = route.faced_segments().find(|(a, b)| a != b) else { continue };
        let at = route.points[0];
        let ahead = (front - back).unit();
        if let Some(footprint) = &plan.footprint {
            let mut outline: Vec<Point> = footprint.placed(at, ahead).collect();
            outline.push(outline[0]);
            panel.lines(svg, [outline], &stroke(INK, 1.2));
            legend.add(Swatch::Line(stroke(INK, 1.2)), "Outline");
        }
        if !plan.tool.is_plain() {
            let middle = plan.tool.middle(at, ahead);
            let half = ahead.left() * (plan.tool.width / 2.0);
            panel.lines(svg, [[middle - half, middle + half]], &stroke(START, 2.5));
            legend.add(Swatch::Line(stroke(START, 2.5)), "Tool");
        }
    }
}
