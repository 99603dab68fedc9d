//! The paper's protocol: a point robot through the centres of a grid along the map's axes.

use mlc_grid::{Iop, Lattice};
use mlc_map::{Map, Point, Pose, Region};
use mlc_tour::Course;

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
}

impl Grid {
    pub(crate) fn new(map: &Map, space: &Space, options: &Options) -> Result<Self, PlanError> {
        let frame = if let Angle::Fixed(angle) = options.angle {
            Pose::new(map.frame.origin(), angle)
        } else {
            map.frame
        };
        let lattice = Lattice::around(&map.free, frame, options.pass().width)?;
        let zoned = map.zone.as_ref().map(|zone| space.reach.intersection(zone));
        let iop =
            Iop::from_region(zoned.as_ref().unwrap_or(&space.reach), &lattice).largest_component();
        if iop.is_empty() {
            return Err(PlanError::NoCellFits(lattice.cell_width()));
        }
        Ok(Self { lattice, iop })
    }

    /// The connected part of the free space that holds the cells.
    pub(crate) fn room(&self, space: &Space) -> Region {
        space
            .reach
            .parts()
            .into_iter()
            .find(|room| room.contains(self.first_centre()))
            .unwrap_or_default()
    }

    fn first_centre(&self) -> Point {
        self.lattice.centre(self.iop.position(0))
    }

    pub(crate) fn draft(
        &self,
        space: &Space,
        ends: Ends,
        options: &Options,
    ) -> Result<Draft, PlanError> {
        let Self { lattice, iop } = self;
        let end = if let Ending::At(end) = space.ending { Some(end) } else { None };
        if space
            .starts
            .iter()
            .chain(&end)
            .any(|&point| space.navigator.path(point, self.first_centre()).is_none())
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
        let layout = Layout::of_grid(
            Course::new(&space.navigator, options.pass()),
            lattice,
            iop,
            &partition,
        );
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
        if draft.route.closed && iop.len() > 1 {
            report.lower_bound = Some(lower_bound);
            let is_proved = options.planner.merge_rule().is_some()
                && ends.start.is_none()
                && draft.route.length() <= longest_proved;
            report.proved_ratio = is_proved.then_some(ratio);
        }
        Ok(draft)
    }
}
