//! Tables with a row for each map.

use crate::method::Method;
use crate::report::Table;
use crate::results::Results;
use crate::summary::range;

/// The name of a table's last row, and what makes its number from a column.
pub(super) type Summary = (&'static str, fn(&[f64]) -> f64);

/// A row for each of the numbered maps, and a column for each planner.
pub(super) fn table_by_map(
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
pub(super) fn table_of_columns(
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
pub(super) fn with_least_in_bold(mut table: Table) -> Table {
    for (number, row) in table.rows.iter().enumerate() {
        let values: Vec<f64> = row[1..].iter().filter_map(|text| text.parse().ok()).collect();
        let least = (0..values.len()).filter(|&column| values[column] == range(&values).0);
        table.bold.extend(least.map(|column| (number, column + 1)));
    }
    table
}
