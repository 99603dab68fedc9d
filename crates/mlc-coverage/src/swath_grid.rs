//! Finds the swaths near a polygon, as swaths come and go.

use mlc_map::{Bounds, Point};

use crate::patch::sides;

/// Bounds the memory. On a very large floor the buckets grow instead.
const MOST_BUCKETS: f64 = 1e6;

#[derive(Debug)]
pub(crate) struct SwathGrid {
    origin: Point,
    side: f64,
    columns: usize,
    buckets: Vec<Vec<u32>>,
}

impl SwathGrid {
    pub(crate) fn new(bounds: Bounds, side: f64) -> Self {
        let size = Point::new(bounds.size().x.max(0.0), bounds.size().y.max(0.0));
        let side =
            side.max((size.x * size.y / MOST_BUCKETS).sqrt()).max((size.x + size.y) / MOST_BUCKETS);
        let (columns, rows) = ((size.x / side) as usize + 1, (size.y / side) as usize + 1);
        Self { origin: bounds.min, side, columns, buckets: vec![Vec::new(); columns * rows] }
    }

    pub(crate) fn insert(&mut self, id: usize, convex: &[Point]) {
        self.under(convex).into_iter().for_each(|bucket| self.buckets[bucket].push(id as u32));
    }

    pub(crate) fn remove(&mut self, id: usize, convex: &[Point]) {
        self.under(convex)
            .into_iter()
            .for_each(|bucket| self.buckets[bucket].retain(|&other| other != id as u32));
    }

    pub(crate) fn near(&self, convex: &[Point]) -> Vec<u32> {
        let mut ids: Vec<u32> = self
            .under(convex)
            .into_iter()
            .flat_map(|bucket| &self.buckets[bucket])
            .copied()
            .collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// The buckets that a convex polygon overlaps.
    fn under(&self, convex: &[Point]) -> Vec<usize> {
        let local = |point: Point| (point - self.origin) * (1.0 / self.side);
        let bounds = Bounds::of(convex.iter().map(|&point| local(point)));
        let mut buckets = Vec::new();
        for row in bounds.min.y as usize
            ..((bounds.max.y + 1.0) as usize).min(self.buckets.len() / self.columns)
        {
            let (bottom, top) = (row as f64, row as f64 + 1.0);
            let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
            for (a, b) in sides(convex).map(|(a, b)| (local(a), local(b))) {
                if a.y.min(b.y) <= top && a.y.max(b.y) >= bottom {
                    let x_at =
                        |y: f64| a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)).clamp(0.0, 1.0);
                    let (one, other) =
                        if a.y == b.y { (a.x, b.x) } else { (x_at(bottom), x_at(top)) };
                    (low, high) = (low.min(one.min(other)), high.max(one.max(other)));
                }
            }
            buckets.extend(
                (low as usize..((high + 1.0) as usize).min(self.columns))
                    .map(|column| row * self.columns + column),
            );
        }
        buckets
    }
}
