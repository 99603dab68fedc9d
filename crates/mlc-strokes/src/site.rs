use std::sync::Arc;

use mlc_coverage::{Ledger, unswept};
use mlc_map::{Point, Region};
use mlc_path::{Tool, TurnPrice};
use mlc_transit::{Navigator, Walls};

/// Floor is left bare if sweeping it would use less than this share of the tool's width.
pub(crate) const LEAST_USE: f64 = 0.012;

/// Bare floor by a wall is a sliver if, on average, it is thinner than this share of the tool's width.
const WALL_SLIVER: f64 = 0.2;
/// Where strokes keep away from walls, a compact patch of this share of the tool's square is a nook and no sliver.
const PATCH: f64 = 0.06;

/// A floor to sweep, and the robot that sweeps it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Site<'a> {
    /// The floor to sweep. All of it is within half a tool width of `reach`.
    pub floor: &'a Region,
    /// Where the robot's centre can go.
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
}

/// A path that must be swept, in either direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    /// One point or more. A loop repeats its first.
    pub points: Vec<Point>,
    /// The unit direction to face, if there is only one point.
    pub heading: Point,
}

impl<'a> Site<'a> {
    /// A site with no overlap, where a quarter turn costs one tool width.
    pub fn new(floor: &'a Region, reach: &'a Region, navigator: &'a Navigator, tool: Tool) -> Self {
        let price = TurnPrice::per_quarter_turn(tool.width);
        Self {
            floor,
            reach,
            navigator,
            guide: None,
            walls: None,
            inset: 0.0004,
            missable_share: 0.01,
            tool,
            overlap: 0.0,
            price,
            has_parallel_passes: false,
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

    /// A ledger in which nothing of `floor` is swept yet.
    pub(crate) fn ledger(&self, floor: &Region) -> Ledger {
        Ledger::new(floor, self.tool).blocked_by(self.walls)
    }

    /// The parts of `bare` that are large enough, for their outline, to be worth sweeping.
    /// Slivers between a wall and the stroke along it are the price of that stroke being straight.
    pub(crate) fn worthwhile(&self, bare: &Region) -> Vec<Region> {
        let width = self.tool.width;
        let guide = self.guide.map(Walls::new);
        let is_inland = |&point: &Point| {
            guide
                .as_ref()
                .map_or_else(|| self.navigator.contains(point), |guide| guide.encloses(point))
        };
        let mut parts = bare.parts();
        parts.retain(|part| {
            let (area, outline) = (part.area(), part.perimeter());
            area > LEAST_USE * width * (outline + 4.0 * width)
                && (2.0 * area > WALL_SLIVER * width * outline
                    || (guide.is_some()
                        && area > PATCH * width * width
                        && area > outline * outline / 60.0)
                    || part.rings()[0].iter().any(is_inland))
        });
        parts
    }
}

impl Stroke {
    pub(crate) fn along(points: Vec<Point>) -> Self {
        Self { points, heading: Point::new(1.0, 0.0) }
    }

    /// The segments to drive. A single point gives one that is just long enough to have the heading.
    pub fn segments(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        let single = if let [point] = self.points[..] {
            Some((point, point + self.heading * 1e-4))
        } else {
            None
        };
        self.points.windows(2).map(|step| (step[0], step[1])).chain(single)
    }
}
