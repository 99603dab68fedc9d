//! The cells that the paper's protocol visits.

use mlc_grid::{Iop, Lattice};
use mlc_map::{Point, Pose, Region};

use super::centres::centres_on;
use crate::ground::memory;
use crate::request::Request;
use crate::{Angle, PlanError};

/// The cells to visit.
pub(crate) struct Grid {
    pub(crate) lattice: Lattice,
    pub(crate) iop: Iop,
    /// A point of the free space that the cells are in.
    pub(crate) inside: Point,
    /// Whether the cells are still one connected set.
    pub(crate) is_whole: bool,
}

impl Grid {
    pub(crate) fn new(config_space: &Region, request: &Request) -> Result<Self, PlanError> {
        let map = request.map;
        let frame = if let Angle::Fixed(angle) = request.options.angle {
            Pose::new(map.frame.origin(), angle)
        } else {
            map.frame
        };
        let lattice = Lattice::around(&map.free, frame, request.pass().width)?;
        memory::check(config_space, request)?;
        let zoned = map.zone.as_ref().map(|zone| config_space.intersection(zone));
        let iop =
            Iop::from_region(zoned.as_ref().unwrap_or(config_space), &lattice).largest_component();
        if iop.is_empty() {
            return Err(PlanError::NoCellFits(lattice.cell_width()));
        }
        Ok(Self { inside: lattice.centre(iop.position(0)), lattice, iop, is_whole: true })
    }

    pub(crate) fn centres(&self) -> impl Iterator<Item = Point> {
        (0..self.iop.len()).map(|cell| self.lattice.centre(self.iop.position(cell)))
    }

    /// The centre of a place of the lattice. Places are counted row by row.
    pub(crate) fn centre_at(&self, place: usize) -> Point {
        let (columns, _) = self.lattice.size();
        self.lattice.centre((place % columns, place / columns))
    }

    /// For each place of the lattice, what `of_cell` gives for its cell, or `empty`.
    pub(crate) fn table<T: Clone>(&self, empty: T, of_cell: impl Fn(usize) -> T) -> Vec<T> {
        let (columns, rows) = self.lattice.size();
        let mut table = vec![empty; columns * rows];
        for cell in 0..self.iop.len() {
            let (column, row) = self.iop.position(cell);
            table[row * columns + column] = of_cell(cell);
        }
        table
    }

    /// The cells that `paths` do not visit.
    pub(crate) fn without(&self, paths: &[Vec<Point>]) -> Self {
        let (columns, rows) = self.lattice.size();
        let mut cells = self.table(None, Some);
        for place in mlc_map::segments(paths).flat_map(|(a, b)| centres_on(&self.lattice, a, b)) {
            cells[place] = None;
        }
        let is_linked = |column: usize, row: usize, side| {
            cells[row * columns + column].and_then(|cell| self.iop.neighbour(cell, side)).is_some()
        };
        let iop = Iop::from_fn(
            (columns, rows),
            |column, row| cells[row * columns + column].is_some(),
            is_linked,
        );
        Self { iop, is_whole: false, ..*self }
    }

    /// The connected part of `config_space` that holds the cells.
    pub(crate) fn room(&self, config_space: &Region) -> Region {
        config_space.parts().into_iter().find(|room| room.contains(self.inside)).unwrap_or_default()
    }
}
