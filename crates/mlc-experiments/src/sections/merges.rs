//! Figs. 2 and 3, from runs on small generated maps.

use mlc_map::{Map, Pose};
use mlc_render::Scene;

use super::claim::{Claim, Verdict};
use super::{Section, merge_examples};
use crate::Fallible;
use crate::anatomy::MERGE_KINDS;
use crate::cache::Cache;
use crate::grid::{TOOL_WIDTH, paper_options};
use crate::report::{Block, Table};
use crate::results::{Results, sum};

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
    let fig3 = "Fig. 3: two sub-tours (above) and their merge (below), from runs on small random \
                maps. In a made case the two sub-tours are given, since no such run had that \
                kind as its only merge, and the merging step finds their shortest merge.";
    let blocks = vec![
        Block::figure("fig2", "Fig. 2: the stages of a run on a generated office.", stages()?),
        Block::figure("fig3", fig3, cache.get_or("merge examples", merge_examples::figure)?),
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
