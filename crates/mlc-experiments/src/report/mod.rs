//! A report as plain data, and the files that it is written to.

mod canvas;
mod chart;
mod html;
mod labels;
mod markdown;
mod plot;
mod scatter;
mod table;

use std::path::Path;

pub(crate) use canvas::{Canvas, INK};
pub(crate) use chart::{Scale, bars, boxes};
pub(crate) use plot::{Plot, RANK, TRANSITION, WRONG};
pub(crate) use scatter::{Mark, curve_among_points, dot_panels};
pub(crate) use table::Table;

use crate::Fallible;

pub(crate) struct Report {
    pub(crate) title: &'static str,
    /// What comes before the first section.
    pub(crate) lead: Vec<Block>,
    pub(crate) sections: Vec<(&'static str, Vec<Block>)>,
}

/// In prose, backticks mark code.
pub(crate) enum Block {
    Text(String),
    Warning(String),
    List(Vec<String>),
    Code(&'static str),
    Table(Table),
    Figure { name: &'static str, caption: String, svg: String },
}

impl Block {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub(crate) fn figure(name: &'static str, caption: impl Into<String>, svg: String) -> Self {
        Self::Figure { name, caption: caption.into(), svg }
    }
}

impl Report {
    pub(crate) fn write(&self, folder: &Path, markdown_copy: Option<&Path>) -> Fallible<()> {
        let write = |name: &str, extension: &str, bytes: &[u8]| {
            write_file(&folder.join(name).with_extension(extension), bytes)
        };
        for block in self.sections.iter().flat_map(|(_, blocks)| blocks) {
            if let Block::Table(table) = block {
                write(table.name, "csv", table.to_csv().as_bytes())?;
            } else if let Block::Figure { name, svg, .. } = block {
                write(name, "svg", svg.as_bytes())?;
                write(name, "png", &mlc_render::svg_to_png(svg)?)?;
            }
        }
        let markdown = markdown::page(self);
        write("report", "html", html::page(self).as_bytes())?;
        write("report", "md", markdown.as_bytes())?;
        markdown_copy.map_or(Ok(()), |file| write_file(file, markdown.as_bytes()))
    }
}

/// Writes the file whole or not at all.
pub(crate) fn write_file(file: &Path, bytes: &[u8]) -> Fallible<()> {
    Ok(mlc_io::write_files(&[(file.to_owned(), bytes.to_vec())])?)
}

pub(crate) fn unwritable(path: &Path, error: std::io::Error) -> String {
    format!("{}: {error}; choose a place that exists and can be written", path.display())
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
