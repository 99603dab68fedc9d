//! Lays strokes over a floor of which nothing is swept yet.
//!
//! Effort goes into trying other layouts, each from other offsets and sectors, and with a search
//! of its lanes. The order of the lanes alone has little left to give.

use mlc_strokes::{Filling, Stroke, SweepTask};
use rayon::prelude::*;

use super::effort::{self, Trial};
use super::{fillings, floor_task, polishing};
use crate::ground::Room;
use crate::request::Request;
use crate::sweep::Sweep;
use crate::tour::{self, Draft, Layout, Policy};
use crate::{Options, PlanError, Planner};

/// The cheapest tour of the layouts that the effort pays for. A floor with `exact` ranks has only that one.
pub(super) fn draft(
    room: &Room,
    exact: Option<&Filling>,
    request: &Request,
) -> Result<Draft, PlanError> {
    let space = &room.space;
    let options = &request.options;
    if options.planner == Planner::Bcd {
        let width = request.pass().width;
        let tour =
            mlc_bcd::sweep_to_edges(&space.config_space, &space.navigator, width, options.seed)
                .map_err(PlanError::baseline)?;
        return Draft::of_zigzags(tour, space.tour_ends(), &space.navigator, width);
    }
    let guide = floor_task::guide(space, request);
    let task = floor_task::task(room, guide.as_ref(), request);
    if let Some(filling) = exact {
        return tour_of(&[], filling, effort::only_trial(options), room, request);
    }

    let layer = task.along_walls();
    let try_layout = |trial: Trial| {
        let mut task: SweepTask = task;
        task.variant = trial.variant;
        let fillings = fillings::between_walls(&task, &layer, trial.moves_per_lane, options)?;
        let tour = |filling| tour_of(&layer.strokes, filling, trial, room, request);
        cheapest(fillings.par_iter().map(tour), options)
    };
    let numbers = (0..=effort::searches(options)).into_par_iter();
    let due = numbers.filter(|&number| number == 0 || !options.should_stop());
    cheapest(due.map(|number| try_layout(effort::trial(number, options))), options)
}

fn tour_of(
    loops: &[Stroke],
    filling: &Filling,
    trial: Trial,
    room: &Room,
    request: &Request,
) -> Result<Draft, PlanError> {
    let course = floor_task::course(&room.space, request);
    let mut layout = Layout::of_strokes(course, loops.iter().chain(&filling.strokes));
    let corner = room.workable.coverable().rings()[0][0];
    layout
        .stand_if_empty(room.space.navigator.nearest_inside(corner).ok_or(PlanError::OutOfReach)?);
    let policy = Policy {
        effort: trial.refinement,
        seed: request.options.seed.wrapping_add(trial.variant),
        ..effort::policy(&request.options)
    };
    let mut draft =
        polishing::polished_tour(layout, &policy, filling.spare_area, &|_| true, room, request)?;
    for (lattice, iop) in &filling.grids {
        draft.report.cells += iop.len();
        if let Some(stages) = &mut draft.stages {
            stages.cells.extend(tour::cell_outlines(lattice, iop));
        }
    }
    draft.sweeps = Sweep::of_strokes(loops, &filling.strokes);
    draft.report.ranks = filling.ranks;
    Ok(draft)
}

/// The cheapest of `drafts`, and of several that cost the same, the first.
fn cheapest(
    drafts: impl ParallelIterator<Item = Result<Draft, PlanError>>,
    options: &Options,
) -> Result<Draft, PlanError> {
    let cost = |draft: &Draft| effort::price(options).of_route(&draft.routes[0]);
    let best = drafts.try_reduce_with(|earlier, later| {
        Ok(if cost(&later) < cost(&earlier) { later } else { earlier })
    });
    best.unwrap_or(Err(PlanError::OutOfReach))
}
