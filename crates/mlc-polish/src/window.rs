//! The best place for up to two corners between two fixed points.

use std::cell::OnceCell;

use mlc_coverage::{Ledger, Patch};
use mlc_map::Point;
use mlc_path::TurnPrice;
use mlc_transit::Navigator;

/// The floor that one window may lose to rounding, in squares of the tool.
const ROUNDING: f64 = 2e-5;
/// The least saving worth a change, and the shortest slide tried, in tool widths.
const LEAST_SAVING: f64 = 0.004;
const SHORTEST_SLIDE: f64 = 0.02;

pub(crate) struct Window<'a> {
    /// The point before `from` and the one after `to`, on which the turns at those two depend.
    pub(crate) before: Option<Point>,
    pub(crate) from: Point,
    pub(crate) to: Point,
    pub(crate) after: Option<Point>,
    pub(crate) ledger: &'a Ledger,
    pub(crate) navigator: &'a Navigator,
    pub(crate) price: TurnPrice,
}

impl Window<'_> {
    /// Cheaper corners than `old`, whose segments have these swaths in the ledger.
    pub(crate) fn improve(&self, old: Vec<Point>, swaths: &[usize]) -> Option<Vec<Point>> {
        let width = self.ledger.tool().width;
        let duty: OnceCell<Patch> = OnceCell::new();
        let is_allowed = |corners: &[Point]| {
            self.segments(corners).all(|(a, b)| a.distance(b) > 1e-6 && self.navigator.sees(a, b))
                && {
                    let duty = duty.get_or_init(|| self.ledger.bare(&self.swaths(&old), swaths));
                    !duty.is_left_by(&self.swaths(corners), ROUNDING * width * width)
                }
        };
        let (mut corners, mut cost) = (old.clone(), self.cost(&old));

        let mut fewer: Vec<(f64, Vec<Point>)> =
            self.fewer(&old).into_iter().map(|corners| (self.cost(&corners), corners)).collect();
        fewer.sort_by(|a, b| a.0.total_cmp(&b.0));
        // Fewer corners at the same cost are welcome: they are what lets a neighbour move.
        if let Some((_, corners)) =
            fewer.into_iter().find(|(new, corners)| *new <= cost + 1e-9 && is_allowed(corners))
        {
            return Some(corners);
        }

        for slide in self.slides(&old) {
            for sign in [1.0, -1.0] {
                // Steps grow while they succeed and then shrink, so a corner that is stuck costs one test.
                let (mut step, mut is_growing) = (SHORTEST_SLIDE, true);
                while step >= SHORTEST_SLIDE {
                    let moved: Vec<Point> = corners
                        .iter()
                        .zip(slide)
                        .map(|(&at, by)| at + by * (sign * step * width))
                        .collect();
                    let new = self.cost(&moved);
                    if new < cost - 0.02 * step * width && is_allowed(&moved) {
                        (corners, cost) = (moved, new);
                    } else {
                        is_growing = false;
                    }
                    step *= if is_growing { 3.0 } else { 0.4 };
                }
            }
        }
        (cost < self.cost(&old) - LEAST_SAVING * width).then_some(corners)
    }

    /// Ways to do with fewer corners.
    fn fewer(&self, corners: &[Point]) -> Vec<Vec<Point>> {
        let &[a, b] = corners else { return vec![Vec::new()] };
        let (first, last) = (a - self.from, b - self.to);
        let meeting = self.from + first * ((self.to - self.from).cross(last) / first.cross(last));
        let points = [
            a,
            b,
            a.lerp(b, 0.5),
            meeting,
            b.onto_segment(self.from, a + first),
            a.onto_segment(self.to, b + last),
        ];
        points
            .into_iter()
            .filter(|point| point.is_in_range())
            .map(|point| vec![point])
            .chain([Vec::new()])
            .collect()
    }

    /// Directions in which the corners may move together. Along an edge, that edge keeps its line.
    fn slides(&self, corners: &[Point]) -> Vec<[Point; 2]> {
        let (still, a) = (Point::default(), corners[0]);
        let (back, ahead) =
            ((self.from - a).unit(), (*corners.get(1).unwrap_or(&self.to) - a).unit());
        let mut slides = vec![[back, still], [ahead, still], [(back + ahead).unit(), still]];
        if let &[_, b] = corners {
            let onward = (self.to - b).unit();
            let (rise, other_rise) = (ahead.cross(back), ahead.cross(onward));
            let larger = rise.abs().max(other_rise.abs());
            if larger > 1e-3 {
                slides.insert(0, [back * (other_rise / larger), onward * (rise / larger)]);
            }
            slides.extend([[back, onward], [back, -onward]]);
        }
        slides
    }

    fn segments<'s>(&self, corners: &'s [Point]) -> impl Iterator<Item = (Point, Point)> + use<'s> {
        [self.from]
            .into_iter()
            .chain(corners.iter().copied())
            .zip(corners.iter().copied().chain([self.to]))
    }

    fn swaths(&self, corners: &[Point]) -> Vec<Vec<Point>> {
        self.segments(corners).map(|(a, b)| self.ledger.swath(a, b)).collect()
    }

    fn cost(&self, corners: &[Point]) -> f64 {
        let (mut cost, mut heading) = (0.0, self.before.map(|before| self.from - before));
        for step in self.segments(corners).map(|(a, b)| b - a) {
            cost += step.length()
                + heading
                    .replace(step)
                    .map_or(0.0, |old| self.price.of_turn(old.angle_to(step).abs()));
        }
        cost + heading
            .zip(self.after)
            .map_or(0.0, |(old, after)| self.price.of_turn(old.angle_to(after - self.to).abs()))
    }
}
