//! Fills the notches of an outline that no shortest path between given points enters.
//!
//! It is ear clipping: a corner goes if the triangle that it makes with its neighbours holds no
//! given point and no obstacle. An obstacle there would have a corner there that juts out.

use std::collections::VecDeque;

use crate::{Bounds, Point, Region};

/// A point this many metres from a triangle is in it.
const TOUCH: f64 = 1e-6;
/// The longest new edge, in buckets. It bounds the work for each corner.
const LONGEST_EDGE: f64 = 8.0;
/// In place of the number of a vertex.
const GIVEN: u32 = u32::MAX;

impl Region {
    /// A part of the region with fewer vertices, and the same shortest paths between any of `points`.
    ///
    /// With points spread over the floor, a staircase of pixels becomes a few straight edges.
    pub fn tightened_around(&self, points: &[Point]) -> Self {
        let vertices = self.rings.concat();
        let (mut links, mut ring_of) = (Vec::with_capacity(vertices.len()), Vec::new());
        for (number, ring) in self.rings.iter().enumerate() {
            let (first, last) = (links.len(), links.len() + ring.len() - 1);
            links.extend((first..=last).map(|at| [at.wrapping_sub(1), at + 1]));
            (links[first][0], links[last][1]) = (last, first);
            ring_of.resize(links.len(), number);
        }
        let bend = |[before, after]: [usize; 2], at: usize| {
            let [a, b, c] = [before, at, after].map(|at| vertices[at]);
            let [a, b, c] = [a, b, c].map(|Point { x, y }| robust::Coord { x, y });
            robust::orient2d(a, b, c)
        };
        let (mut queue, mut pins) = (VecDeque::new(), Vec::new());
        for (at, &neighbours) in links.iter().enumerate() {
            let bend = bend(neighbours, at);
            queue.extend((bend >= 0.0).then_some(at));
            pins.extend((bend <= 0.0).then(|| (vertices[at], at as u32)));
        }
        pins.extend(points.iter().map(|&point| (point, GIVEN)));
        let pins = Pins::new(self.bounds(), pins);

        let mut sizes: Vec<usize> = self.rings.iter().map(Vec::len).collect();
        let mut is_kept = vec![true; vertices.len()];
        while let Some(at) = queue.pop_front() {
            let [before, after] = links[at];
            let is_other = |pin: u32| {
                pin == GIVEN
                    || (is_kept[pin as usize] && ![before, at, after].contains(&(pin as usize)))
            };
            if is_kept[at]
                && sizes[ring_of[at]] > 3
                && bend(links[at], at) >= 0.0
                && !pins.may_hold([before, at, after].map(|at| vertices[at]), is_other)
            {
                (links[before][1], links[after][0], is_kept[at]) = (after, before, false);
                sizes[ring_of[at]] -= 1;
                queue.extend([before, after]);
            }
        }
        let mut kept = vertices.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept);
        let ring = |size: usize| kept.by_ref().take(size).map(|(&point, _)| point).collect();
        Self { rings: sizes.into_iter().map(ring).collect(), is_grouped: self.is_grouped }
    }
}

/// Numbered points, sorted into square buckets row by row.
struct Pins {
    origin: Point,
    per_metre: f64,
    size: [usize; 2],
    starts: Vec<u32>,
    pins: Vec<(Point, u32)>,
}

impl Pins {
    fn new(bounds: Bounds, pins: Vec<(Point, u32)>) -> Self {
        let (extent, count) = (bounds.size(), pins.len() as f64 + 1.0);
        let per_metre = (count / (extent.x * extent.y)).sqrt().min(count / (extent.x + extent.y));
        let size = [extent.x, extent.y].map(|metres| (metres * per_metre) as usize + 1);
        let mut sorted =
            Self { origin: bounds.min, per_metre, size, starts: Vec::new(), pins: pins.clone() };
        let bucket = |&(point, _): &(Point, u32)| {
            let [column, row] = sorted.place(point);
            row * size[0] + column
        };
        let buckets: Vec<usize> = pins.iter().map(bucket).collect();
        let mut starts = vec![0; size[0] * size[1] + 1];
        buckets.iter().for_each(|&bucket| starts[bucket] += 1);
        (1..starts.len()).for_each(|bucket| starts[bucket] += starts[bucket - 1]);
        for (pin, bucket) in pins.into_iter().zip(buckets) {
            starts[bucket] -= 1;
            sorted.pins[starts[bucket] as usize] = pin;
        }
        Self { starts, ..sorted }
    }

    #[inline]
    fn place(&self, point: Point) -> [usize; 2] {
        let local = (point - self.origin) * self.per_metre;
        [(local.x as usize).min(self.size[0] - 1), (local.y as usize).min(self.size[1] - 1)]
    }

    /// Whether the anticlockwise triangle holds a pin that `counts`, or is too large to search.
    #[inline]
    fn may_hold(&self, [a, b, c]: [Point; 3], counts: impl Fn(u32) -> bool) -> bool {
        let Bounds { min, max } = Bounds::of([a, b, c]).grown(TOUCH);
        let extent = (max.x - min.x).max(max.y - min.y);
        let is_left = |from: Point, to: Point, point: Point| {
            (to - from).cross(point - from) >= -2.0 * TOUCH * extent
        };
        let holds = |&(point, pin): &(Point, u32)| {
            ((min.x <= point.x) & (point.x <= max.x) & (min.y <= point.y) & (point.y <= max.y))
                && (is_left(a, b, point) & is_left(b, c, point) & is_left(c, a, point))
                && counts(pin)
        };
        let ([left, bottom], [right, top]) = (self.place(min), self.place(max));
        extent * self.per_metre > LONGEST_EDGE
            || (bottom..=top).map(|row| row * self.size[0]).any(|row| {
                let [first, end] = [left, right + 1].map(|column| self.starts[row + column]);
                self.pins[first as usize..end as usize].iter().any(holds)
            })
    }
}
