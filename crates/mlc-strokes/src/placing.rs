//! Slides a grid over a room to where it needs the least driving.

use mlc_grid::{GridError, Iop, Lattice};
use mlc_map::{Bounds, Point, Pose, Region};
use mlc_ranks::minimum_partition;

use crate::cell_floor::CellFloor;
use crate::placement::Placement;
use crate::variation::Varied;
use crate::{SweepTask, tuning, wall_lines};

/// Estimated costs within this many metres differ only by rounding.
pub(crate) const SAME_COST: f64 = 1e-6;
/// Steps of the golden ratio spread any number of offsets evenly over a cell.
const GOLDEN_STEP: f64 = 0.618;

impl SweepTask<'_> {
    /// The estimated metres that a rank costs beyond its own span.
    pub(crate) fn rank_cost(&self) -> f64 {
        tuning::RANK_OVERHEAD * self.pass().width + 2.0 * self.price.of_quarter_turn()
    }

    /// The metres of driving that leaving a square metre bare is taken to cost.
    pub(crate) fn bare_price(&self) -> f64 {
        1.0 / (2.0 * tuning::LEAST_USE * self.pass().width)
    }
}

impl Placement {
    pub(crate) fn at(task: &SweepTask, room: &Region, anchor: Pose) -> Result<Self, GridError> {
        let width = task.pass().width;
        let lattice = Lattice::around(room, anchor, width)?;
        let cell_floor = CellFloor::new(room, &lattice);
        let has_floor = |column, row| cell_floor.area((column, row)) > tuning::LEAST_USE;
        let iop = Iop::from_fn(lattice.size(), has_floor, |_, _, _| true);
        let mut placement = Self { lattice, cell_floor, iop, cost: 0.0 };
        let rank_cost = task.varied(Varied::RankCost, task.rank_cost());
        let mut cost = 0.0;
        let mut bare = room.area() / (width * width);
        for rank in placement.ranks(&task.partition(&placement.iop, &minimum_partition)) {
            cost += rank.span().max(1.0) * width + rank_cost;
            bare -= rank.area();
        }
        placement.cost = cost + bare.max(0.0) * width * width * task.bare_price();
        Ok(placement)
    }

    /// The best placement that a search of offsets finds at this angle.
    pub(crate) fn best(task: &SweepTask, room: &Region, angle: f64) -> Result<Self, GridError> {
        let width = task.pass().width;
        let frame = Pose::new(room.bounds().min, angle);
        let share = (tuning::SMALL_ROOM * width * width / room.area()).min(1.0);
        let trials = ((share * task.offset_trials as f64) as usize).max(2);
        let phase = task.variation(Varied::OffsetPhase) * width;
        let offsets = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)]
            .map(|axis| offsets(room, frame, axis, width, trials, phase));
        let place = |offset: Point| Self::at(task, room, Pose::new(frame.to_world(offset), angle));
        let mut offset = Point::new(offsets[0][0], offsets[1][0]);
        let mut best = place(offset)?;
        for (axis, values) in offsets.iter().enumerate() {
            for &value in &values[1..] {
                let moved = if axis == 0 {
                    Point::new(value, offset.y)
                } else {
                    Point::new(offset.x, value)
                };
                let placement = place(moved)?;
                if placement.cost < best.cost - SAME_COST {
                    best = placement;
                    offset = moved;
                }
            }
        }
        Ok(best)
    }
}

/// Where along `axis` a grid line might go: on the room's longest edges across it, and then evenly,
/// from `phase` metres on.
fn offsets(
    room: &Region,
    frame: Pose,
    axis: Point,
    width: f64,
    count: usize,
    phase: f64,
) -> Vec<f64> {
    let mut edges: Vec<(f64, f64)> = Vec::new();
    let place = |&point: &Point| frame.to_local(point).dot(axis);
    for wall_line in wall_lines::of(room, width) {
        let span = frame.to_local(frame.origin() + wall_line.span);
        if span.dot(axis).abs() < tuning::PARALLEL * span.length() {
            // The line goes where the wall reaches farthest out, so that no sliver is left beyond it.
            let outermost = if span.left().dot(axis) > 0.0 { f64::min } else { f64::max };
            if let Some(offset) = wall_line.points.iter().map(place).reduce(outermost) {
                edges.push((span.length(), offset));
            }
        }
    }
    edges.sort_by(|a, b| b.0.total_cmp(&a.0));
    let bounds = Bounds::of(room.rings().iter().flatten().map(|&point| frame.to_local(point)));
    let (low, high) = (bounds.min.dot(axis), bounds.max.dot(axis));
    let on_edges = edges.iter().take(2 * count / 3).map(|edge| edge.1).chain([low, high]);
    let evenly = (1..=count).map(|step| low + phase + step as f64 * GOLDEN_STEP * width);
    let mut offsets: Vec<f64> = Vec::new();
    for offset in on_edges.chain(evenly).map(|offset| offset.rem_euclid(width)) {
        if offsets.len() < count
            && offsets.iter().all(|other| (other - offset).abs() > tuning::SAME_OFFSET * width)
        {
            offsets.push(offset);
        }
    }
    offsets
}
