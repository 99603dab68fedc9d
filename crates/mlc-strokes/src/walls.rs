//! The strokes along walls and around obstacles.

use mlc_map::{Point, Region, segments};
use mlc_path::Tool;

use crate::loops::Loops;
use crate::{Stroke, SweepTask, tuning};

/// The strokes along walls, and the floor that they leave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WallLayer {
    /// Loops, and parts of loops.
    pub strokes: Vec<Stroke>,
    pub(crate) rooms: Vec<Region>,
    /// The square metres that are bare and in no room.
    pub(crate) slivers: f64,
    /// If some floor was swept before, the rest.
    pub(crate) unswept: Option<Region>,
    /// Where the robot will pass anyway.
    pub(crate) planned: Vec<(Point, Point)>,
}

/// The floor that strokes along walls leave.
pub(crate) struct Leavings {
    /// The parts that are worth sweeping.
    pub(crate) rooms: Vec<Region>,
    /// The square metres of the rest.
    pub(crate) slivers: f64,
}

impl SweepTask<'_> {
    /// Strokes along all walls.
    pub fn along_walls(&self) -> WallLayer {
        self.along_walls_besides(&[], &[])
    }

    /// Strokes along the walls that are left by paths that were `driven`, and by those `planned` already.
    pub fn along_walls_besides(&self, driven: &[Vec<Point>], planned: &[Vec<Point>]) -> WallLayer {
        let swept = segments(driven).chain(segments(planned));
        let is_begun = !(driven.is_empty() && planned.is_empty());
        let unswept =
            if is_begun { Some(self.left_by(self.floor, self.tool, swept)) } else { None };
        let remainder = unswept.as_ref().map(|bare| self.worth_returning_for(bare));
        let floor = remainder.as_ref().unwrap_or(self.floor);
        let floor_slivers = unswept.as_ref().map_or(0.0, |bare| bare.area() - floor.area());
        let guide = self.guide.unwrap_or(self.reach);
        // Only walls near the bare floor matter. Strokes along the cuts sweep none of it, and are dropped.
        let near = remainder.as_ref().map(|bare| {
            let around =
                |part: &Region| part.bounds().grown(2.0 * self.tool.width).corners().to_vec();
            let boxes: Vec<_> = bare.parts().iter().map(around).collect();
            guide.intersection(&Region::from_windings(&boxes))
        });
        let loops = Loops::new(self, near.as_ref().unwrap_or(guide));
        let (strokes, Leavings { rooms, slivers }) = if remainder.is_some() {
            let rate = tuning::HIGHEST_LOSS_RATE / tuning::REPLAN_CARE;
            let loops = loops.simplified(rate, tuning::LOW_BEND_PRICE);
            let (strokes, _) = self.useful_strokes(&loops, self.swath_index(floor));
            let leavings = self.leavings(floor, &strokes);
            (strokes, leavings)
        } else {
            self.straightest(&loops)
        };
        let slivers = slivers + floor_slivers;
        WallLayer { strokes, rooms, slivers, unswept, planned: segments(planned).collect() }
    }

    /// The parts of `bare` that a replan should still sweep. The first plan left small patches to
    /// save turns, and those stay unswept as far as the allowed missed area goes.
    pub(crate) fn worth_returning_for(&self, bare: &Region) -> Region {
        let mut parts = self.worthwhile(bare);
        parts.sort_by(|a, b| a.area().total_cmp(&b.area()));
        let slivers = bare.area() - parts.iter().map(Region::area).sum::<f64>();
        let mut allowance =
            tuning::USABLE_ALLOWANCE * self.missable_share * self.floor.area() - slivers;
        parts.retain(|part| {
            allowance -= part.area();
            allowance < 0.0 || part.area() > tuning::SMALL_PATCH * self.tool.width.powi(2)
        });
        Region::from_parts(parts)
    }

    /// What `strokes` along walls leave of `floor`. Each swath is narrowed on the side away from
    /// the wall, so that the next pass overlaps it.
    pub(crate) fn leavings(&self, floor: &Region, strokes: &[Stroke]) -> Leavings {
        let inner = Tool::new(self.tool.width - self.overlap / 2.0, self.tool.shape);
        let moved = strokes.iter().flat_map(Stroke::segments).map(|(a, b)| {
            let outwards = (a - b).unit().left() * (self.overlap / 4.0);
            (a + outwards, b + outwards)
        });
        let bare = self.left_by(floor, inner, moved);
        let rooms = self.worthwhile(&bare);
        Leavings { slivers: bare.area() - rooms.iter().map(Region::area).sum::<f64>(), rooms }
    }
}
