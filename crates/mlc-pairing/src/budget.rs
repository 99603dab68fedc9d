//! A count of work that does not depend on the machine.

use mlc_map::{Bounds, Point};

use crate::tuning;

pub(crate) struct WorkLeft {
    left: f64,
    points: f64,
    unit_length: f64,
}

impl WorkLeft {
    pub(crate) fn new(points: &[Point], for_each_point: Option<usize>) -> Self {
        let size = Bounds::of(points.iter().copied()).size();
        let count = points.len() as f64;
        let spacing = (size.x * size.y / count).sqrt().max(size.length() / count);
        let total = |each: usize| each as f64 * points.len().max(tuning::FEWEST_POINTS) as f64;
        let left = for_each_point.map_or(f64::INFINITY, total);
        Self { left, points: count, unit_length: tuning::SPACINGS_PER_UNIT * spacing }
    }

    fn cost(&self, lengths: impl Iterator<Item = f64>) -> f64 {
        // No search takes longer than one of the whole floor, even if it finds no path.
        lengths.map(|length| 1.0 + (length / self.unit_length).min(self.points)).sum()
    }

    pub(crate) fn pay_for_paths(&mut self, lengths: impl Iterator<Item = f64>) {
        self.left -= self.cost(lengths);
    }

    pub(crate) fn pay_for_pricing(&mut self) {
        self.left -= self.points;
    }

    pub(crate) fn affords_pricing(&self) -> bool {
        self.points <= self.left
    }

    pub(crate) fn affords(&self, lengths: impl Iterator<Item = f64>) -> bool {
        self.cost(lengths) <= self.left
    }
}
