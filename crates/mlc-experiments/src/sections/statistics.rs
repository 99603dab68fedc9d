//! Table I.

use super::claim::{Claim, Verdict};
use super::section::Section;
use super::tables::table_of_columns;
use crate::cache::Cache;
use crate::fallible::Fallible;
use crate::grid::TOOL_WIDTH;
use crate::method::Method::{Tmc, Tsp};
use crate::report::{Block, Table};
use crate::results::Results;
use crate::summary::{mean, range, ratios, sum};

/// The least, the most, the mean and the standard deviation, as printed.
const PAPER: [(&str, [f64; 4]); 3] = [
    ("Grid cells", [610.0, 3262.0, 2079.0, 953.0]),
    ("Minimum number of ranks", [39.0, 290.0, 147.0, 73.0]),
    ("TSP path length (m)", [489.0, 2640.0, 1675.0, 776.0]),
];

pub(super) fn section(results: &Results, _: &Cache) -> Fallible<Section> {
    let (cells, ranks): (Vec<f64>, Vec<f64>) =
        results.anatomies.iter().map(|anatomy| (anatomy.cells, anatomy.ranks)).unzip();
    let measured =
        [Some(cells.clone()), Some(ranks.clone()), results.means(Tsp, |trial| trial.length)];
    let heads = ["Statistic", "Min", "Max", "Mean", "Std dev"];
    let mut table = Table::new("table1", "Table I: statistics of the maps.", heads);
    let mut claims = Vec::new();
    for ((name, printed), values) in PAPER.into_iter().zip(measured) {
        for values in values.iter() {
            table.add_numbers(name, &summary(values), 0);
        }
        table.add_numbers(&format!("{name}, in the paper"), &printed, 0);
        let statement = format!("{name}: a mean of {} [within 5%]", printed[2]);
        claims.push(Claim::new("Table I", statement, || {
            let ours = mean(&values.filter(|_| results.has_whole_dataset())?);
            let change = 100.0 * (ours / printed[2] - 1.0);
            Some((format!("{ours:.0}; {change:+.1}%"), Verdict::of(change.abs() <= 5.0)))
        }));
    }
    claims.push(Claim::new("VI", "The maps are in order of their number of ranks", || {
        let falls = ranks.windows(2).filter(|pair| pair[0] > pair[1]).count();
        let finding = (format!("{falls} out of order"), Verdict::of(falls == 0));
        results.has_whole_dataset().then_some(finding)
    }));
    claims.push(Claim::new("IV-C", "Ranks per cell, m/n, are far below 1 [at most 0.15]", || {
        let (least, most) = range(&ratios(&ranks, &cells));
        Some((format!("{least:.3} to {most:.3}"), Verdict::of(most <= 0.15)))
    }));

    let bounds = cells.iter().map(|cells| cells * TOOL_WIDTH).collect();
    let mut columns =
        vec![("Cells", cells), ("Cells × width (m)", bounds), ("Minimum ranks", ranks)];
    columns.extend(results.means(Tmc, |trial| trial.ranks).map(|ranks| ("TMC's ranks", ranks)));
    let names = ("maps", "Each map. No tour of the cells is shorter than cells × width.");
    let maps = table_of_columns(&results.map_names(), names, &columns, 0, ("All", sum));
    Ok(Section { blocks: vec![Block::Table(table), Block::Table(maps)], claims })
}

fn summary(values: &[f64]) -> [f64; 4] {
    let ((least, most), middle) = (range(values), mean(values));
    let squares: Vec<f64> = values.iter().map(|value| (value - middle).powi(2)).collect();
    [least, most, middle, mean(&squares).sqrt()]
}
