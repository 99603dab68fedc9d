//! The parts of the report. Each gives its tables and figures, and the claims that they decide.

mod claim;
mod lengths;
mod merge_examples;
mod merges;
mod paths;
mod preface;
mod rank_touring;
mod robots;
mod runtimes;
mod section;
mod statistics;
mod tables;
mod trade_off;
mod turns;

use section::Section;

use crate::cache::Cache;
use crate::fallible::Fallible;
use crate::report::Report;
use crate::results::Results;

/// Makes a section. One that runs experiments of its own keeps them in the cache.
type Maker = fn(&Results, &Cache) -> Fallible<Section>;

const SECTIONS: &[(&str, Maker)] = &[
    ("The maps", statistics::section),
    ("The worst case of rank-touring", rank_touring::section),
    ("Stages and merges", merges::section),
    ("Length", lengths::section),
    ("Paths", paths::section),
    ("Turns", turns::section),
    ("Runtime", runtimes::section),
    ("Beyond the paper: length against turns", trade_off::section),
    ("Beyond the paper: the robot set", robots::section),
];

pub(crate) fn assemble(results: &Results, cache: &Cache) -> Fallible<Report> {
    let (mut sections, mut claims) = (Vec::new(), Vec::new());
    for &(title, make) in SECTIONS {
        let section = make(results, cache)?;
        sections.push((title, section.blocks));
        claims.extend(section.claims);
    }
    sections.splice(
        0..0,
        [("Claims", claim::blocks(&claims)), ("Assumptions", preface::assumptions())],
    );
    sections.push(("Running it", preface::usage()));
    Ok(Report { title: "Reproducing the paper", lead: preface::lead(results), sections })
}
