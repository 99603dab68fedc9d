//! Figs. 2 and 3, from runs on small generated maps.

use std::ops::Range;

use mlc_map::{Map, Pose};
use mlc_render::Scene;

use super::claim::{Claim, Verdict};
use super::merge_examples;
use super::section::Section;
use crate::anatomy::{JUNCTION_KINDS, MERGE_KINDS};
use crate::cache::Cache;
use crate::fallible::Fallible;
use crate::grid::{TOOL_WIDTH, paper_options};
use crate::method::Version;
use crate::report::{Block, Table};
use crate::results::Results;
use crate::summary::sum;

pub(super) fn section(results: &Results, cache: &Cache) -> Fallible<Section> {
    let caption = "The merges on all maps. Only ours swaps edges away from a corner junction, or \
                   inserts a sub-tour of one cell into an edge.";
    let heads =
        ["Merge", "MLC-Approx: count", "Length added (m)", "Ours: count", "Length added (m)"];
    let mut table = Table::new("merges", caption, heads);
    for (kind, name) in MERGE_KINDS.iter().enumerate() {
        let figures = [Version::PUBLISHED, Version::OURS].into_iter().flat_map(|version| {
            let added = added_lengths(results, version, kind..kind + 1);
            // The nudge keeps a sum of rounding errors from showing as -0.0.
            [added.len().to_string(), format!("{:.1}", sum(&added) + 1e-9)]
        });
        table.add([name.to_string()].into_iter().chain(figures));
    }
    let claims = Claim::of_both(|version| claims(results, version));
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

/// The metres that each merge of these kinds added, on all maps.
fn added_lengths(results: &Results, version: Version, kinds: Range<usize>) -> Vec<f64> {
    results
        .anatomies_of(version)
        .iter()
        .flat_map(|map| map.merges[kinds.clone()].concat())
        .collect()
}

fn claims(results: &Results, version: Version) -> Vec<Claim> {
    let all = added_lengths(results, version, 0..MERGE_KINDS.len());
    vec![
        Claim::new("IV-B", "No merge adds more than two tool widths", || {
            let widths = all.iter().copied().fold(0.0, f64::max) / TOOL_WIDTH;
            Some((format!("At most {widths:.3}"), Verdict::of(widths <= 2.0 + 1e-6)))
        }),
        Claim::new("VI-A", "Most sub-tours are merged at a corner junction", || {
            let (count, all) = (added_lengths(results, version, JUNCTION_KINDS).len(), all.len());
            (all > 0).then(|| (format!("{count} of {all}"), Verdict::of(2 * count > all)))
        }),
    ]
}

fn stages() -> Fallible<String> {
    let map =
        Map::from_raster(&mlc_gen::office(16.0, 11.2, 1), mlc_gen::RESOLUTION, Pose::default())?;
    let mut options = paper_options();
    options.planner = Version::PUBLISHED.full.planner();
    options.keep_stages = true;
    let outcome = mlc_planner::plan(&map, &options)?;
    let stages = outcome.stages.ok_or("the planner kept no stages")?;
    Ok(Scene::new(&map, &outcome.plan).stages(&stages).to_svg())
}
