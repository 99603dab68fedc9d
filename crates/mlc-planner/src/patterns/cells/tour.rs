//! The paper's Algorithm 1, and the bound that its Theorem 2 gives for the tour.

use mlc_path::{StretchKind, TurnPrice};
use mlc_tour::Course;

use super::grid::Grid;
use crate::ground::Space;
use crate::request::Request;
use crate::sweep::Sweep;
use crate::tour::{self, Draft, Joined, Layout, Policy};
use crate::{Options, PlanError, tuning};

pub(super) fn policy(options: &Options) -> Policy {
    Policy {
        // The paper counts turns, whatever their size.
        price: options.price(TurnPrice::per_turn),
        merge_rule: options.planner.merge_rule(),
        effort: options.effort,
        seed: options.seed,
        matching_budget: tuning::MATCHING_BUDGET_FOR_A_PROOF,
        refines: options.may_refine() && options.turn_cost.is_some(),
    }
}

/// Partitions the cells into as few ranks as can be, matches the ends of the ranks, and merges the sub-tours.
pub(super) fn through_cells(
    grid: &Grid,
    space: &Space,
    request: &Request,
) -> Result<Draft, PlanError> {
    let Grid { lattice, iop, .. } = grid;
    let options = &request.options;
    let ends = space.tour_ends();
    let policy = policy(options);

    let partition = tour::partition(iop, options)?;
    let course = Course::new(&space.navigator, request.pass());
    let mut layout = Layout::of_grid(course, lattice, iop, &partition);
    if !grid.is_whole {
        // Neighbouring cells no longer connect all sub-tours.
        layout.adjacency = None;
    }
    layout.stand_if_empty(ends.start.unwrap_or(grid.inside));
    let Joined { mut draft, refined, is_matched_optimally } =
        tour::join(layout, ends, &policy, options, &|_| true)?;

    if let Some(stages) = &mut draft.stages {
        stages.cells = tour::cell_outlines(lattice, iop);
    }
    for rank in partition.ranks() {
        let ends = [rank[0], rank[rank.len() - 1]].map(|cell| lattice.centre(iop.position(cell)));
        draft.sweeps.push(Sweep { kind: StretchKind::Pass, points: ends.to_vec() });
    }
    draft.report.cells = iop.len();
    draft.report.ranks = partition.len();

    // Theorem 2 holds for the merged tour, and so for any that is no longer than it or than the bound allows.
    let lower_bound = iop.len() as f64 * lattice.cell_width();
    let ratio = 1.5 + partition.len() as f64 / iop.len() as f64;
    let route = &mut draft.routes[0];
    let longest_proved = route.length().max(ratio * lower_bound);
    let turns_outweigh_the_bound = policy.price.of_quarter_turn() > request.width();
    if let Some(refined) = refined
        && (turns_outweigh_the_bound || refined.length() <= longest_proved)
    {
        *route = refined;
    }
    if route.closed && grid.is_whole && iop.len() > 1 {
        draft.report.lower_bound = Some(lower_bound);
        if is_matched_optimally && ends.start.is_none() && route.length() <= longest_proved {
            draft.report.proved_ratio = Some(ratio);
        }
    }
    Ok(draft)
}
