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
mod statistics;
mod trade_off;
mod turns;

use claim::Claim;

use crate::Fallible;
use crate::cache::Cache;
use crate::method::Method;
use crate::report::{Block, Report, Table};
use crate::results::{Results, range};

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

struct Section {
    blocks: Vec<Block>,
    claims: Vec<Claim>,
}

impl Section {
    fn without_claims(blocks: Vec<Block>) -> Self {
        Self { blocks, claims: Vec::new() }
    }
}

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

/// The name of a table's last row, and what makes its number from a column.
type Summary = (&'static str, fn(&[f64]) -> f64);

/// A row for each of the numbered maps, and a column for each planner.
fn table_by_map(
    results: &Results,
    names: (&'static str, &str),
    series: &[(Method, Vec<f64>)],
    decimals: usize,
    summary: Summary,
) -> Table {
    let columns: Vec<_> =
        series.iter().map(|(method, values)| (method.label(), values.clone())).collect();
    table_of_columns(&results.map_names(), names, &columns, decimals, summary)
}

/// A row for each of `maps`, and one that sums up. A column is its head and a number for each map.
fn table_of_columns(
    maps: &[String],
    (name, caption): (&'static str, &str),
    columns: &[(&str, Vec<f64>)],
    decimals: usize,
    (summary, summarise): Summary,
) -> Table {
    let heads = columns.iter().map(|&(head, _)| head);
    let mut table = Table::new(name, caption, ["Map"].into_iter().chain(heads));
    for (index, map) in maps.iter().enumerate() {
        let row: Vec<f64> = columns.iter().map(|(_, values)| values[index]).collect();
        table.add_numbers(map, &row, decimals);
    }
    let last: Vec<f64> = columns.iter().map(|(_, values)| summarise(values)).collect();
    table.add_numbers(summary, &last, decimals);
    table
}

/// Sets the least number of each row in bold.
fn with_least_in_bold(mut table: Table) -> Table {
    for (number, row) in table.rows.iter().enumerate() {
        let values: Vec<f64> = row[1..].iter().filter_map(|text| text.parse().ok()).collect();
        let least = (0..values.len()).filter(|&column| values[column] == range(&values).0);
        table.bold.extend(least.map(|column| (number, column + 1)));
    }
    table
}
