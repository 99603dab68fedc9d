//! The first three panels of the sheet of stages, and the captions of all four.

use mlc_map::Point;
use mlc_path::Stages;

use crate::legend::{Legend, Swatch};
use crate::palette::*;
use crate::panel::Panel;
use crate::svg::{Font, Svg, stroke};
use crate::{Scene, figures, floor};

/// Smaller cells would only grey the floor.
const LEAST_CELL: f64 = 2.5;

pub(crate) fn draw(
    svg: &mut Svg,
    panels: [Panel; 4],
    scene: &Scene,
    stages: &Stages,
    legend: &mut Legend,
) {
    let [ranks, matching, sub_tours, _] = panels;
    let width = ranks.line_width(scene.plan.tool.width) * 1.3;
    if scene.plan.tool.width * ranks.scale >= LEAST_CELL {
        let outlines = stages.cells.iter().map(|&[a, b, c, d]| [a, b, c, d, a]);
        ranks.lines(svg, outlines, &stroke(GRID, (0.5 * width).min(1.0)));
    }
    for panel in [ranks, matching, sub_tours] {
        floor::draw_walls(svg, panel, scene, legend);
    }
    for panel in [ranks, matching] {
        panel.lines(svg, &stages.ranks, &stroke(RANK, width));
        let ends = stages.ranks.iter().flat_map(|rank| rank.first().into_iter().chain(rank.last()));
        panel.lines(svg, ends.map(|&end| [end]), &stroke(RANK, 2.2 * width));
    }
    matching.lines(svg, &stages.matching, &stroke(MATCHING, width));
    for (index, tour) in stages.sub_tours.iter().enumerate() {
        sub_tours.lines(svg, [tour], &stroke(series(index).0, width));
    }
    sub_tours.lines(svg, &stages.merges, &stroke(INK, 1.7 * width));
    legend.add(Swatch::Line(stroke(RANK, 3.0)), "Rank");
    legend.add(Swatch::Line(stroke(MATCHING, 3.0)), "Matching");
    legend.add(Swatch::Line(stroke(INK, 4.0)), "Merge");

    let count = figures::counted;
    let captions = [
        format!(
            "(a) {} in {}",
            count(stages.cells.len(), "cell"),
            count(stages.ranks.len(), "rank")
        ),
        "(b) The matching of their ends".into(),
        format!(
            "(c) {} and {}",
            count(stages.sub_tours.len(), "sub-tour"),
            count(stages.merges.len(), "merge")
        ),
        "(d) The tour".into(),
    ];
    for (panel, caption) in panels.iter().zip(captions) {
        svg.text(
            panel.corner - Point::new(0.0, 10.0),
            Font { size: 17.0, colour: INK, bold: false },
            &caption,
        );
    }
}
