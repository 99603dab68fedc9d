//! Figs. 2 and 3, from runs on small generated maps.

use mlc_map::{Map, Point, Pose};
use mlc_render::Scene;

use super::Section;
use super::claim::{Claim, Verdict};
use crate::Fallible;
use crate::anatomy::{Anatomy, MERGE_KINDS};
use crate::cache::Cache;
use crate::grid::{Grid, TOOL_WIDTH, paper_options};
use crate::report::{Block, Canvas, INK, Plot, RANK, TRANSITION, Table};
use crate::results::{Results, sum};

/// How many small maps are tried for an example of each merge.
const ATTEMPTS: u64 = 3000;
const ROOM: Point = Point::new(178.0, 150.0);
const GAP: f64 = 16.0;

pub(super) fn section(results: &Results, cache: &Cache) -> Fallible<Section> {
    let caption =
        "The merges of MLC-Approx on all maps. An insertion takes in a sub-tour of one cell.";
    let mut table = Table::new("merges", caption, ["Merge", "Count", "Length added (m)"]);
    let (mut counts, mut longest) = (Vec::new(), 0.0);
    for (kind, (_, name)) in MERGE_KINDS.iter().enumerate() {
        let added: Vec<f64> =
            results.anatomies.iter().flat_map(|map| map.merges[kind].clone()).collect();
        table.add([name.to_string(), added.len().to_string(), format!("{:.1}", sum(&added) + 0.0)]);
        counts.push(added.len());
        longest = added.into_iter().fold(longest, f64::max);
    }
    let claims = vec![
        Claim::new("IV-B", "No merge adds more than two tool widths", || {
            let widths = longest / TOOL_WIDTH;
            Some((format!("At most {widths:.3}"), Verdict::of(widths <= 2.0 + 1e-6)))
        }),
        Claim::new("VI-A", "Most merges swap edges, as at a corner junction", || {
            let (swaps, all) = (counts[1..4].iter().sum::<usize>(), counts.iter().sum::<usize>());
            (all > 0).then(|| (format!("{swaps} of {all}"), Verdict::of(2 * swaps > all)))
        }),
    ];
    let fig3 = "Fig. 3: two sub-tours (above) and their merge (below), each from a run on a small \
                random map. A kind of merge that no such map needed is left out.";
    let blocks = vec![
        Block::figure("fig2", "Fig. 2: the stages of a run on a generated office.", stages()?),
        Block::figure("fig3", fig3, cache.get_or("merge examples", examples)?),
        Block::Table(table),
    ];
    Ok(Section { blocks, claims })
}

fn stages() -> Fallible<String> {
    let map =
        Map::from_raster(&mlc_gen::office(16.0, 11.2, 1), mlc_gen::RESOLUTION, Pose::default())?;
    let mut options = paper_options();
    options.keep_stages = true;
    let outcome = mlc_planner::plan(&map, &options)?;
    let stages = outcome.stages.ok_or("the planner kept no stages")?;
    Ok(Scene::new(&map, &outcome.plan).stages(&stages).to_svg())
}

/// For each kind of merge, the first map on which it is the only merge.
fn examples() -> Fallible<String> {
    let mut found = MERGE_KINDS.map(|_| None);
    for seed in 0..ATTEMPTS {
        let map =
            Map::from_raster(&mlc_gen::clutter(6, 5, 0.2, seed), TOOL_WIDTH, Pose::default())?;
        if found.iter().all(Option::is_some) {
            break;
        } else if map.free.parts().len() == 1 {
            let anatomy = Anatomy::of(&map)?;
            let kind = anatomy.merges.iter().position(|added| !added.is_empty());
            if let Some(kind) = kind.filter(|_| anatomy.sub_tours.len() == 2) {
                found[kind].get_or_insert((map, anatomy));
            }
        }
    }
    let (mut canvas, mut left) = (Canvas::default(), GAP);
    for (kind, example) in found.iter().enumerate() {
        let Some((map, anatomy)) = example else { continue };
        let title = format!("{}: {:+.2} m", MERGE_KINDS[kind].1, anatomy.merges[kind][0] + 1e-9);
        canvas.text(Point::new(left, 22.0), "start", &title);
        let centres = Grid::new(map)?.centres;
        let mut before = Plot::new(&mut canvas, map, Point::new(left, 32.0), ROOM);
        for (tour, colour) in anatomy.sub_tours.iter().zip([RANK, TRANSITION]) {
            before.line(tour, colour, 3.0);
            before.dots(tour, colour, 8.0);
        }
        before.dots(&centres, INK, 3.5);
        let mut after = Plot::new(&mut canvas, map, Point::new(left, 32.0 + ROOM.y + GAP), ROOM);
        after.line(&anatomy.tour, RANK, 3.0);
        after.dots(&centres, INK, 3.5);
        left += ROOM.x + GAP;
    }
    Ok(canvas.finish(left, 32.0 + 2.0 * (ROOM.y + GAP)))
}
