//! An SVG document in the making. Its y axis points down.

use mlc_map::Point;

use super::escape::escaped;

pub(crate) const INK: &str = "#1b2635";
const FONT_SIZE: f64 = 13.0;

#[derive(Default)]
pub(crate) struct Canvas {
    body: String,
}

impl Canvas {
    pub(crate) fn line(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        colour: &str,
        width: f64,
    ) {
        let data = path_data(points);
        self.body +=
            &format!("<path stroke=\"{colour}\" stroke-width=\"{width:.2}\" d=\"{data}\"/>\n");
    }

    /// Fills what an odd number of `rings` enclose.
    pub(crate) fn area(
        &mut self,
        rings: impl IntoIterator<Item: IntoIterator<Item = Point>>,
        colour: &str,
    ) {
        let data: String = rings.into_iter().map(|ring| path_data(ring) + "Z").collect();
        self.body += &format!("<path fill=\"{colour}\" fill-rule=\"evenodd\" d=\"{data}\"/>\n");
    }

    pub(crate) fn rectangle(&mut self, a: Point, b: Point, colour: &str) {
        self.area([[a, Point::new(b.x, a.y), b, Point::new(a.x, b.y)]], colour);
    }

    pub(crate) fn dot(&mut self, at: Point, colour: &str, diameter: f64) {
        self.line([at, at + Point::new(0.01, 0.0)], colour, diameter);
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub(crate) fn text(&mut self, at: Point, anchor: &str, text: &str) {
        let (Point { x, y }, text) = (at, escaped(text));
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"{INK}\" text-anchor=\"{anchor}\">{text}</text>\n"
        );
    }

    /// A row of colours and their names.
    pub(crate) fn legend<'a>(
        &mut self,
        mut at: Point,
        entries: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) {
        for (colour, name) in entries {
            self.rectangle(at + Point::new(0.0, 1.0), at + Point::new(12.0, -11.0), colour);
            self.text(at + Point::new(17.0, 0.0), "start", name);
            at.x += 36.0 + text_size(name).x;
        }
    }

    pub(crate) fn finish(self, width: f64, height: f64) -> String {
        let (width, height, body) = (width.ceil(), height.ceil(), self.body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"'DejaVu Sans', Verdana, sans-serif\" \
             font-size=\"{FONT_SIZE}\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n"
        )
    }
}

/// A generous estimate, wide enough for capitals.
pub(super) fn text_size(text: &str) -> Point {
    let width = |letter: char| if letter.is_uppercase() { 0.76 } else { 0.62 };
    Point::new(text.chars().map(width).sum::<f64>(), 1.1) * FONT_SIZE
}

fn path_data(points: impl IntoIterator<Item = Point>) -> String {
    let step =
        |(index, Point { x, y })| format!("{}{x:.2} {y:.2}", if index == 0 { 'M' } else { 'L' });
    points.into_iter().enumerate().map(step).collect()
}
