//! The report without its figures, some of which show maps that are not ours to pass on.

use super::document::{Block, Report};
use super::table::Table;

pub(super) fn page(report: &Report) -> String {
    let mut parts = vec![format!("# {}", report.title)];
    parts.extend(report.lead.iter().filter_map(block));
    for (title, blocks) in &report.sections {
        if blocks.iter().any(|block| !matches!(block, Block::Figure { .. })) {
            parts.push(format!("## {title}"));
            parts.extend(blocks.iter().filter_map(block));
        }
    }
    parts.join("\n\n") + "\n"
}

fn block(block: &Block) -> Option<String> {
    Some(match block {
        Block::Text(text) => text.clone(),
        Block::Warning(text) => format!("> **{text}**"),
        Block::List(items) => format!("- {}", items.join("\n- ")),
        Block::Code(code) => format!("```\n{code}\n```"),
        Block::Table(content) => table(content),
        Block::Figure { .. } => return None,
    })
}

fn table(table: &Table) -> String {
    let columns = 0..table.heads.len();
    let rule = columns.clone().map(|column| if table.is_numeric(column) { "---:" } else { "---" });
    let mut lines = vec![table.heads.join(" | "), rule.collect::<Vec<_>>().join(" | ")];
    for (number, row) in table.rows.iter().enumerate() {
        let cell = |column: usize| {
            let mark = if table.bold.contains(&(number, column)) { "**" } else { "" };
            format!("{mark}{}{mark}", row[column].replace('|', "\\|"))
        };
        lines.push(columns.clone().map(cell).collect::<Vec<_>>().join(" | "));
    }
    format!("{}\n\n| {} |", table.caption, lines.join(" |\n| "))
}
