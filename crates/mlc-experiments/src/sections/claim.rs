//! What the paper says, beside what was measured.

use crate::method::{Method, Version};
use crate::report::{Block, Table};
use crate::results::{Metric, Results};
use crate::summary::{ratios, sum};

pub(super) struct Claim {
    /// Where the paper says it.
    source: &'static str,
    statement: String,
    /// `None` if this run lacks the planners or the maps that it takes.
    finding: Option<Finding>,
    /// The same measurement with our version in place of the published one.
    ours: Option<Finding>,
}

/// A measurement in words, and what follows from it.
pub(super) type Finding = (String, Verdict);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Agrees,
    Partly,
    Disagrees,
    /// The experiment could have confirmed the claim, but cannot refute it.
    Unconfirmed,
}

impl Verdict {
    pub(super) fn of(holds: bool) -> Self {
        if holds { Self::Agrees } else { Self::Disagrees }
    }

    pub(super) fn confirmed_if(holds: bool) -> Self {
        if holds { Self::Agrees } else { Self::Unconfirmed }
    }

    /// For a claim that holds on so many of all maps.
    pub(super) fn of_maps(holding: usize, all: usize) -> Self {
        if holding < all && 2 * holding > all { Self::Partly } else { Self::of(holding == all) }
    }
}

impl Claim {
    pub(super) fn new(
        source: &'static str,
        statement: impl Into<String>,
        find: impl FnOnce() -> Option<Finding>,
    ) -> Self {
        Self { source, statement: statement.into(), finding: find(), ours: None }
    }

    /// The `claims` judged on the published algorithm, each with what ours gives if that differs.
    pub(super) fn of_both(claims: impl Fn(Version) -> Vec<Self>) -> Vec<Self> {
        let join = |(published, ours): (Self, Self)| Self {
            ours: ours.finding.filter(|ours| Some(ours) != published.finding.as_ref()),
            ..published
        };
        claims(Version::PUBLISHED).into_iter().zip(claims(Version::OURS)).map(join).collect()
    }
}

/// Whether `method` has less of `metric` than `rival`, map by map.
pub(super) fn is_below(
    results: &Results,
    metric: Metric,
    method: Method,
    rival: Method,
) -> Option<Finding> {
    let (ours, theirs) = (results.means(method, metric)?, results.means(rival, metric)?);
    let wins = ratios(&ours, &theirs).iter().filter(|&&ratio| ratio < 1.0 - 1e-9).count();
    let (maps, change) = (ours.len(), 100.0 * (sum(&ours) / sum(&theirs) - 1.0));
    Some((format!("On {wins} of {maps} maps; {change:+.1}% in all"), Verdict::of_maps(wins, maps)))
}

pub(super) fn blocks(claims: &[Claim]) -> Vec<Block> {
    let caption = "A comparison agrees if it holds on every map, and partly if on most. Where the \
                   paper gives no figure, the bar that we set is in brackets.";
    let mut table = Table::new(
        "claims",
        caption,
        ["Where", "The paper says", "Measured", "Verdict", "Ours, where it differs"],
    );
    for (row, Claim { source, statement, finding, ours }) in claims.iter().enumerate() {
        let (measured, verdict) = match finding {
            Some((measured, verdict)) => (&measured[..], format!("{verdict:?}")),
            None => ("Needs planners or maps that this run left out", "Not run".into()),
        };
        let ours = ours
            .as_ref()
            .map_or_else(String::new, |(measured, verdict)| format!("{measured} ({verdict:?})"));
        table.add([source, &statement[..], measured, &verdict, &ours]);
        if finding.as_ref().is_some_and(|(_, verdict)| *verdict != Verdict::Agrees) {
            table.bold.push((row, 3));
        }
    }
    let tally = ["Agrees", "Partly", "Disagrees", "Unconfirmed", "Not run"]
        .map(|verdict| (verdict, table.rows.iter().filter(|row| row[3] == verdict).count()));
    let tally = tally.iter().filter(|(_, count)| *count > 0);
    let tally: String = tally.map(|(verdict, count)| format!(" {verdict}: {count}.")).collect();
    vec![
        Block::Text(format!(
            "Each verdict is computed from the data, with `--planner mlc-as-published` as MLC-Approx. \
             The last column has `--planner mlc` and its ablations in its place.{tally}"
        )),
        Block::Table(table),
    ]
}

#[cfg(test)]
mod tests {
    use super::Verdict::{self, *};

    #[test]
    fn a_claim_needs_every_map_to_agree_and_most_to_agree_partly() {
        let verdicts = [0, 5, 6, 9, 10].map(|holding| Verdict::of_maps(holding, 10));
        assert_eq!(verdicts, [Disagrees, Disagrees, Partly, Partly, Agrees]);
    }
}
