//! Turns a rank of cells into strokes: no longer than the floor needs, and safe.

use mlc_grid::{Iop, Lattice};
use mlc_map::{Bounds, Point};
use mlc_path::ToolShape;
use mlc_ranks::Orientation;

use crate::cell_floor::CellFloor;
use crate::{Stroke, SweepTask};

/// A round tool first tries to stop this many cells short of the end of the floor, and not half a
/// cell as a square one does.
const ROUND_END_GAP: f64 = 0.1;

/// A rank, in cell units and in axes of its own, where x runs along it from its first cell's corner.
pub(crate) struct Rank<'a> {
    lattice: &'a Lattice,
    iop: &'a Iop,
    cell_floor: &'a CellFloor,
    cells: &'a [usize],
    is_vertical: bool,
}

impl<'a> Rank<'a> {
    pub(crate) fn new(
        lattice: &'a Lattice,
        iop: &'a Iop,
        cell_floor: &'a CellFloor,
        cells: &'a [usize],
        orientation: Orientation,
    ) -> Self {
        Self { lattice, iop, cell_floor, cells, is_vertical: orientation == Orientation::Vertical }
    }

    /// The floor in its cells.
    pub(crate) fn area(&self) -> f64 {
        self.cells.iter().map(|&cell| self.cell_floor.area(self.iop.position(cell))).sum()
    }

    /// The distance from where that floor begins to where it ends.
    pub(crate) fn span(&self) -> f64 {
        self.extent(self.cells.len() - 1).max.x - self.extent(0).min.x
    }

    pub(crate) fn push_strokes(&self, task: &SweepTask, strokes: &mut Vec<Stroke>) {
        let heading =
            (self.to_world(Point::new(1.0, 0.0)) - self.to_world(Point::default())).unit();
        let count = self.cells.len();
        let mut push = |points: Vec<Point>| strokes.push(Stroke { points, heading });
        if let Some(line) = self.line(task, 0..count) {
            return push(line);
        }
        // Something is in the way, so sweep the longest stretches that are clear.
        let mut start = 0;
        while start < count {
            let lines = (start + 1..=count)
                .map_while(|end| self.line(task, start..end).map(|line| (end, line)));
            let longest = lines.last();
            start = longest.as_ref().map_or(start + 1, |(end, _)| *end);
            longest.into_iter().for_each(|(_, line)| push(line));
        }
    }

    /// A safe line that sweeps the floor in these cells, moved sideways if it must be and can be.
    fn line(&self, task: &SweepTask, cells: std::ops::Range<usize>) -> Option<Vec<Point>> {
        let extent =
            Bounds::of(cells.flat_map(|index| [self.extent(index).min, self.extent(index).max]));
        let (low, high) = (extent.max.y - 0.5, extent.min.y + 0.5);
        // A round tool leaves the corners of its last cell unless it goes on to the end.
        let overhangs: &[f64] =
            if task.tool.shape == ToolShape::Square { &[0.5] } else { &[ROUND_END_GAP, 0.5] };
        let mut choices = overhangs.iter().flat_map(|overhang| {
            let (first, last) = (extent.min.x + overhang, extent.max.x - overhang);
            let spans = if last > first + 1e-3 {
                vec![(first, last)]
            } else {
                [(first + last) / 2.0, first, last].map(|x| (x, x)).to_vec()
            };
            spans.into_iter().flat_map(move |span| [0.5, low, high].map(|y| (span, y)))
        });
        choices.find_map(|((first, last), y)| {
            let (a, b) = (self.to_world(Point::new(first, y)), self.to_world(Point::new(last, y)));
            (task.navigator.sees(a, b) && task.navigator.contains(a))
                .then(|| if first == last { vec![a] } else { vec![a, b] })
        })
    }

    fn extent(&self, index: usize) -> Bounds {
        let extent = self.cell_floor.extent(self.iop.position(self.cells[index]));
        let shift = Point::new(index as f64, 0.0);
        Bounds { min: self.flip(extent.min) + shift, max: self.flip(extent.max) + shift }
    }

    fn flip(&self, point: Point) -> Point {
        if self.is_vertical { Point::new(point.y, point.x) } else { point }
    }

    fn to_world(&self, point: Point) -> Point {
        let (lattice, (column, row)) = (self.lattice, self.iop.position(self.cells[0]));
        lattice.frame().to_world(
            (self.flip(point) + Point::new(column as f64, row as f64)) * lattice.cell_width(),
        )
    }
}
