//! What is to be swept and with what, and the measures of bare floor that all steps share.

use std::sync::Arc;

use mlc_coverage::{SwathIndex, unswept};
use mlc_grid::Iop;
use mlc_map::{Point, Region};
use mlc_path::{Tool, TurnPrice};
use mlc_ranks::{Orientation, Partition};
use mlc_transit::{Navigator, Walls};

use crate::fill::Partitioner;
use crate::{Stroke, tuning};

/// Metres between a path along a wall and the edge of the configuration space, so that rounding
/// never puts it outside.
const DEFAULT_INSET: f64 = 0.0004;

/// A floor to sweep, and the robot that sweeps it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct SweepTask<'a> {
    /// The floor to sweep. All of it is within half a tool width of `reach`.
    pub floor: &'a Region,
    /// The configuration space: where the robot's centre can go.
    pub reach: &'a Region,
    /// Shortest paths in `reach`.
    pub navigator: &'a Navigator,
    /// The map's own walls, which the tool does not reach through.
    pub walls: Option<&'a Arc<Walls>>,
    /// The part of `reach` whose boundary the paths along walls follow, if not all of it. A tool
    /// that is wider than the robot need not go as near to walls as it can.
    pub guide: Option<&'a Region>,
    /// The metres by which those paths keep inside that boundary.
    pub inset: f64,
    /// The share of the floor that may be left bare, mostly along rough walls for the sake of straight strokes.
    pub missable_share: f64,
    /// What sweeps.
    pub tool: Tool,
    /// The metres by which neighbouring passes overlap.
    pub overlap: f64,
    /// What turns cost, which decides between angles and placements.
    pub price: TurnPrice,
    /// Whether all ranks run along their grid's x axis, and none across it.
    pub has_parallel_passes: bool,
    /// How many places for a room's grid are tried along each axis. By default, 12.
    pub offset_trials: usize,
    /// Mixed angles are offered if they promise to save this share of the cost. By default, 0.5%.
    pub least_mixed_saving: f64,
    /// 0 gives the layout that is estimated to be best. Each other number gives one that is about as good.
    pub variant: u64,
    /// The angles of the walls, if those of the floor's own outline only come near them.
    pub(crate) true_angles: &'a [f64],
}

impl<'a> SweepTask<'a> {
    /// A task with no overlap, where a quarter turn costs one tool width.
    pub fn new(
        floor: &'a Region,
        config_space: &'a Region,
        navigator: &'a Navigator,
        tool: Tool,
    ) -> Self {
        let price = TurnPrice::per_quarter_turn(tool.width);
        Self {
            floor,
            reach: config_space,
            navigator,
            guide: None,
            walls: None,
            inset: DEFAULT_INSET,
            missable_share: 0.01,
            tool,
            overlap: 0.0,
            price,
            has_parallel_passes: false,
            offset_trials: 12,
            least_mixed_saving: 0.005,
            variant: 0,
            true_angles: &[],
        }
    }

    /// The tool, as narrow as the distance between passes.
    pub(crate) fn pass(&self) -> Tool {
        Tool::new(self.tool.width - self.overlap, self.tool.shape)
    }

    /// What is left of `floor` when `tool` has been driven along `segments`.
    pub(crate) fn left_by(
        &self,
        floor: &Region,
        tool: Tool,
        segments: impl Iterator<Item = (Point, Point)>,
    ) -> Region {
        unswept(floor, tool, self.walls.map(Arc::as_ref), segments)
    }

    /// A swath index in which nothing of `floor` is swept yet.
    pub(crate) fn swath_index(&self, floor: &Region) -> SwathIndex {
        SwathIndex::new(floor, self.tool).blocked_by(self.walls)
    }

    /// The parts of `bare` that are large enough, for their outline, to be worth sweeping.
    /// Slivers between a wall and the stroke along it are the price of that stroke being straight.
    pub(crate) fn worthwhile(&self, bare: &Region) -> Vec<Region> {
        let width = self.tool.width;
        let guide = self.guide.map(Walls::new);
        let is_away_from_walls = |&point: &Point| match &guide {
            Some(guide) => guide.encloses(point),
            None => self.navigator.contains(point),
        };
        let mut parts = bare.parts();
        parts.retain(|part| {
            let (area, outline) = (part.area(), part.perimeter());
            // The drive around it has a tool width added for each of four turns.
            let repays_the_drive = area > tuning::LEAST_USE * width * (outline + 4.0 * width);
            let is_thick = 2.0 * area > tuning::WALL_SLIVER * width * outline;
            let is_nook = guide.is_some()
                && area > tuning::LEAST_NOOK * width * width
                && area > outline * outline / tuning::COMPACT;
            let mut samples = spaced(&part.rings()[0], tuning::TEST_SPACING * width);
            repays_the_drive && (is_thick || is_nook || samples.any(is_away_from_walls))
        });
        parts
    }

    /// What is worth sweeping of the floor in `region` that `strokes` leave.
    pub(crate) fn worth_sweeping_after<'s>(
        &self,
        region: &Region,
        strokes: impl IntoIterator<Item = &'s Stroke>,
    ) -> Region {
        let bare =
            self.left_by(region, self.pass(), strokes.into_iter().flat_map(Stroke::segments));
        Region::from_parts(self.worthwhile(&bare))
    }

    /// The ranks of a grid: its rows if all passes must run one way, and otherwise those that `free` finds.
    pub(crate) fn partition(&self, iop: &Iop, free: Partitioner) -> Partition {
        if self.has_parallel_passes {
            Partition::new(iop, |_| Orientation::Horizontal)
        } else {
            free(iop)
        }
    }
}

/// Those of `points` that are at least `spacing` from the one taken before.
fn spaced(points: &[Point], spacing: f64) -> impl Iterator<Item = &Point> {
    let mut last: Option<Point> = None;
    points.iter().filter(move |&&point| {
        let is_far = last.is_none_or(|last| last.distance(point) >= spacing);
        if is_far {
            last = Some(point);
        }
        is_far
    })
}
