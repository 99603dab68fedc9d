//! A window is a few consecutive corners between two points that stay fixed. It tells whether other
//! corners in their place would be safe, what they would cost, and what floor they would lose.

use mlc_coverage::SwathIndex;
use mlc_map::{Point, crossing_share};
use mlc_path::TurnPrice;
use mlc_transit::Navigator;

use crate::probes::Probes;

/// A shorter segment, in metres, has no heading.
const LEAST_SEGMENT: f64 = 1e-6;

pub(crate) struct Window<'a> {
    /// The point before `from` and the one after `to`, on which the turns at those two depend.
    pub(crate) before: Option<Point>,
    pub(crate) from: Point,
    pub(crate) corners: Vec<Point>,
    pub(crate) to: Point,
    pub(crate) after: Option<Point>,
    /// The numbers of the window's own swaths in the swath index.
    pub(crate) swaths: Vec<usize>,
    pub(crate) probes: Probes,
    pub(crate) swath_index: &'a SwathIndex,
    pub(crate) navigator: &'a Navigator,
    pub(crate) price: TurnPrice,
}

impl Window<'_> {
    pub(crate) fn tool_width(&self) -> f64 {
        self.swath_index.tool().width
    }

    pub(crate) fn is_safe(&self, corners: &[Point]) -> bool {
        self.segments(corners)
            .all(|(a, b)| a.distance(b) > LEAST_SEGMENT && self.navigator.sees(a, b))
    }

    /// As [`is_safe`](Self::is_safe), but the way may touch the edge of the free space, as shortest paths do. That is slower to test.
    pub(crate) fn is_safe_or_touching(&self, corners: &[Point]) -> bool {
        self.segments(corners).all(|(a, b)| {
            let straight = self.navigator.path_within(a, b, a.distance(b) + LEAST_SEGMENT);
            let is_on_line = |point: &Point| point.distance_to_segment(a, b) < LEAST_SEGMENT;
            a.distance(b) > LEAST_SEGMENT
                && straight.is_some_and(|path| path.iter().all(is_on_line))
        })
    }

    /// Whether the way through `corners` leaves a probe bare that the window sweeps now. That is far
    /// quicker than measuring the loss, but does not see every loss.
    pub(crate) fn uncovers_a_probe(&self, corners: &[Point]) -> bool {
        let (old, new) = (self.segments(&self.corners), self.segments(corners));
        self.probes.is_any_uncovered(old, new, &self.swaths, self.swath_index)
    }

    /// How many segments through `corners` are shorter than `least` metres.
    pub(crate) fn short_segments(&self, corners: &[Point], least: f64) -> usize {
        self.segments(corners).filter(|(a, b)| a.distance(*b) < least).count()
    }

    /// The square metres that are swept now and would not be on the way through `corners`, unless
    /// they are more than `most`.
    pub(crate) fn loss(&self, corners: &[Point], most: f64) -> Option<f64> {
        // Segments that stay as they are need not be looked at.
        let is_in =
            |corners: &[Point], segment| self.segments(corners).any(|other| other == segment);
        let old = self.segments(&self.corners).zip(&self.swaths);
        let removed: Vec<usize> =
            old.filter(|&(segment, _)| !is_in(corners, segment)).map(|(_, &swath)| swath).collect();
        let added = || self.segments(corners).filter(|&segment| !is_in(&self.corners, segment));
        // Many changes fail even if walls are taken to hide nothing, and that is quicker to test.
        let outlines: Vec<_> = added().map(|(a, b)| self.swath_index.swath(a, b)).collect();
        let measure = |parts: &[Vec<Point>]| {
            self.swath_index.loss(&removed, parts, most).map_err(|lost| self.probes.add(lost)).ok()
        };
        let loss = measure(&outlines)?;
        let parts: Vec<_> = added().flat_map(|(a, b)| self.swath_index.swept_parts(a, b)).collect();
        if parts == outlines { Some(loss) } else { measure(&parts) }
    }

    pub(crate) fn segments<'s>(
        &self,
        corners: &'s [Point],
    ) -> impl Iterator<Item = (Point, Point)> + Clone + use<'s> {
        let corners = corners.iter().copied();
        [self.from].into_iter().chain(corners.clone()).zip(corners.chain([self.to]))
    }

    /// Ways to make do with one corner or none: the window's first or last, or a point between or beyond them.
    pub(crate) fn fewer_corners(&self) -> Vec<Vec<Point>> {
        let &[a, .., b] = &self.corners[..] else { return vec![Vec::new()] };
        let points = [
            a,
            b,
            a.lerp(b, 0.5),
            intersection([self.from, a], [self.to, b]),
            b.onto_segment(self.from, a + (a - self.from)),
            a.onto_segment(self.to, b + (b - self.to)),
        ];
        let single =
            points.into_iter().filter(|point| point.is_in_range()).map(|point| vec![point]);
        single.chain([Vec::new()]).collect()
    }

    /// The length of the stretch through `corners`, and the price of its turns, those at its ends included.
    pub(crate) fn cost(&self, corners: &[Point]) -> f64 {
        let turn = |from: Point, to: Point| self.price.of_turn(from.rough_angle_to(to).abs());
        let mut heading = self.before.map(|before| self.from - before);
        let mut cost = 0.0;
        for step in self.segments(corners).map(|(a, b)| b - a) {
            cost += step.length() + heading.map_or(0.0, |old| turn(old, step));
            heading = Some(step);
        }
        cost + heading.zip(self.after).map_or(0.0, |(old, after)| turn(old, after - self.to))
    }

    /// Each of `choices` of corners with its cost, the cheapest first.
    pub(crate) fn cheapest_first(&self, choices: Vec<Vec<Point>>) -> Vec<(f64, Vec<Point>)> {
        let mut priced: Vec<_> = choices.into_iter().map(|way| (self.cost(&way), way)).collect();
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        priced
    }
}

/// Where two lines meet, each given by two of its points. For parallel lines it is out of range.
pub(crate) fn intersection([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Point {
    a.lerp(b, crossing_share([a, b], [c, d]))
}
