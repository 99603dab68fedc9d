//! Fig. 6.

use super::claim::{Claim, Verdict, is_below};
use super::section::Section;
use super::tables::{table_by_map, with_least_in_bold};
use crate::cache::Cache;
use crate::fallible::Fallible;
use crate::method::Method::{self, *};
use crate::method::Version;
use crate::report::{Block, Scale, bars, boxes};
use crate::results::{Metric, Results};
use crate::summary::{mean, ratios, sum};
use crate::trial::Trial;

const TURNS: Metric = |trial| trial.turns;
const SHOWN: [Method; 7] = [Tsp, Published, PublishedNoTurnMin, Mlc, Oarp, Tmc, Bcd];

pub(super) fn section(results: &Results, _: &Cache) -> Fallible<Section> {
    let (turns, rates) =
        (results.series(&SHOWN, TURNS), results.series(&SHOWN, Trial::turns_per_100_m));
    let names = ("fig6a", "Fig. 6a: mean number of turns, the fewest in bold.");
    let chart = bars("Turns", Scale::Linear, &results.map_names(), &turns);
    let caption = "Fig. 6b: turns per 100 m of path.";
    let blocks = vec![
        Block::figure("fig6a", "Fig. 6a: mean number of turns.", chart),
        Block::Table(with_least_in_bold(table_by_map(results, names, &turns, 0, ("All", sum)))),
        Block::figure("fig6b", caption, boxes("Turns per 100 m", &rates)),
        Block::Table(table_by_map(results, ("fig6b", caption), &rates, 1, ("Mean", mean))),
    ];
    Ok(Section { blocks, claims: Claim::of_both(|version| claims(results, version)) })
}

fn claims(results: &Results, version: Version) -> Vec<Claim> {
    let fewer = |(method, rival): (Method, Method)| {
        let statement = format!("{} has fewer turns than {}", method.label(), rival.label());
        Claim::new("Fig. 6a", statement, || is_below(results, TURNS, method, rival))
    };
    let mut claims = Vec::from(
        [(version.full, version.no_turn_min), (Oarp, version.full), (Tmc, version.full)].map(fewer),
    );
    claims.push(Claim::new("Fig. 6a", "BCD has the fewest turns on some maps", || {
        let (bcd, mlc) = (results.means(Bcd, TURNS)?, results.means(version.full, TURNS)?);
        let rivals = [results.means(Oarp, TURNS)?, results.means(Tmc, TURNS)?, mlc];
        let wins =
            (0..bcd.len()).filter(|&map| rivals.iter().all(|rival| bcd[map] < rival[map])).count();
        let finding = format!("On {wins} of {} maps", bcd.len());
        (wins > 0 || results.has_whole_dataset()).then(|| (finding, Verdict::of(wins > 0)))
    }));
    claims.push(Claim::new(
        "Fig. 6a",
        "MLC-Approx has far fewer turns than TSP [two thirds or less]",
        || {
            let (mlc, tsp) = (results.means(version.full, TURNS)?, results.means(Tsp, TURNS)?);
            let holding = ratios(&mlc, &tsp).iter().filter(|&&ratio| ratio <= 2.0 / 3.0).count();
            let share = 100.0 * sum(&mlc) / sum(&tsp);
            let finding =
                format!("On {holding} of {} maps; {share:.0}% of TSP's in all", mlc.len());
            Some((finding, Verdict::of_maps(holding, mlc.len())))
        },
    ));
    claims.push(Claim::new(
        "Fig. 6b",
        "MLC-Approx is about as straight as OARP [within 25%]",
        || {
            let [mlc, oarp] =
                [version.full, Oarp].map(|method| results.means(method, Trial::turns_per_100_m));
            let (mlc, oarp) = (mean(&mlc?), mean(&oarp?));
            Some((
                format!("{mlc:.1} against {oarp:.1} turns per 100 m"),
                Verdict::of(mlc <= 1.25 * oarp),
            ))
        },
    ));
    claims
}
