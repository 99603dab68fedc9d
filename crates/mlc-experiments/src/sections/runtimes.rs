//! Fig. 7.

use super::claim::{Claim, Verdict, is_below};
use super::section::Section;
use super::tables::{table_by_map, with_least_in_bold};
use crate::cache::Cache;
use crate::fallible::Fallible;
use crate::method::Method::*;
use crate::method::Version;
use crate::report::{Block, Scale, bars};
use crate::results::{Metric, Results};
use crate::summary::{range, ratios, sum};

const SECONDS: Metric = |trial| trial.seconds;
const EVALUATIONS: Metric = |trial| trial.evaluations;

pub(super) fn section(results: &Results, _: &Cache) -> Fallible<Section> {
    let chart = |title: &str, series| bars(title, Scale::Logarithmic, &results.map_names(), series);
    let evaluations = results.series(&[Published, PublishedEager, Mlc], EVALUATIONS);
    let times =
        results.series(&[Published, PublishedEager, Mlc, MlcEager, Oarp, Tmc, Bcd, Tsp], SECONDS);
    let a = ("fig7a", "Fig. 7a: edge evaluations, which are obstacle-free paths planned.");
    let b = ("fig7b", "Fig. 7b: mean runtime in seconds.");
    let blocks = vec![
        Block::figure(a.0, a.1, chart("Edge evaluations (log scale)", &evaluations)),
        Block::Table(table_by_map(results, a, &evaluations, 0, ("All", sum))),
        Block::figure(b.0, b.1, chart("Runtime (s, log scale)", &times)),
        Block::Table(with_least_in_bold(table_by_map(results, b, &times, 3, ("All", sum)))),
        Block::text(
            "These times compare our implementations, not the paper's. Here one search finds the \
             paths from an end to all others, so the complete transition graph is cheap. The times of \
             OARP, TMC, BCD and TSP are mostly the effort that their solvers are set to spend.",
        ),
        Block::text(
            "Every MLC time here includes finding the ranks by the paper's linear program, which takes \
             most of our lazy run. So laziness gains less here than in performance.md, where the ranks \
             come from the far quicker minimum cut.",
        ),
    ];
    Ok(Section { blocks, claims: Claim::of_both(|version| claims(results, version)) })
}

fn claims(results: &Results, version: Version) -> Vec<Claim> {
    let mut claims = vec![
        Claim::new("V", "The lazy matching is as short as the non-lazy one [within 1 mm]", || {
            let matchings = results.anatomies_of(version).iter().map(|anatomy| anatomy.matchings);
            let gap = matchings.map(|[lazy, eager]| (lazy - eager).abs()).fold(0.0, f64::max);
            Some((format!("They differ by at most {:.3} mm", 1e3 * gap), Verdict::of(gap <= 1e-3)))
        }),
        Claim::new(
            "Fig. 7a",
            "It evaluates a small fraction of the edges [a tenth or less]",
            || {
                let shares = ratios(
                    &results.means(version.full, EVALUATIONS)?,
                    &results.means(version.eager, EVALUATIONS)?,
                );
                let (least, most) = range(&shares);
                let holding = shares.iter().filter(|&&share| share <= 0.1).count();
                let finding = format!("{:.1}% to {:.1}%", 100.0 * least, 100.0 * most);
                Some((finding, Verdict::of_maps(holding, shares.len())))
            },
        ),
    ];
    let rivals = [version.eager, Oarp, Tmc, Bcd, Tsp].map(|rival| (version.full, rival));
    for (method, rival) in rivals.into_iter().chain([(Tsp, version.eager)]) {
        let statement = format!("{} takes less time than {}", method.label(), rival.label());
        claims.push(Claim::new("Fig. 7b", statement, || is_below(results, SECONDS, method, rival)));
    }
    claims
}
