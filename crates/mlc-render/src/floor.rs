//! The map: what is solid, and what is marked on the floor.

use mlc_map::Region;

use crate::Scene;
use crate::legend::{Legend, Swatch};
use crate::palette::*;
use crate::panel::Panel;
use crate::svg::{Svg, fill, stroke};

/// The zone's tint, which lies under everything.
pub(crate) fn draw_ground(svg: &mut Svg, panel: Panel, scene: &Scene) {
    if let Some(zone) = scene.zone() {
        panel.region(svg, zone, &fill(ZONE_FLOOR));
    }
}

pub(crate) fn draw_findings(svg: &mut Svg, panel: Panel, scene: &Scene, legend: &mut Legend) {
    for (region, colour, name) in [
        (&scene.unreachable, UNREACHABLE, "Unreachable"),
        (&scene.beyond_body, BEYOND_BODY, "Beyond the body"),
        (&scene.missed_within_reach(), MISSED, "Missed"),
    ] {
        mark(svg, panel, region, fill(colour), name, legend);
    }
}

/// Keep-outs, then all that is not free, which hides whatever was drawn past the walls.
pub(crate) fn draw_walls(svg: &mut Svg, panel: Panel, scene: &Scene, legend: &mut Legend) {
    let width = panel.line_width(scene.plan.tool.width).min(1.2);
    let hatched = format!("{} {}", fill(KEEP_OUT_FLOOR), stroke(KEEP_OUT, width));
    mark(svg, panel, &scene.keep_out(), hatched, "Keep-out", legend);

    let rings = scene.map.free.rings();
    let solid = panel.outline(&[panel.view().corners().to_vec()]) + &panel.outline(rings);
    svg.path(&solid, &format!(r#"{} fill-rule="evenodd""#, fill(SOLID)));
    let loops = rings.iter().map(|ring| [ring.as_slice(), &ring[..1]].concat());
    panel.lines(svg, loops, &stroke(WALL, width));
    if let Some(zone) = scene.zone() {
        let dashed = format!(r#"{} stroke-dasharray="7 4""#, stroke(ZONE, 1.6));
        mark(svg, panel, zone, dashed, "Zone", legend);
    }
}

fn mark(
    svg: &mut Svg,
    panel: Panel,
    region: &Region,
    style: String,
    name: &str,
    legend: &mut Legend,
) {
    if !region.is_empty() {
        panel.region(svg, region, &style);
        legend.add(Swatch::Area(style), name);
    }
}
