//! One tour over a real robot's floor: paths along the walls and ranks between them, joined, refined and polished.

use std::sync::OnceLock;

use mlc_coverage::{Floor, SwathIndex};
use mlc_grid::Iop;
use mlc_map::{Map, Point, Pose, Region};
use mlc_merge::MergeRule;
use mlc_path::{Route, TurnPrice};
use mlc_polish::PolishOptions;
use mlc_ranks::Partition;
use mlc_strokes::{Filling, Stroke, SweepTask};
use mlc_tour::Course;
use rayon::prelude::*;

use super::{effort, search};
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

pub(crate) fn draft(
    map: &Map,
    space: &Space,
    floor: &Floor,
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
    // Baselines have one grid, which they are given at its best angle.
    let angle = if options.angle == Angle::Mixed && options.planner.merge_rule().is_none() {
        Angle::Single
    } else {
        options.angle
    };
    let failure = OnceLock::new();
    let partition = |iop: &Iop| -> Partition {
        layout::partition(iop, options).unwrap_or_else(|error| {
            failure.get_or_init(|| error);
            mlc_ranks::minimum_partition(iop)
        })
    };

    let frame = if let Angle::Fixed(angle) = angle {
        Pose::new(map.frame.origin(), angle)
    } else {
        map.frame
    };
    let is_on_axes = (2.0 * (frame.angle() - map.frame.angle())).sin().abs() <= 1e-9;
    let exact = if is_on_axes { task.fill_exactly(frame, &partition)? } else { None };
    let draft = match exact {
        Some(filling) => drive(&task, &[], &filling, ends, effort::refinement(options), options)?,
        None => {
            let (layer, effort) = (task.along_walls(), effort::refinement_per_layout(options));
            search::best_layout(options, |variant| {
                let mut task = task;
                task.variant = variant;
                let fillings = task.fill(&layer, angle, &partition)?;
                // Estimates can err, so mixed angles have to beat the single one in the end too. Adapting
                // to a controller changes the cost by more than that, so there the estimate decides.
                let skipped =
                    if options.lookahead.is_some() { fillings.len().saturating_sub(1) } else { 0 };
                let drive = |filling| drive(&task, &layer.strokes, filling, ends, effort, options);
                search::cheapest(fillings[skipped..].par_iter().map(drive), options)
            })?
        }
    };
    failure.into_inner().map_or(Ok(draft), Err)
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
pub(crate) fn swath_index(task: &SweepTask, options: &Options) -> SwathIndex {
    SwathIndex::new(task.floor, options.pass()).blocked_by(task.walls)
}

fn drive(
    task: &SweepTask,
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
    let Toured { mut draft, refined } = touring::tour(layout, ends, &policy, options, &|_| true)?;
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
    if options.may_refine() {
        polish(
            &mut draft.route,
            swath_index(task, options),
            filling.spare_area,
            task,
            options,
            &|_| true,
        );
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
