//! A report as plain data, and the files that it is written to.

mod canvas;
mod chart;
mod document;
mod escape;
mod html;
mod labels;
mod markdown;
mod plot;
mod scatter;
mod table;

use std::path::Path;

pub(crate) use canvas::{Canvas, INK};
pub(crate) use chart::{Scale, bars, boxes};
pub(crate) use document::{Block, Report};
pub(crate) use plot::{Plot, RANK, TRANSITION, WRONG};
pub(crate) use scatter::{Mark, curve_among_points, dot_panels};
pub(crate) use table::Table;

use crate::fallible::Fallible;
use crate::files::write_file;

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
