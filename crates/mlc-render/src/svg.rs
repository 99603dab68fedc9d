//! An SVG document in the making. Its y axis points down.

use std::fmt::{self, Write};

use mlc_map::Point;

use crate::palette::{KEEP_OUT, PAPER};

pub(crate) struct Svg {
    body: String,
}

#[derive(Clone, Copy)]
pub(crate) struct Font {
    pub(crate) size: f64,
    pub(crate) colour: &'static str,
    pub(crate) bold: bool,
}

impl Font {
    /// A generous estimate, since a viewer may pick another typeface.
    pub(crate) fn width_of(self, text: &str) -> f64 {
        text.chars().count() as f64 * self.size * if self.bold { 0.68 } else { 0.58 }
    }
}

impl Svg {
    pub(crate) fn new() -> Self {
        Self { body: String::new() }
    }

    pub(crate) fn add(&mut self, markup: fmt::Arguments) {
        // Writing to a string cannot fail.
        _ = writeln!(self.body, "{markup}");
    }

    pub(crate) fn path(&mut self, data: &str, style: &str) {
        if !data.is_empty() {
            self.add(format_args!(r#"<path {style} d="{data}"/>"#));
        }
    }

    pub(crate) fn text(&mut self, at: Point, font: Font, text: &str) {
        let weight = if font.bold { r#" font-weight="bold""# } else { "" };
        self.add(format_args!(
            r#"<text x="{:.1}" y="{:.1}" font-size="{}" fill="{}"{weight}>{}</text>"#,
            at.x,
            at.y,
            font.size,
            font.colour,
            escaped(text)
        ));
    }

    pub(crate) fn finish(self, size: Point) -> String {
        let (width, height, body) = (size.x.ceil(), size.y.ceil(), self.body);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="'DejaVu Sans', Verdana, sans-serif" fill="none" stroke-linecap="round" stroke-linejoin="round">
<defs><pattern id="keep-out" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="7" height="7" fill="#fdeced"/><rect width="1.5" height="7" fill="{KEEP_OUT}" opacity="0.5"/></pattern></defs>
<rect width="{width}" height="{height}" fill="{PAPER}"/>
{body}</svg>
"##
        )
    }
}

pub(crate) fn stroke(colour: &str, width: f64) -> String {
    format!(r#"stroke="{colour}" stroke-width="{width:.2}""#)
}

pub(crate) fn fill(colour: &str) -> String {
    format!(r#"fill="{colour}""#)
}

/// Appends a polyline to path data, to a hundredth of a unit. One point makes a dot.
pub(crate) fn push_line(data: &mut String, points: impl IntoIterator<Item = Point>) {
    let (mut last, mut count) = (None, 0);
    for point in points {
        let (x, y) = ((point.x * 100.0).round() / 100.0, (point.y * 100.0).round() / 100.0);
        _ = match last.replace((x, y)) {
            None => write!(data, "M{x} {y}"),
            Some(last) if last == (x, y) => continue,
            Some((_, last_y)) if last_y == y => write!(data, "H{x}"),
            Some((last_x, _)) if last_x == x => write!(data, "V{y}"),
            Some(_) => write!(data, "L{x} {y}"),
        };
        count += 1;
    }
    if count == 1 {
        data.push_str("h.01");
    }
}

pub(crate) fn escaped(text: &str) -> String {
    let is_barred = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_barred, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
