//! Finds the swaths near a polygon, as swaths come and go.

use mlc_map::{Bounds, Point};

use crate::tuning;

#[derive(Debug)]
pub(crate) struct SwathGrid {
    layout: BucketLayout,
    buckets: Vec<Vec<u32>>,
}

/// Where the square buckets lie.
#[derive(Debug)]
struct BucketLayout {
    origin: Point,
    buckets_per_metre: f64,
    columns: usize,
    rows: usize,
}

impl SwathGrid {
    pub(crate) fn new(bounds: Bounds, side: f64) -> Self {
        let size = Point::new(bounds.size().x.max(0.0), bounds.size().y.max(0.0));
        let side = side
            .max((size.x * size.y / tuning::MOST_BUCKETS).sqrt())
            .max((size.x + size.y) / tuning::MOST_BUCKETS);
        let (columns, rows) = ((size.x / side) as usize + 1, (size.y / side) as usize + 1);
        let layout =
            BucketLayout { origin: bounds.min, buckets_per_metre: 1.0 / side, columns, rows };
        Self { layout, buckets: vec![Vec::new(); columns * rows] }
    }

    pub(crate) fn insert(&mut self, id: usize, convex: &[Point]) {
        self.layout.under(convex, |bucket| self.buckets[bucket].push(id as u32));
    }

    pub(crate) fn remove(&mut self, id: usize, convex: &[Point]) {
        self.layout
            .under(convex, |bucket| self.buckets[bucket].retain(|&other| other != id as u32));
    }

    /// Sets `ids` to the swaths that may overlap a convex polygon, in order.
    pub(crate) fn near(&self, convex: &[Point], ids: &mut Vec<u32>) {
        ids.clear();
        self.layout.under(convex, |bucket| ids.extend_from_slice(&self.buckets[bucket]));
        ids.sort_unstable();
        ids.dedup();
    }

    /// The swaths that may hold `point`.
    pub(crate) fn at(&self, point: Point) -> &[u32] {
        let BucketLayout { columns, rows, .. } = self.layout;
        let Point { x, y } = self.layout.local(point);
        &self.buckets[(y as usize).min(rows - 1) * columns + (x as usize).min(columns - 1)]
    }
}

impl BucketLayout {
    #[inline]
    fn local(&self, point: Point) -> Point {
        (point - self.origin) * self.buckets_per_metre
    }

    /// Calls `visit` with each bucket that a convex polygon overlaps, and perhaps with some beside those.
    #[inline]
    fn under(&self, convex: &[Point], mut visit: impl FnMut(usize)) {
        let bounds = Bounds::of(convex.iter().map(|&point| self.local(point)));
        let is_narrow = bounds.size().x.min(bounds.size().y) < tuning::NARROW_BOX;
        for row in bounds.min.y as usize..((bounds.max.y + 1.0) as usize).min(self.rows) {
            let (low, high) =
                if is_narrow { (bounds.min.x, bounds.max.x) } else { self.extent(convex, row) };
            for column in low as usize..((high + 1.0) as usize).min(self.columns) {
                visit(row * self.columns + column);
            }
        }
    }

    /// The least and the greatest x of a convex polygon within one row of buckets.
    fn extent(&self, convex: &[Point], row: usize) -> (f64, f64) {
        let (bottom, top) = (row as f64, row as f64 + 1.0);
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for (a, b) in mlc_map::ring_edges(convex).map(|(a, b)| (self.local(a), self.local(b))) {
            if a.y.min(b.y) <= top && a.y.max(b.y) >= bottom {
                let x_at = |y: f64| a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0);
                let (one, other) = if a.y == b.y { (a.x, b.x) } else { (x_at(bottom), x_at(top)) };
                low = low.min(one.min(other));
                high = high.max(one.max(other));
            }
        }
        (low, high)
    }
}
