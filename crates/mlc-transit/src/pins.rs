//! Numbered points in square buckets, for very many queries with tiny triangles.

use mlc_map::{Bounds, Point};

/// A point this many metres from a triangle is in it.
const TOUCH: f64 = 1e-6;
/// Pins crowd along the walls, so most buckets are empty.
const BUCKETS_PER_PIN: f64 = 3.0;
/// The widest triangle that is searched, in buckets.
const WIDEST: f64 = 16.0;

pub(crate) struct Pins {
    origin: Point,
    per_metre: f64,
    size: [u32; 2],
    /// Where each bucket begins among the pins, row by row.
    starts: Vec<u32>,
    pins: Vec<(Point, u32)>,
}

impl Pins {
    pub(crate) fn new(bounds: Bounds, pins: Vec<(Point, u32)>) -> Self {
        let (extent, count) = (bounds.size(), BUCKETS_PER_PIN * (pins.len() + 1) as f64);
        let per_metre = (count / (extent.x * extent.y)).sqrt().min(count / (extent.x + extent.y));
        let size = [extent.x, extent.y].map(|metres| (metres * per_metre) as u32 + 1);
        let empty = Self { origin: bounds.min, per_metre, size, starts: vec![], pins: vec![] };
        let bucket = |point: Point| empty.bucket(empty.place(point));
        let mut starts = vec![0; empty.bucket([0, size[1]]) + 1];
        pins.iter().for_each(|&(point, _)| starts[bucket(point)] += 1);
        starts.iter_mut().fold(0, |sum, count| {
            *count += sum;
            *count
        });
        let mut sorted = pins.clone();
        for pin in pins {
            let start = &mut starts[bucket(pin.0)];
            *start -= 1;
            sorted[*start as usize] = pin;
        }
        Self { starts, pins: sorted, ..empty }
    }

    /// The column and row of the bucket that is nearest to `point`.
    #[inline]
    fn place(&self, point: Point) -> [u32; 2] {
        let local = (point - self.origin) * self.per_metre;
        [(local.x as u32).min(self.size[0] - 1), (local.y as u32).min(self.size[1] - 1)]
    }

    #[inline]
    fn bucket(&self, [column, row]: [u32; 2]) -> usize {
        row as usize * self.size[0] as usize + column as usize
    }

    /// Whether the anticlockwise triangle holds a pin that `counts`, or is too large to search.
    #[inline]
    pub(crate) fn may_hold(&self, [a, b, c]: [Point; 3], counts: impl Fn(usize) -> bool) -> bool {
        let bounds = Bounds { min: a, max: a }.with(b).with(c).grown(TOUCH);
        let extent = bounds.size().x.max(bounds.size().y);
        let holds = |&(point, pin): &(Point, u32)| {
            let is_left =
                |from: Point, to: Point| (to - from).cross(point - from) >= -2.0 * TOUCH * extent;
            counts(pin as usize)
                && bounds.meets(Bounds { min: point, max: point })
                && (is_left(c, a) & is_left(a, b) & is_left(b, c))
        };
        let ([left, bottom], [right, top]) = (self.place(bounds.min), self.place(bounds.max));
        extent * self.per_metre > WIDEST
            || (bottom..top + 1).any(|row| {
                let [first, end] = [left, right + 1].map(|at| self.starts[self.bucket([at, row])]);
                self.pins[first as usize..end as usize].iter().any(holds)
            })
    }
}
