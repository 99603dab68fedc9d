//! Charts of dots, whose axes span the data and need not start at zero.

use mlc_map::{Bounds, Point};

use super::canvas::Canvas;
use super::chart::{GRID, WIDTH, round_ticks, tick_label};
use super::labels;
use crate::summary::range;

/// A named point of the data.
pub(crate) struct Mark {
    pub(crate) name: String,
    pub(crate) colour: &'static str,
    pub(crate) at: Point,
}

struct Axis {
    ticks: Vec<f64>,
    /// The pixels of the first and of the last tick.
    ends: [f64; 2],
}

impl Axis {
    fn new(values: &[f64], most_steps: f64, ends: [f64; 2]) -> Self {
        let (least, most) = range(values);
        // Equal values still need an axis of some length.
        let margin = if most > least { 0.0 } else { 0.01 * most.abs().max(1.0) };
        Self { ticks: round_ticks(least - margin, most + margin, most_steps), ends }
    }

    fn place(&self, value: f64) -> f64 {
        let (low, high) = (self.ticks[0], self.ticks[self.ticks.len() - 1]);
        self.ends[0] + (self.ends[1] - self.ends[0]) * (value - low) / (high - low)
    }

    /// As the horizontal axis: its grid lines, with their numbers below.
    fn draw_across(&self, canvas: &mut Canvas, top: f64, bottom: f64) {
        for &tick in &self.ticks {
            let x = self.place(tick);
            canvas.line([top, bottom].map(|y| Point::new(x, y)), GRID, 1.0);
            canvas.text(Point::new(x, bottom + 18.0), "middle", &tick_label(tick));
        }
    }
}

/// A line through the marks of `curve`, and lone `points`. `titles` are those of x and of y.
pub(crate) fn curve_among_points(
    titles: [&str; 2],
    curve_name: &str,
    curve: &[Mark],
    points: &[Mark],
) -> String {
    let (left, right, top, bottom) = (72.0, WIDTH - 40.0, 62.0, 560.0);
    let (xs, ys): (Vec<_>, Vec<_>) = curve.iter().chain(points).map(|m| (m.at.x, m.at.y)).unzip();
    let (x, y) = (Axis::new(&xs, 12.0, [left, right]), Axis::new(&ys, 10.0, [bottom, top]));
    let place = |mark: &Mark| Point::new(x.place(mark.at.x), y.place(mark.at.y));
    let mut canvas = Canvas::default();
    canvas.text(Point::new(12.0, 20.0), "start", titles[1]);
    canvas.text(Point::new((left + right) / 2.0, bottom + 40.0), "middle", titles[0]);
    x.draw_across(&mut canvas, top, bottom);
    for &tick in &y.ticks {
        canvas.line([left, right].map(|x| Point::new(x, y.place(tick))), GRID, 1.0);
        canvas.text(Point::new(left - 8.0, y.place(tick) + 4.5), "end", &tick_label(tick));
    }
    let key = points.iter().map(|mark| (mark.colour, &mark.name[..]));
    canvas.legend(Point::new(left, 46.0), [(curve[0].colour, curve_name)].into_iter().chain(key));
    let line: Vec<Point> = curve.iter().map(place).collect();
    canvas.line(line.iter().copied(), curve[0].colour, 2.0);

    let dots: Vec<_> =
        curve.iter().chain(points).map(|mark| (place(mark), &mark.name[..])).collect();
    let frame = Bounds::of([Point::new(left, top), Point::new(WIDTH, bottom)]);
    for (label, mark) in labels::place(&dots, &line, frame).iter().zip(curve.iter().chain(points)) {
        if let Some(leader) = label.leader {
            canvas.line(leader, mark.colour, 1.0);
        }
        let middle = label.room.min.lerp(label.room.max, 0.5);
        canvas.text(middle + Point::new(0.0, 4.5), "middle", &mark.name);
    }
    for mark in curve.iter() {
        canvas.dot(place(mark), mark.colour, 7.0);
    }
    for mark in points.iter() {
        canvas.dot(place(mark), mark.colour, 11.0);
    }
    canvas.finish(WIDTH, bottom + 54.0)
}

/// Panels side by side, with a row for each of `rows` and in it a dot for each entry of `key`.
/// A panel is a title and its values, by entry and then by row.
pub(crate) fn dot_panels(
    rows: &[String],
    key: &[(&str, &str)],
    panels: &[(String, Vec<Vec<f64>>)],
) -> String {
    let (left, top, row_height, gap) = (96.0, 62.0, 30.0, 44.0);
    let (bottom, pitch) =
        (top + row_height * rows.len() as f64, (WIDTH - left) / panels.len() as f64);
    let middle = |row: usize| top + row_height * (row as f64 + 0.5);
    let mut canvas = Canvas::default();
    canvas.legend(Point::new(left, 22.0), key.iter().copied());
    for (row, name) in rows.iter().enumerate() {
        if row % 2 == 0 {
            let corner = Point::new(4.0, middle(row) - row_height / 2.0);
            canvas.rectangle(corner, Point::new(WIDTH - 4.0, corner.y + row_height), "#f4f6f9");
        }
        canvas.text(Point::new(left - 14.0, middle(row) + 4.5), "end", name);
    }
    for (index, (title, series)) in panels.iter().enumerate() {
        let start = left + pitch * index as f64;
        let axis = Axis::new(&series.concat(), 3.0, [start, start + pitch - gap]);
        canvas.text(Point::new(start, top - 10.0), "start", title);
        axis.draw_across(&mut canvas, top, bottom);
        for (entry, (values, (colour, _))) in series.iter().zip(key).enumerate() {
            // Staggered, so that equal values do not hide each other.
            let shift = 5.5 * (entry as f64 - (key.len() - 1) as f64 / 2.0);
            for (row, &value) in values.iter().enumerate() {
                canvas.dot(Point::new(axis.place(value), middle(row) + shift), colour, 7.5);
            }
        }
    }
    canvas.finish(WIDTH, bottom + 32.0)
}
