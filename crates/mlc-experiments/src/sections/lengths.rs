//! Fig. 4, and the theorems' bounds.

use super::claim::{Claim, Verdict, is_below};
use super::section::Section;
use super::tables::table_by_map;
use crate::cache::Cache;
use crate::fallible::Fallible;
use crate::grid::TOOL_WIDTH;
use crate::method::Method::{self, *};
use crate::method::Version;
use crate::report::{Block, Scale, bars, boxes};
use crate::results::{Metric, Results};
use crate::summary::{mean, range, ratios, sum};

const LENGTH: Metric = |trial| trial.length;
const SHOWN: [Method; 7] = [Tsp, Published, PublishedDeOnly, Mlc, Oarp, Tmc, Bcd];

pub(super) fn section(results: &Results, _: &Cache) -> Fallible<Section> {
    let (lengths, title) = (results.series(&SHOWN, LENGTH), "Path length (m)");
    let caption = "Fig. 4a: mean path length in metres.";
    let mut blocks = vec![
        Block::figure("fig4a", caption, bars(title, Scale::Linear, &results.map_names(), &lengths)),
        Block::Table(table_by_map(results, ("fig4a", caption), &lengths, 0, ("All", sum))),
    ];
    if let Some(tsp) = results.means(Tsp, LENGTH) {
        let excess = |(method, lengths): &(Method, Vec<f64>)| {
            (*method, ratios(lengths, &tsp).iter().map(|ratio| 100.0 * (ratio - 1.0)).collect())
        };
        let excesses: Vec<_> = lengths[1..].iter().map(excess).collect();
        let caption = "Fig. 4b: length above TSP's, in per cent.";
        let collisions = sum(&results.means(Tsp, |trial| trial.collisions).unwrap_or_default());
        blocks.extend([
            Block::figure("fig4b", caption, boxes("Length difference from TSP (%)", &excesses)),
            Block::Table(table_by_map(results, ("fig4b", caption), &excesses, 1, ("Mean", mean))),
            Block::Text(format!(
                "The TSP path may collide: over all maps, {collisions:.0} of its segments cross a \
                 wall in a mean trial. `mlc plan --planner tsp` gives the tour with safe transitions."
            )),
        ]);
    }
    let coverages = results.series(&SHOWN, |trial| trial.coverage);
    let names = ("coverage", "Coverage of the connected free space, in per cent.");
    blocks.push(Block::Table(table_by_map(results, names, &coverages, 1, ("Mean", mean))));
    Ok(Section { blocks, claims: Claim::of_both(|version| claims(results, version)) })
}

fn claims(results: &Results, version: Version) -> Vec<Claim> {
    let bounds: Vec<f64> =
        results.anatomies.iter().map(|anatomy| anatomy.cells * TOOL_WIDTH).collect();
    let over_bound = |method: Method| Some(ratios(&results.means(method, LENGTH)?, &bounds));
    let in_words = |ratios: &[f64]| format!("At most {:.3} × the lower bound", range(ratios).1);
    let mut claims = vec![
        Claim::new(
            "Theorem 1",
            "Rank-touring is within 1 + 1.5γ of the optimum [OARP, γ = 1]",
            || {
                let ratios = over_bound(Oarp)?;
                Some((in_words(&ratios), Verdict::confirmed_if(range(&ratios).1 <= 2.5)))
            },
        ),
        Claim::new("Theorem 2", "MLC-Approx is within 1.5 + m/n of the optimum", || {
            let ratios = over_bound(version.full)?;
            let mut maps = ratios.iter().zip(&results.anatomies);
            let holds = maps.all(|(&ratio, anatomy)| ratio <= 1.5 + anatomy.ranks / anatomy.cells);
            Some((in_words(&ratios), Verdict::confirmed_if(holds)))
        }),
    ];
    for (method, rival) in [
        (version.full, Oarp),
        (version.full, Tmc),
        (version.full, Bcd),
        (version.full, version.de_only),
        (Tsp, version.full),
    ] {
        let statement = format!("{} is shorter than {}", method.label(), rival.label());
        claims.push(Claim::new("Fig. 4", statement, || is_below(results, LENGTH, method, rival)));
    }
    claims.push(Claim::new("VI-A", "Grid paths cover 96% on average [within 2 points]", || {
        let coverages = results.means(version.full, |trial| trial.coverage)?;
        let finding = format!("{:.1}%", mean(&coverages));
        results
            .has_whole_dataset()
            .then(|| (finding, Verdict::of((mean(&coverages) - 96.0).abs() <= 2.0)))
    }));
    claims
}
