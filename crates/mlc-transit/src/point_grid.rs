//! A uniform grid of numbered points, which tells quickly whether a small triangle holds one.

use mlc_map::{Bounds, Point};

use crate::cells::Cells;
use crate::tuning;

/// A point this many metres from a triangle is in it.
const TOUCH: f64 = 1e-6;

pub(crate) struct PointGrid {
    cells: Cells,
    /// Where each cell begins among the points.
    starts: Vec<u32>,
    points: Vec<(Point, u32)>,
}

impl PointGrid {
    pub(crate) fn new(bounds: Bounds, points: Vec<(Point, u32)>) -> Self {
        let cells = Cells::new(bounds, tuning::CELLS_PER_POINT * (points.len() + 1) as f64);
        let placed = points.into_iter().map(|entry| (cells.number(cells.place(entry.0)), entry));
        let (points, starts) = cells.sort(placed.collect());
        Self { cells, starts, points }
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
        let [left, bottom] = self.cells.place(bounds.min);
        let [right, top] = self.cells.place(bounds.max);
        extent * self.cells.per_metre > tuning::WIDEST_EAR
            || (bottom..top + 1).any(|row| {
                let [first, end] =
                    [left, right + 1].map(|at| self.starts[self.cells.number([at, row])]);
                self.points[first as usize..end as usize].iter().any(holds)
            })
    }
}
