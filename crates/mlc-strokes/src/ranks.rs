//! Turns a rank of cells into strokes: no longer than the floor needs, and safe.

use mlc_map::{Bounds, Point};
use mlc_path::ToolShape;
use mlc_ranks::{Orientation, Partition};

use crate::placement::Placement;
use crate::{Stroke, SweepTask, tuning};

/// A rank, in cell units and in axes of its own, where x runs along it from its first cell's corner.
pub(crate) struct Rank<'a> {
    placement: &'a Placement,
    cells: &'a [usize],
    is_vertical: bool,
}

impl Placement {
    /// The ranks of `partition` that sweep enough to be worth their length and their turns.
    pub(crate) fn ranks<'a>(&'a self, partition: &'a Partition) -> impl Iterator<Item = Rank<'a>> {
        let ranks = partition.ranks().map(|cells| Rank::new(self, cells, partition));
        ranks.filter(|rank| rank.area() > tuning::LEAST_USE * (rank.span() + 2.0))
    }
}

impl<'a> Rank<'a> {
    pub(crate) fn new(placement: &'a Placement, cells: &'a [usize], partition: &Partition) -> Self {
        let is_vertical = partition.orientation(cells[0]) == Orientation::Vertical;
        Self { placement, cells, is_vertical }
    }

    /// The floor in its cells.
    pub(crate) fn area(&self) -> f64 {
        let Placement { cell_floor, iop, .. } = self.placement;
        self.cells.iter().map(|&cell| cell_floor.area(iop.position(cell))).sum()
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
            if let Some((end, line)) = lines.last() {
                push(line);
                start = end;
            } else {
                start += 1;
            }
        }
    }

    /// A safe line that sweeps the floor in these cells, moved sideways if it must be and can be.
    fn line(&self, task: &SweepTask, cells: std::ops::Range<usize>) -> Option<Vec<Point>> {
        let extent =
            Bounds::of(cells.flat_map(|index| [self.extent(index).min, self.extent(index).max]));
        let (low, high) = (extent.max.y - 0.5, extent.min.y + 0.5);
        // A round tool leaves the corners of its last cell unless it goes on to the end.
        let overhangs: &[f64] = if task.tool.shape == ToolShape::Square {
            &[0.5]
        } else {
            &[tuning::ROUND_END_GAP, 0.5]
        };
        for overhang in overhangs {
            let (first, last) = (extent.min.x + overhang, extent.max.x - overhang);
            // Floor that is too short for a line is swept from one point.
            let spots = [(first + last) / 2.0, first, last].map(|x| [x, x]);
            let spans = if last > first + 1e-3 { &[[first, last]] } else { &spots[..] };
            for span in spans {
                for y in [0.5, low, high] {
                    let [a, b] = span.map(|x| self.to_world(Point::new(x, y)));
                    if task.navigator.sees(a, b) && task.navigator.contains(a) {
                        return Some(if span[0] == span[1] { vec![a] } else { vec![a, b] });
                    }
                }
            }
        }
        None
    }

    fn extent(&self, index: usize) -> Bounds {
        let Placement { cell_floor, iop, .. } = self.placement;
        let extent = cell_floor.extent(iop.position(self.cells[index]));
        let shift = Point::new(index as f64, 0.0);
        Bounds { min: self.flip(extent.min) + shift, max: self.flip(extent.max) + shift }
    }

    fn flip(&self, point: Point) -> Point {
        if self.is_vertical { Point::new(point.y, point.x) } else { point }
    }

    fn to_world(&self, point: Point) -> Point {
        let Placement { lattice, iop, .. } = self.placement;
        let (column, row) = iop.position(self.cells[0]);
        let in_cells = self.flip(point) + Point::new(column as f64, row as f64);
        lattice.frame().to_world(in_cells * lattice.cell_width())
    }
}
