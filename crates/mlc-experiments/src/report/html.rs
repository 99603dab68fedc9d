//! The report as one page that needs no other file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::document::{Block, Report};
use super::escape::escaped;
use super::table::Table;

const STYLE: &str = "
body { font: 16px/1.5 system-ui, sans-serif; color: #1b2635; background: #fff; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #d5dbe3 }
nav a { margin-right: 1rem; white-space: nowrap }
figure { margin: 1.5rem 0; overflow-x: auto }
figcaption { color: #55627a; margin: .4rem 0 }
img { max-width: 100% }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: .3rem .7rem; border-bottom: 1px solid #e3e7ed; text-align: left; vertical-align: top }
td:first-child { white-space: nowrap }
.number { text-align: right }
.warning { background: #fff3cd; border-left: 4px solid #e07b10; padding: .7rem 1rem; font-weight: 600 }
pre, code { background: #f2f4f7; overflow-x: auto }
pre { padding: .7rem }
";

pub(super) fn page(report: &Report) -> String {
    let blocks = |blocks: &[Block]| blocks.iter().map(block).collect::<Vec<_>>().join("\n");
    let (mut links, mut body) = (String::new(), String::new());
    for (number, (title, content)) in report.sections.iter().enumerate() {
        let title = escaped(title);
        links += &format!("<a href=\"#s{number}\">{title}</a>\n");
        body += &format!("<h2 id=\"s{number}\">{title}</h2>\n{}\n", blocks(content));
    }
    let (title, lead) = (escaped(report.title), blocks(&report.lead));
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>{STYLE}</style>\n<h1>{title}</h1>\n{lead}\n\
         <nav>\n{links}</nav>\n{body}</html>\n"
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Text(text) => format!("<p>{}</p>", prose(text)),
        Block::Warning(text) => format!("<p class=\"warning\">{}</p>", prose(text)),
        Block::List(items) => {
            let items: String =
                items.iter().map(|item| format!("<li>{}</li>\n", prose(item))).collect();
            format!("<ul>\n{items}</ul>")
        }
        Block::Code(code) => format!("<pre>{}</pre>", escaped(code)),
        Block::Table(content) => table(content),
        Block::Figure { name, caption, svg } => format!(
            "<figure><img alt=\"{name}\" src=\"data:image/svg+xml;base64,{}\">\n<figcaption>{}</figcaption></figure>",
            STANDARD.encode(svg),
            prose(caption)
        ),
    }
}

fn table(table: &Table) -> String {
    let line = |tag: &str, number: Option<usize>, row: &[String]| {
        let cell = |(column, text): (usize, &String)| {
            let class = if table.is_numeric(column) { " class=\"number\"" } else { "" };
            let is_bold = number.is_some_and(|number| table.bold.contains(&(number, column)));
            let text = if is_bold { format!("<b>{}</b>", prose(text)) } else { prose(text) };
            format!("<{tag}{class}>{text}</{tag}>")
        };
        format!("<tr>{}</tr>\n", row.iter().enumerate().map(cell).collect::<String>())
    };
    let rows: String =
        table.rows.iter().zip(0..).map(|(row, number)| line("td", Some(number), row)).collect();
    let (caption, heads) = (prose(&table.caption), line("th", None, &table.heads));
    format!("<figure><figcaption>{caption}</figcaption>\n<table>\n{heads}{rows}</table></figure>")
}

fn prose(text: &str) -> String {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => escaped(piece),
        _ => format!("<code>{}</code>", escaped(piece)),
    };
    text.split('`').enumerate().map(piece).collect()
}
