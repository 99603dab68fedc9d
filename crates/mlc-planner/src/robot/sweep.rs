//! One tour over a real robot's floor: paths along the walls and ranks between them, joined, refined and polished.

use mlc_coverage::{Floor, SwathIndex};
use mlc_map::{Map, Point, Region};
use mlc_merge::MergeRule;
use mlc_path::{Route, TurnPrice};
use mlc_polish::PolishOptions;
use mlc_strokes::{Filling, Stroke, SweepTask};
use mlc_tour::Course;
use rayon::prelude::*;

use super::{effort, fillings, search};
use crate::draft::Draft;
use crate::ends::Ends;
use crate::layout::{self, Layout};
use crate::space::{CORNER_TOLERANCE, RADIUS_SLACK, Space};
use crate::touring::{self, Policy, Toured};
use crate::{Angle, Options, PlanError, Planner};

pub(crate) fn price(options: &Options) -> TurnPrice {
    options.price(TurnPrice::per_quarter_turn)
}

pub(crate) fn policy(options: &Options) -> Policy {
    let price = price(options);
    let merge_rule = match options.planner.merge_rule() {
        Some(MergeRule::FewestTurns) if !options.planner.is_as_published() => {
            Some(MergeRule::Cheapest(price))
        }
        rule => rule,
    };
    let matching_budget = effort::matching_budget(options);
    let (refines, effort) = (options.may_refine(), options.effort);
    Policy { price, merge_rule, matching_budget, refines, effort, seed: options.seed }
}

/// `exact` holds the ranks of a floor that is made of whole cells, and so needs no paths along its walls.
pub(crate) fn draft(
    map: &Map,
    space: &Space,
    floor: &Floor,
    exact: Option<Filling>,
    ends: Ends,
    options: &Options,
) -> Result<Draft, PlanError> {
    let guide = guide(map, space, options);
    let task = task(space, floor, guide.as_ref(), options);
    if options.planner == Planner::Bcd {
        let tour = mlc_bcd::sweep_to_edges(
            &space.config_space,
            &space.navigator,
            options.pass().width,
            options.seed,
        );
        return Ok(Draft::new(ends.attach(tour.map_err(PlanError::baseline)?, &space.navigator)?));
    }
    if let Some(filling) = exact {
        return drive(&task, floor, &[], &filling, ends, effort::refinement(options), options);
    }
    let layer = task.along_walls();
    search::best_layout(options, |trial| {
        let mut task = task;
        task.variant = trial.variant;
        let fillings = fillings::between_walls(&task, &layer, trial.moves_per_lane, options)?;
        let drive =
            |filling| drive(&task, floor, &layer.strokes, filling, ends, trial.refinement, options);
        search::cheapest(fillings.par_iter().map(drive), options)
    })
}

/// Where the paths along walls go, if not along the edge of the robot's reach.
pub(crate) fn guide(map: &Map, space: &Space, options: &Options) -> Option<Region> {
    let half = options.tool_width / 2.0 - RADIUS_SLACK;
    let walls = (space.radius < half).then_some(&space.allowed);
    let limits =
        walls.into_iter().chain(&map.zone).map(|region| region.eroded(half, CORNER_TOLERANCE));
    limits.fold(None, |guide, limit| {
        Some(limit.intersection(guide.as_ref().unwrap_or(&space.config_space)))
    })
}

pub(crate) fn task<'a>(
    space: &'a Space,
    floor: &'a Floor,
    guide: Option<&'a Region>,
    options: &Options,
) -> SweepTask<'a> {
    let mut task =
        SweepTask::new(floor.coverable(), &space.config_space, &space.navigator, options.tool());
    (task.guide, task.inset, task.overlap, task.price) =
        (guide, RADIUS_SLACK, options.overlap, price(options));
    task.missable_share = 1.0 - options.min_coverage;
    task.walls = Some(floor.walls());
    task.has_parallel_passes = matches!(options.angle, Angle::Fixed(_));
    effort::limit_layout_search(&mut task, options);
    task
}

pub(crate) fn course<'a>(task: &SweepTask<'a>, options: &Options) -> Course<'a> {
    Course::new(task.navigator, options.pass()).keeping_directions(task.has_parallel_passes)
}

/// A swath index of the floor for polishing. Its tool is as narrow as the spacing of passes, so that overlaps are kept.
pub(crate) fn swath_index(floor: &Floor, options: &Options) -> SwathIndex {
    floor.swath_index(options.pass())
}

fn drive(
    task: &SweepTask,
    floor: &Floor,
    walls: &[Stroke],
    filling: &Filling,
    ends: Ends,
    effort: f64,
    options: &Options,
) -> Result<Draft, PlanError> {
    let mut layout =
        Layout::of_strokes(course(task, options), walls.iter().chain(&filling.strokes));

    layout.stand_if_empty(
        task.navigator.nearest_inside(task.floor.rings()[0][0]).ok_or(PlanError::OutOfReach)?,
    );
    let seed = options.seed.wrapping_add(task.variant);
    let policy = Policy { effort, seed, ..policy(options) };
    let (toured, swath_index) = rayon::join(
        || touring::tour(layout, ends, &policy, options, &|_| true),
        || options.may_refine().then(|| swath_index(floor, options)),
    );
    let Toured { mut draft, refined } = toured?;
    let outlines = || {
        filling
            .grids
            .iter()
            .flat_map(|(lattice, iop)| layout::cell_outlines(lattice, iop))
            .collect()
    };
    draft.stages.iter_mut().for_each(|stages| stages.cells = outlines());
    (draft.report.cells, draft.report.ranks) =
        (filling.grids.iter().map(|(_, iop)| iop.len()).sum(), filling.ranks);
    draft.route = refined.unwrap_or(draft.route);
    if let Some(swath_index) = swath_index {
        polish(&mut draft.route, swath_index, filling.spare_area, task, options, &|_| true);
    }
    Ok(draft)
}

pub(crate) fn polish(
    route: &mut Route,
    mut swath_index: SwathIndex,
    spare_area: f64,
    task: &SweepTask,
    options: &Options,
    focus: &(dyn Fn(Point) -> bool + Sync),
) {
    let should_stop = || options.should_stop();
    let mut polishing = PolishOptions::new(price(options));
    (polishing.should_stop, polishing.focus) = (&should_stop, focus);
    (polishing.missable_area, polishing.shortest_segment) =
        (spare_area, options.shortest_segment());
    effort::set_polishing(&mut polishing, options);
    mlc_polish::polish(route, &mut swath_index, task.navigator, &polishing);
}
