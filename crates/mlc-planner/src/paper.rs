//! The paper's protocol: a point robot through the centres of a grid along the map's axes.

use mlc_grid::{Iop, Lattice};
use mlc_map::{Map, Point, Pose, Region};
use mlc_tour::Course;

use crate::cell_visits::centres_on;
use crate::draft::Draft;
use crate::ends::Ends;
use crate::layout::{self, Layout};
use crate::space::Space;
use crate::touring::{self, Toured};
use crate::{Angle, Ending, Options, PlanError, Planner};

/// The cells to visit.
pub(crate) struct Grid {
    pub(crate) lattice: Lattice,
    pub(crate) iop: Iop,
    /// A point of the free space that the cells are in.
    inside: Point,
    /// Whether the cells are still one connected set.
    is_whole: bool,
}

impl Grid {
    pub(crate) fn new(map: &Map, reach: &Region, options: &Options) -> Result<Self, PlanError> {
        let frame = if let Angle::Fixed(angle) = options.angle {
            Pose::new(map.frame.origin(), angle)
        } else {
            map.frame
        };
        let lattice = Lattice::around(&map.free, frame, options.pass().width)?;
        let zoned = map.zone.as_ref().map(|zone| reach.intersection(zone));
        let iop = Iop::from_region(zoned.as_ref().unwrap_or(reach), &lattice).largest_component();
        if iop.is_empty() {
            return Err(PlanError::NoCellFits(lattice.cell_width()));
        }
        Ok(Self { inside: lattice.centre(iop.position(0)), lattice, iop, is_whole: true })
    }

    pub(crate) fn centres(&self) -> impl Iterator<Item = Point> {
        (0..self.iop.len()).map(|cell| self.lattice.centre(self.iop.position(cell)))
    }

    /// The cells that `paths` do not visit.
    pub(crate) fn without(&self, paths: &[Vec<Point>]) -> Self {
        let (columns, rows) = self.lattice.size();
        let mut cells = vec![None; columns * rows];
        for cell in 0..self.iop.len() {
            let (column, row) = self.iop.position(cell);
            cells[row * columns + column] = Some(cell);
        }
        mlc_map::segments(paths)
            .flat_map(|(a, b)| centres_on(&self.lattice, a, b))
            .for_each(|place| cells[place] = None);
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

    /// The connected part of the free space that holds the cells.
    pub(crate) fn room(&self, space: &Space) -> Region {
        space.reach.parts().into_iter().find(|room| room.contains(self.inside)).unwrap_or_default()
    }

    pub(crate) fn draft(
        &self,
        space: &Space,
        ends: Ends,
        options: &Options,
    ) -> Result<Draft, PlanError> {
        let Self { lattice, iop, .. } = self;
        let end = if let Ending::At(end) = space.ending { Some(end) } else { None };
        if space
            .starts
            .iter()
            .chain(&end)
            .any(|&point| space.navigator.path(point, self.inside).is_none())
        {
            return Err(PlanError::OutOfReach);
        } else if options.planner == Planner::Bcd {
            let tour = mlc_bcd::sweep(
                &self.room(space),
                &space.navigator,
                lattice.cell_width(),
                options.seed,
            );
            return Ok(Draft::new(
                ends.attach(tour.map_err(PlanError::baseline)?, &space.navigator)?,
            ));
        }
        let partition = layout::partition(iop, options)?;
        let mut layout = Layout::of_grid(
            Course::new(&space.navigator, options.pass()),
            lattice,
            iop,
            &partition,
        );
        layout.adjacency.take_if(|_| !self.is_whole);
        layout.stand_if_empty(ends.start.unwrap_or(self.inside));
        let Toured { mut draft, refined } = touring::tour(layout, ends, options, &|_| true)?;
        draft
            .stages
            .iter_mut()
            .for_each(|stages| stages.cells = layout::cell_outlines(lattice, iop));

        let report = &mut draft.report;
        (report.cells, report.ranks) = (iop.len(), partition.len());
        let (lower_bound, ratio) = (
            iop.len() as f64 * lattice.cell_width(),
            1.5 + partition.len() as f64 / iop.len() as f64,
        );
        // Theorem 2 holds for the merged tour, and so for any that is no longer than it or than the bound allows.
        let longest_proved = draft.route.length().max(ratio * lower_bound);
        let must_hold = options.price().of_quarter_turn() <= options.tool_width;
        draft.route = refined
            .filter(|route| !must_hold || route.length() <= longest_proved)
            .unwrap_or(draft.route);
        if draft.route.closed && self.is_whole && iop.len() > 1 {
            report.lower_bound = Some(lower_bound);
            let is_proved = draft.is_matched_optimally
                && ends.start.is_none()
                && draft.route.length() <= longest_proved;
            report.proved_ratio = is_proved.then_some(ratio);
        }
        Ok(draft)
    }
}
