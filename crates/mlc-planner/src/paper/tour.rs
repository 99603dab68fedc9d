//! One tour through the cells, and the bound that Theorem 2 of the paper gives for it.

use mlc_path::TurnPrice;
use mlc_tour::Course;

use super::grid::Grid;
use crate::draft::Draft;
use crate::ends::Ends;
use crate::layout::{self, Layout};
use crate::space::Space;
use crate::touring::{self, Policy, Toured};
use crate::{Ending, Options, PlanError, Planner};

/// The theorem rests on an optimal matching, so its proof gets a generous budget.
const MATCHING_BUDGET: usize = 128;

pub(super) fn policy(options: &Options) -> Policy {
    Policy {
        // The paper counts turns, whatever their size.
        price: options.price(TurnPrice::per_turn),
        merge_rule: options.planner.merge_rule(),
        effort: options.effort,
        seed: options.seed,
        matching_budget: MATCHING_BUDGET,
        refines: options.may_refine() && options.turn_cost.is_some(),
    }
}

impl Grid {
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
                &self.room(&space.config_space),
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
        let policy = policy(options);
        let Toured { mut draft, refined } =
            touring::tour(layout, ends, &policy, options, &|_| true)?;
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
        let must_hold = policy.price.of_quarter_turn() <= options.tool_width;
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
