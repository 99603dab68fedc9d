//! Fig. 1: a family of IOPs on which a tour of the horizontal ranks is long.

use mlc_map::Point;

use super::claim::{Claim, Verdict};
use super::section::Section;
use crate::cache::Cache;
use crate::fallible::Fallible;
use crate::family::{Family, Moves, Tour, stack_map, worst_family};
use crate::grid::Grid;
use crate::report::{Block, Canvas, INK, Plot, RANK, TRANSITION, Table};
use crate::results::Results;
use crate::shape::{MOST_CELLS_PER_ROW, Shape};

const ROOM: Point = Point::new(190.0, 400.0);
const GAP: f64 = 20.0;

pub(super) fn section(results: &Results, cache: &Cache) -> Fallible<Section> {
    let (width, rows) = if results.is_quick { (4, 4) } else { (5, 4) };
    let shapes = Shape::all(width, rows);
    eprintln!("Searching {} shapes for Fig. 1", shapes.len());
    let heads = ["Transitions", "Copies", "Cells", "Tour of ranks", "Tour of cells", "Ratio"];
    let mut table =
        Table::new("fig1", "Fig. 1: the worst families found. Lengths are in cell widths.", heads);
    let (mut canvas, mut left, mut limits) = (Canvas::default(), GAP, Vec::new());
    for (moves, name) in [(Moves::AnyAngle, "At any angle"), (Moves::AlongAxes, "Along the axes")] {
        let key = format!("family {width} {rows} {moves:?}");
        let family = cache.get_or(&key, || worst_family(&shapes, moves))?;
        for stack in &family.stacks {
            let (ranks, cells) = (stack.by_ranks.length, stack.by_cells.length);
            let lengths =
                [format!("{ranks:.1}"), format!("{cells:.1}"), format!("{:.3}", ranks / cells)];
            let sizes = [name.into(), stack.copies.to_string(), stack.cells.to_string()];
            table.add(sizes.into_iter().chain(lengths));
        }
        canvas.text(
            Point::new(left, 22.0),
            "start",
            &format!("{name}: tends to {:.3}", family.limit),
        );
        for (tour, of) in
            [(&family.stacks[0].by_ranks, "Ranks"), (&family.stacks[0].by_cells, "Cells")]
        {
            canvas.text(Point::new(left, 46.0), "start", &format!("{of}: {:.1}", tour.length));
            draw(&mut canvas, &family, tour, Point::new(left, 56.0))?;
            left += ROOM.x + GAP;
        }
        limits.push(family.limit);
    }
    canvas.legend(Point::new(GAP, ROOM.y + 82.0), [(RANK, "Rank"), (TRANSITION, "Transition")]);

    let text = format!(
        "The paper's shape is not in its text, so we searched {} periodic shapes: those up to {width} \
         cells wide and {rows} high with no dead end and, like the paper's, at most \
         {MOST_CELLS_PER_ROW} cells a row on average. Copies are stacked between two full rows. Both \
         tours are the best that the GTSP solver finds; a tour of cells that is as long as their number \
         is optimal. The limit is estimated as the ratio of the tours' growth between the two tallest stacks.",
        shapes.len()
    );
    let claim = Claim::new(
        "Fig. 1",
        "On some IOP, touring horizontal ranks tends to 5/3 of the optimum",
        || {
            let finding = format!(
                "Worst found: {:.3} with transitions at any angle, {:.3} along the axes",
                limits[0], limits[1]
            );
            Some((finding, Verdict::confirmed_if(limits[0].max(limits[1]) >= 5.0 / 3.0 - 1e-6)))
        },
    );
    let caption =
        "Fig. 1: a tour of the horizontal ranks and a tour of the cells, on each worst shape.";
    let figure = Block::figure("fig1", caption, canvas.finish(left, ROOM.y + 96.0));
    Ok(Section {
        blocks: vec![Block::Text(text), figure, Block::Table(table)],
        claims: vec![claim],
    })
}

fn draw(canvas: &mut Canvas, family: &Family, tour: &Tour, corner: Point) -> Fallible<()> {
    let map = stack_map(&family.shape, family.stacks[0].copies)?;
    let mut plot = Plot::new(canvas, &map, corner, ROOM);
    let paths = &tour.transitions;
    for (path, next) in paths.iter().zip(paths.iter().cycle().skip(1)) {
        let rank: Vec<[f64; 2]> = path.last().into_iter().chain(next.first()).copied().collect();
        plot.line(&rank, RANK, 7.0);
    }
    for path in paths.iter() {
        plot.line(path, TRANSITION, 2.5);
    }
    plot.dots(&Grid::new(&map)?.centres, INK, 3.5);
    Ok(())
}
