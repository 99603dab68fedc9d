//! A tour as a row of places at which it may be cut.

use mlc_map::{Point, subdivide};
use mlc_path::{Drive, Route};

use crate::tuning;

/// Places are numbered on past the end of a closed tour, into a second circuit.
pub(crate) struct CutPoints {
    points: Vec<Point>,
    /// For each place, whether the step that leads to it sweeps.
    sweeps: Vec<bool>,
    lengths: Vec<f64>,
    times: Vec<f64>,
    /// The number of steps in one circuit.
    pub(crate) steps: usize,
}

impl CutPoints {
    pub(crate) fn new(tour: &Route, spacing: f64, drive: &Drive) -> Self {
        let spacing = spacing.max(tour.length() / tuning::MOST_PLACES).max(1e-6);
        let mut points: Vec<Point> = tour.points.first().copied().into_iter().collect();
        let mut sweeps = vec![true];
        for (index, (a, b)) in tour.segments().enumerate() {
            points.extend(subdivide(a, b, spacing));
            sweeps.resize(points.len(), tour.sweeps.get(index) != Some(&false));
        }
        let steps = points.len() - 1;
        let circuits = points.iter().chain(&points[1..]).take(if tour.closed {
            2 * steps + 1
        } else {
            steps + 1
        });
        let (mut lengths, mut times) = (vec![0.0], vec![0.0]);
        let mut heading: Option<Point> = None;
        for (index, (&a, &b)) in circuits.clone().zip(circuits.skip(1)).enumerate() {
            let turn = heading
                .replace(b - a)
                .map_or(0.0, |heading| drive.turn_time(heading.angle_to(b - a).abs()));
            lengths.push(lengths[index] + a.distance(b));
            times.push(times[index] + a.distance(b) / drive.speed + turn);
        }
        Self { points, sweeps, lengths, times, steps }
    }

    /// The places of one circuit.
    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    /// The same place in the first circuit.
    pub(crate) fn wrapped(&self, place: usize) -> usize {
        if place > self.steps { place - self.steps } else { place }
    }

    pub(crate) fn point(&self, place: usize) -> Point {
        self.points[self.wrapped(place)]
    }

    pub(crate) fn sweeps_to(&self, place: usize) -> bool {
        self.sweeps[self.wrapped(place)]
    }

    pub(crate) fn length(&self, from: usize, to: usize) -> f64 {
        self.lengths[to] - self.lengths[from]
    }

    pub(crate) fn time(&self, from: usize, to: usize) -> f64 {
        self.times[to] - self.times[from]
    }
}
