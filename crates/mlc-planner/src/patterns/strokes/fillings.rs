//! The ranks of a real robot's floor, at the angle and by the partition that the options name.

use std::sync::OnceLock;

use mlc_coverage::Floor;
use mlc_grid::{GridError, Iop};
use mlc_map::{Pose, Region};
use mlc_ranks::{Orientation, Partition};
use mlc_strokes::{Filling, LaneSearch, SweepTask, WallLayer};

use crate::request::Request;
use crate::{Angle, Options, PlanError, Planner, tour};

/// Ranks alone, if the floor is made of whole cells along the map's own axes, and none is swept yet.
pub(crate) fn exact(
    config_space: &Region,
    floor: &Floor,
    request: &Request,
) -> Result<Option<Filling>, PlanError> {
    let Request { map, options, .. } = request;
    let fixed = if let Angle::Fixed(angle) = options.angle { Some(angle) } else { None };
    let frame = fixed.map_or(map.frame, |angle| Pose::new(map.frame.origin(), angle));
    let is_on_axes = (2.0 * (frame.angle() - map.frame.angle())).sin().abs() <= 1e-9;
    if !is_on_axes || options.planner == Planner::Bcd || !request.history.is_empty() {
        return Ok(None);
    }
    let rows = |iop: &Iop| Partition::new(iop, |_| Orientation::Horizontal);
    with_partition(options, |partition| {
        let partition = if fixed.is_some() { &rows } else { partition };
        mlc_strokes::fill_exactly(floor.coverable(), config_space, request.pass(), frame, partition)
    })
}

/// The ways to sweep what `layer` leaves that are worth a tour, after so many moves of their lanes.
pub(crate) fn between_walls(
    task: &SweepTask,
    layer: &WallLayer,
    moves_per_lane: f64,
    options: &Options,
) -> Result<Vec<Filling>, PlanError> {
    // Baselines have one grid, which they are given at its best angle.
    let is_baseline = options.planner.merge_rule().is_none();
    let angle =
        if options.angle == Angle::Mixed && is_baseline { Angle::Single } else { options.angle };
    let should_stop = || options.should_stop();
    let mut search = LaneSearch::default();
    search.moves_per_lane = moves_per_lane;
    search.should_stop = &should_stop;
    let mut fillings = with_partition(options, |partition| {
        task.fill_with_search(layer, angle, partition, &search)
    })?;
    // Estimates can err, so mixed angles have to beat the single one in the end too. Adapting
    // to a controller changes the cost by more than that, so there the estimate decides.
    if options.lookahead.is_some() {
        fillings.drain(..fillings.len().saturating_sub(1));
    }
    Ok(fillings)
}

/// Runs `fill` with the partition of the options. That may fail, which `fill` has no way to report.
fn with_partition<T>(
    options: &Options,
    fill: impl FnOnce(&(dyn Fn(&Iop) -> Partition + Sync)) -> Result<T, GridError>,
) -> Result<T, PlanError> {
    let failure = OnceLock::new();
    let filled = fill(&|iop| {
        tour::partition(iop, options).unwrap_or_else(|error| {
            failure.get_or_init(|| error);
            mlc_ranks::minimum_partition(iop)
        })
    })?;
    failure.into_inner().map_or(Ok(filled), Err)
}
