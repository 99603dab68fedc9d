//! Bar charts and box plots of planners.

use mlc_map::Point;

use super::canvas::{Canvas, INK};
use crate::method::Method;
use crate::summary::range;

pub(super) const GRID: &str = "#dde2e9";
pub(super) const WIDTH: f64 = 960.0;
const LEFT: f64 = 72.0;
const RIGHT: f64 = WIDTH - 16.0;
const TOP: f64 = 62.0;
const BOTTOM: f64 = 370.0;
const HEIGHT: f64 = BOTTOM + 36.0;

#[derive(Clone, Copy)]
pub(crate) enum Scale {
    Linear,
    Logarithmic,
}

/// The vertical axis.
struct Axis {
    scale: Scale,
    ticks: Vec<f64>,
}

impl Axis {
    fn new(scale: Scale, series: &[(Method, Vec<f64>)]) -> Self {
        let values = series.iter().flat_map(|(_, values)| values).copied();
        let ticks = match scale {
            Scale::Linear => {
                let values: Vec<f64> =
                    values.filter(|value| value.is_finite()).chain([0.0, 1.0]).collect();
                let (least, most) = range(&values);
                round_ticks(least, most, 8.0)
            }
            Scale::Logarithmic => {
                let (least, most) =
                    range(&values.map(|value| value.max(1e-4).log10()).collect::<Vec<_>>());
                let powers = (least.min(9.0) - 0.1).floor() as i32..=most.ceil().max(0.0) as i32;
                powers.map(|power| 10_f64.powi(power)).collect()
            }
        };
        Self { scale, ticks }
    }

    fn y(&self, value: f64) -> f64 {
        let along = |value: f64| match self.scale {
            Scale::Linear => value,
            Scale::Logarithmic => value.log10(),
        };
        let (low, high) = (along(self.ticks[0]), along(self.ticks[self.ticks.len() - 1]));
        BOTTOM - (BOTTOM - TOP) * ((along(value) - low) / (high - low)).clamp(0.0, 1.0)
    }

    /// A canvas with the title, the grid lines and a name under each slot.
    fn canvas(&self, title: &str, slots: &[String]) -> Canvas {
        let mut canvas = Canvas::default();
        canvas.text(Point::new(12.0, 20.0), "start", title);
        for &tick in &self.ticks {
            let y = self.y(tick);
            canvas.line([LEFT, RIGHT].map(|x| Point::new(x, y)), GRID, 1.0);
            canvas.text(Point::new(LEFT - 8.0, y + 4.5), "end", &tick_label(tick));
        }
        for (index, name) in slots.iter().enumerate() {
            canvas.text(Point::new(slot(index, slots.len()).0, BOTTOM + 22.0), "middle", name);
        }
        canvas
    }
}

/// Round numbers that span `least` to `most`, in about `steps` steps at most.
pub(super) fn round_ticks(least: f64, most: f64, steps: f64) -> Vec<f64> {
    let rough = (most - least) / steps;
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powf(rough.log10().floor()));
    let step = steps.into_iter().find(|&step| step >= rough).unwrap_or(2.0 * steps[2]);
    let numbers = (least / step).floor() as i32..=(most / step).ceil() as i32;
    numbers.map(|number| f64::from(number) * step).collect()
}

pub(super) fn tick_label(tick: f64) -> String {
    ((tick * 1e6).round() / 1e6).to_string()
}

/// The middle and the width of one of `count` slots.
fn slot(index: usize, count: usize) -> (f64, f64) {
    let width = (RIGHT - LEFT) / count as f64;
    (LEFT + (index as f64 + 0.5) * width, width)
}

/// For each map, a bar for each planner.
pub(crate) fn bars(
    title: &str,
    scale: Scale,
    maps: &[String],
    series: &[(Method, Vec<f64>)],
) -> String {
    let axis = Axis::new(scale, series);
    let names: Vec<_> = maps.iter().map(|map| format!("Map {map}")).collect();
    let mut canvas = axis.canvas(title, &names);
    let entries = series.iter().map(|(method, _)| (method.colour(), method.label()));
    canvas.legend(Point::new(LEFT, 46.0), entries);
    for (place, (method, values)) in series.iter().enumerate() {
        for (map, &value) in values.iter().enumerate() {
            let (middle, width) = slot(map, maps.len());
            let bar = (0.82 * width / series.len() as f64).min(40.0);
            let left = middle + bar * (place as f64 - series.len() as f64 / 2.0);
            let top_right = Point::new(left + 0.92 * bar, axis.y(value));
            canvas.rectangle(Point::new(left, BOTTOM), top_right, method.colour());
        }
    }
    canvas.finish(WIDTH, HEIGHT)
}

/// For each planner, the range, the quartiles and the median over the maps, with a dot for each map.
pub(crate) fn boxes(title: &str, series: &[(Method, Vec<f64>)]) -> String {
    let axis = Axis::new(Scale::Linear, series);
    let names: Vec<_> = series.iter().map(|(method, _)| method.label().into()).collect();
    let mut canvas = axis.canvas(title, &names);
    let key = "Boxes: quartiles and median. Whiskers: range. Dots: maps.";
    canvas.text(Point::new(LEFT, 46.0), "start", key);
    for (index, (method, values)) in series.iter().enumerate() {
        let (middle, _) = slot(index, series.len());
        let at =
            |aside: f64, share: f64| Point::new(middle + aside, axis.y(quantile(values, share)));
        canvas.line([at(0.0, 0.0), at(0.0, 1.0)], INK, 1.0);
        canvas.rectangle(at(-26.0, 0.25), at(26.0, 0.75), method.colour());
        for (half, share) in [(10.0, 0.0), (26.0, 0.5), (10.0, 1.0)] {
            canvas.line([at(-half, share), at(half, share)], INK, 1.4);
        }
        for (map, &value) in values.iter().enumerate() {
            canvas.dot(
                Point::new(middle + 34.0 + 2.0 * map as f64, axis.y(value)),
                method.colour(),
                4.5,
            );
        }
    }
    canvas.finish(WIDTH, HEIGHT)
}

fn quantile(values: &[f64], share: f64) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
}
