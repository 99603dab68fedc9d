use std::sync::{Arc, OnceLock};

use mlc_map::{Point, Region};
use mlc_path::{Plan, Route, SAFETY_TOLERANCE, Tool, ToolShape};
use mlc_transit::Walls;

use crate::floor_tree::FloorTree;
use crate::{SwathIndex, tuning, unswept};

/// Dilating by the whole radius would collapse each arc of the erosion into its centre, which is slow.
/// So it stops this many metres short.
const SHORT_OF_RADIUS: f64 = 1e-5;
/// The polygon of a round tool lies inside its circle. Enlarged by this factor, it holds the circle.
const ROUNDED_UP: f64 = 1.01;

/// The floor that a robot is asked to sweep, and the part that it can.
#[derive(Clone, Debug)]
pub struct Floor {
    /// The free space less the keep-outs.
    pub(crate) allowed: Arc<Region>,
    pub(crate) asked: Region,
    coverable: Region,
    walls: Arc<Walls>,
    /// The width of the tool.
    width: f64,
    /// The coverable floor, for swath indexes. The first of them builds it.
    tree: OnceLock<Arc<FloorTree>>,
}

impl Floor {
    /// The floor of `allowed`, within `zone` if there is one, that a tool of this `width` touches
    /// from `config_space`: the places that the centre of a robot of this `radius` can get to.
    /// Floor that it touches only through a wall is not coverable.
    pub fn new(
        allowed: &Region,
        zone: Option<&Region>,
        config_space: &Region,
        radius: f64,
        width: f64,
    ) -> Self {
        let walls = Arc::new(Walls::new(allowed));
        let coverable = if radius <= SAFETY_TOLERANCE {
            config_space.clone()
        } else if width / 2.0 <= radius + SAFETY_TOLERANCE {
            config_space.dilated((width / 2.0).min(radius - SHORT_OF_RADIUS), tuning::ARC_TOLERANCE)
        } else {
            let parts = config_space.parts();
            let is_entered =
                |room: &Region| parts.iter().any(|part| room.contains(part.rings()[0][0]));
            let rooms = Region::from_parts(allowed.parts().into_iter().filter(is_entered));
            let touched =
                config_space.dilated(width / 2.0, tuning::ARC_TOLERANCE).intersection(&rooms);
            touched.difference(&hidden(&touched, &walls, config_space, radius, width))
        };
        let (asked, coverable) = match zone {
            Some(zone) => (allowed.intersection(zone), coverable.intersection(zone)),
            None => (allowed.clone(), coverable),
        };
        Self {
            allowed: Arc::new(allowed.clone()),
            asked,
            coverable,
            walls,
            width,
            tree: OnceLock::new(),
        }
    }

    /// The floors of several areas as one, inside the walls of `allowed`.
    #[doc(hidden)]
    pub fn joined(floors: &[Self], allowed: &Region) -> Self {
        let union = |part: fn(&Self) -> &Region| {
            let rings = floors.iter().flat_map(|floor| part(floor).rings()).cloned();
            Region::from_windings(&rings.collect::<Vec<_>>())
        };
        let width = floors.iter().map(|floor| floor.width).fold(0.0, f64::max);
        Self {
            allowed: Arc::new(allowed.clone()),
            asked: union(|floor| &floor.asked),
            coverable: union(|floor| &floor.coverable),
            walls: Arc::new(Walls::new(allowed)),
            width,
            tree: OnceLock::new(),
        }
    }

    /// The floor that can be swept.
    pub fn coverable(&self) -> &Region {
        &self.coverable
    }

    /// The walls that the tool does not reach through.
    pub fn walls(&self) -> &Arc<Walls> {
        &self.walls
    }

    /// A swath index of the coverable floor, blocked by its walls. After the first, each is quick to make.
    pub fn swath_index(&self, tool: Tool) -> SwathIndex {
        // The tree is built outside the lock, since building it shares work with threads that may want it too.
        let tree = self.tree.get().cloned().unwrap_or_else(|| {
            let built = Arc::new(FloorTree::new(&self.coverable, self.width));
            self.tree.get_or_init(|| built).clone()
        });
        SwathIndex::of_tree(tree, tool).blocked_by(Some(&self.walls))
    }

    /// The floor that was asked for and cannot be swept.
    pub fn unreachable(&self) -> Region {
        self.asked.difference(&self.coverable)
    }

    /// Fills in all the figures of `plan` that follow from its routes, and gives the floor that it misses.
    /// Segments that only travel sweep nothing. One figure is left to [`measure_beyond_body`](Self::measure_beyond_body).
    pub fn measure(&self, plan: &mut Plan) -> Region {
        let sweeping = plan.routes.iter().flat_map(Route::sweeping_segments);
        let sweeping = sweeping.chain(mlc_map::segments(&plan.driven));
        let missed = self.unswept_by(plan.tool, sweeping.collect());
        plan.measure_routes();
        let area = self.coverable.area();
        let report = &mut plan.report;
        report.coverable_area = area;
        report.unreachable_area = (self.asked.area() - area).max(0.0);
        report.coverage = self.coverage(&missed);
        report.sweep_ratio = if area > 0.0 { report.length * plan.tool.width / area } else { 0.0 };
        missed
    }

    fn unswept_by(&self, tool: Tool, segments: Vec<(Point, Point)>) -> Region {
        if self.suits_tiles(tool, &segments) {
            let mut swath_index = self.swath_index(tool);
            swath_index.add_all(&segments);
            swath_index.all_bare()
        } else {
            unswept(&self.coverable, tool, Some(&self.walls), segments.into_iter())
        }
    }

    /// Whether what `segments` miss is quicker to find tile by tile than by uniting their swaths.
    fn suits_tiles(&self, tool: Tool, segments: &[(Point, Point)]) -> bool {
        let count = segments.len() as f64;
        let length: f64 = segments.iter().map(|(a, b)| a.distance(*b)).sum();
        let size = self.coverable.bounds().size() * (1.0 / tool.width);
        tool.is_plain()
            && segments.len() >= tuning::MANY_SEGMENTS
            && tuning::MEAN_LENGTHS_FOR_TILES.contains(&(length / count / tool.width))
            && (size.x + 1.0) * (size.y + 1.0) <= tuning::MOST_SQUARES_PER_SEGMENT * count
    }

    /// The share of the coverable floor that is not `missed`.
    pub(crate) fn coverage(&self, missed: &Region) -> f64 {
        let area = self.coverable.area();
        if area > 0.0 { (1.0 - missed.area() / area).clamp(0.0, 1.0) } else { 1.0 }
    }
}

/// The part of `floor` that a round tool of this `width` gets to from `config_space` only through a wall.
fn hidden(floor: &Region, walls: &Walls, config_space: &Region, radius: f64, width: f64) -> Region {
    // No wall can stand between the robot and the floor under its own body.
    let beyond_body =
        floor.difference(&config_space.dilated(radius - SHORT_OF_RADIUS, tuning::ARC_TOLERANCE));
    let is_sizeable =
        |part: &Region| 2.0 * part.area() > tuning::LEAST_HIDDEN_DEPTH * width * part.perimeter();
    let doubtful = Region::from_parts(beyond_body.parts().into_iter().filter(is_sizeable));
    let outline = Walls::new(&doubtful);
    let tool = Tool::new(ROUNDED_UP * width + 4.0 * tuning::ARC_TOLERANCE, ToolShape::Round);
    let near = config_space.edges().filter(|&(a, b)| !outline.is_clear(a, b, tool.width / 2.0));
    unswept(&doubtful, tool, Some(walls), near)
}
