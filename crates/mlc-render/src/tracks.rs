//! What a controller makes of the routes: its tracks, the halts, and where it fails.

use mlc_map::Point;
use mlc_path::Plan;

use crate::Scene;
use crate::legend::{Legend, Swatch};
use crate::palette::{FAULT, TRACK};
use crate::panel::Panel;
use crate::svg::{Svg, stroke};

pub(crate) fn draw(svg: &mut Svg, panel: Panel, scene: &Scene, legend: &mut Legend) {
    let width = panel.line_width(scene.plan.tool.width);
    if !scene.tracks.is_empty() {
        // Thinner than the path, so that both show where they coincide.
        panel.lines(
            svg,
            scene.tracks.iter().map(|track| &track.points),
            &stroke(TRACK, 0.4 * width),
        );
        legend.add(Swatch::Line(stroke(TRACK, 1.2)), "Track as driven");
    }
    for halt in halts(scene.plan) {
        Swatch::Halt((1.3 * width).max(1.0)).draw(svg, panel.to_page(halt));
        legend.add(Swatch::Halt(4.0), "Halt");
    }
    if !scene.touches.is_empty() {
        let halo = |width| format!(r#"{} stroke-opacity="0.45""#, stroke(FAULT, width));
        panel.lines(svg, &scene.touches, &halo(9.0));
        legend.add(Swatch::Line(halo(9.0)), "Touch");
    }
    for &place in &scene.failed_legs {
        Swatch::FailedLeg.draw(svg, panel.to_page(place));
        legend.add(Swatch::FailedLeg, "Failed leg");
    }
}

/// Where one leg ends and the next begins.
pub(crate) fn halts(plan: &Plan) -> impl Iterator<Item = Point> {
    plan.routes.iter().flat_map(|route| route.legs().skip(1).map(|leg| route.points[*leg.start()]))
}
