//! Slides a grid over a room to where it needs the least driving.

use mlc_grid::{GridError, Iop, Lattice};
use mlc_map::{Bounds, Point, Pose, Region};
use mlc_ranks::{Orientation, Partition, minimum_partition};

use crate::duties::Duties;
use crate::ranks::Rank;
use crate::site::LEAST_USE;
use crate::{Site, trends};

/// Rooms of up to this many cells get the most trials, and larger ones fewer.
const SMALL_ROOM: f64 = 6000.0;
const MOST_TRIALS: f64 = 12.0;

/// A grid on a room.
pub(crate) struct Placement {
    pub(crate) lattice: Lattice,
    pub(crate) duties: Duties,
    /// The cells that hold enough of the room to need sweeping.
    pub(crate) iop: Iop,
    /// An estimate, in metres, of driving its ranks and turning between them.
    pub(crate) cost: f64,
}

impl Placement {
    pub(crate) fn at(site: &Site, room: &Region, anchor: Pose) -> Result<Self, GridError> {
        let width = site.pass().width;
        let lattice = Lattice::around(room, anchor, width)?;
        let duties = Duties::new(room, &lattice);
        let iop = Iop::from_fn(
            lattice.size(),
            |column, row| duties.area((column, row)) > LEAST_USE,
            |_, _, _| true,
        );
        let mut placement = Self { lattice, duties, iop, cost: 0.0 };
        let (mut cost, mut bare) = (0.0, room.area() / (width * width));
        for rank in placement.ranks(&site.partition(&placement.iop, &minimum_partition)) {
            cost += (rank.span().max(1.0) + 0.25) * width + 2.0 * site.price.of_quarter_turn();
            bare -= rank.area();
        }
        placement.cost = cost + bare.max(0.0) * width / (2.0 * LEAST_USE);
        Ok(placement)
    }

    /// The best placement that a search of offsets finds at this angle.
    pub(crate) fn best(site: &Site, room: &Region, angle: f64) -> Result<Self, GridError> {
        let width = site.pass().width;
        let frame = Pose::new(room.bounds().min, angle);
        let trials = (MOST_TRIALS * SMALL_ROOM * width * width / room.area())
            .clamp(2.0, MOST_TRIALS) as usize;
        let offsets = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)]
            .map(|axis| offsets(room, frame, axis, width, trials));
        let place = |offset: Point| Self::at(site, room, Pose::new(frame.to_world(offset), angle));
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
                if placement.cost < best.cost - 1e-6 {
                    (best, offset) = (placement, moved);
                }
            }
        }
        Ok(best)
    }

    /// The ranks of `partition` that sweep enough to be worth their length and their turns.
    pub(crate) fn ranks<'a>(&'a self, partition: &'a Partition) -> impl Iterator<Item = Rank<'a>> {
        let ranks =
            partition.ranks().map(|cells| Rank::new(self, cells, partition.orientation(cells[0])));
        ranks.filter(|rank| rank.area() > LEAST_USE * (rank.span() + 2.0))
    }
}

impl Site<'_> {
    /// The ranks of a grid: its rows if all passes must run one way, and otherwise those that `free` finds.
    pub(crate) fn partition(
        &self,
        iop: &Iop,
        free: &(dyn Fn(&Iop) -> Partition + Sync),
    ) -> Partition {
        if self.has_parallel_passes {
            Partition::new(iop, |_| Orientation::Horizontal)
        } else {
            free(iop)
        }
    }
}

/// Where along `axis` a grid line might go: on the room's longest edges across it, and then evenly.
fn offsets(room: &Region, frame: Pose, axis: Point, width: f64, count: usize) -> Vec<f64> {
    let mut edges: Vec<(f64, f64)> = Vec::new();
    let place = |&point: &Point| frame.to_local(point).dot(axis);
    for trend in trends::of(room, width) {
        let span = frame.to_local(frame.origin() + trend.span);
        if span.dot(axis).abs() < 0.05 * span.length() {
            // The line goes where the wall reaches farthest out, so that no sliver is left beyond it.
            let outermost = if span.left().dot(axis) > 0.0 { f64::min } else { f64::max };
            edges.extend(
                trend
                    .points
                    .iter()
                    .map(place)
                    .reduce(outermost)
                    .map(|offset| (span.length(), offset)),
            );
        }
    }
    edges.sort_by(|a, b| b.0.total_cmp(&a.0));
    let bounds = Bounds::of(room.rings().iter().flatten().map(|&point| frame.to_local(point)));
    let on_edges = edges
        .iter()
        .take(2 * count / 3)
        .map(|edge| edge.1)
        .chain([bounds.min.dot(axis), bounds.max.dot(axis)]);
    let evenly = (1..=count).map(|step| bounds.min.dot(axis) + step as f64 * 0.618 * width);
    let mut offsets: Vec<f64> = Vec::new();
    for offset in on_edges.chain(evenly).map(|offset| offset.rem_euclid(width)) {
        if offsets.len() < count
            && offsets.iter().all(|other| (other - offset).abs() > 0.01 * width)
        {
            offsets.push(offset);
        }
    }
    offsets
}
