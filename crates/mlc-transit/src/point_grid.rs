//! A uniform grid of numbered points, which tells quickly whether a small triangle holds one.

use mlc_map::{Bounds, Point};

/// A point this many metres from a triangle is in it.
const TOUCH: f64 = 1e-6;
/// There are more buckets than points, because points crowd along walls and leave most buckets
/// empty.
const BUCKETS_PER_POINT: f64 = 3.0;
/// A triangle wider than this many buckets is assumed to hold a point, since searching it would be
/// slow.
const WIDEST: f64 = 16.0;

pub(crate) struct PointGrid {
    origin: Point,
    per_metre: f64,
    size: [u32; 2],
    /// Where each bucket begins among the points, row by row.
    starts: Vec<u32>,
    points: Vec<(Point, u32)>,
}

impl PointGrid {
    pub(crate) fn new(bounds: Bounds, points: Vec<(Point, u32)>) -> Self {
        let (extent, count) = (bounds.size(), BUCKETS_PER_POINT * (points.len() + 1) as f64);
        let per_metre = (count / (extent.x * extent.y)).sqrt().min(count / (extent.x + extent.y));
        let size = [extent.x, extent.y].map(|metres| (metres * per_metre) as u32 + 1);
        let empty = Self { origin: bounds.min, per_metre, size, starts: vec![], points: vec![] };
        let bucket = |point: Point| empty.bucket(empty.place(point));
        let mut starts = vec![0; empty.bucket([0, size[1]]) + 1];
        points.iter().for_each(|&(point, _)| starts[bucket(point)] += 1);
        starts.iter_mut().fold(0, |sum, count| {
            *count += sum;
            *count
        });
        let mut sorted = points.clone();
        for entry in points {
            let start = &mut starts[bucket(entry.0)];
            *start -= 1;
            sorted[*start as usize] = entry;
        }
        Self { starts, points: sorted, ..empty }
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

    /// Whether the anticlockwise triangle holds a point that `counts`, or is too large to search.
    #[inline]
    pub(crate) fn may_hold(&self, [a, b, c]: [Point; 3], counts: impl Fn(usize) -> bool) -> bool {
        let bounds = Bounds { min: a, max: a }.with(b).with(c).grown(TOUCH);
        let extent = bounds.size().x.max(bounds.size().y);
        let holds = |&(point, entry): &(Point, u32)| {
            let is_left =
                |from: Point, to: Point| (to - from).cross(point - from) >= -2.0 * TOUCH * extent;
            counts(entry as usize)
                && bounds.meets(Bounds { min: point, max: point })
                && (is_left(c, a) & is_left(a, b) & is_left(b, c))
        };
        let ([left, bottom], [right, top]) = (self.place(bounds.min), self.place(bounds.max));
        extent * self.per_metre > WIDEST
            || (bottom..top + 1).any(|row| {
                let [first, end] = [left, right + 1].map(|at| self.starts[self.bucket([at, row])]);
                self.points[first as usize..end as usize].iter().any(holds)
            })
    }
}
