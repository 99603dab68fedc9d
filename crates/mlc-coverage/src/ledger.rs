use mlc_map::{Bounds, Point, Region};
use mlc_path::{Route, Tool};

use crate::Patch;
use crate::floor::SEAM;
use crate::floor_tree::FloorTree;
use crate::patch::{Relation, relate};
use crate::swath_grid::SwathGrid;

/// A segment that alone sweeps less than this share of a tool's square only travels.
const TRAVEL_SHARE: f64 = 0.002;

/// Switching the tool off is not worth it for less than this many tool widths.
const LEAST_TRAVEL: f64 = 2.5;

/// A floor, and the swaths that sweep it.
#[derive(Debug)]
pub struct Ledger {
    tool: Tool,
    floor: FloorTree,
    grid: SwathGrid,
    swaths: Vec<Vec<Point>>,
    vacant: Vec<usize>,
}

impl Ledger {
    /// A ledger in which nothing of `floor` is swept yet.
    pub fn new(floor: &Region, tool: Tool) -> Self {
        Self {
            tool: Tool::new(tool.width + SEAM, tool.shape),
            floor: FloorTree::new(floor, tool.width),
            grid: SwathGrid::new(floor.bounds(), 2.0 * tool.width),
            swaths: Vec::new(),
            vacant: Vec::new(),
        }
    }

    /// The tool, wider by a few micrometres so that rounding leaves no slivers between passes.
    pub fn tool(&self) -> Tool {
        self.tool
    }

    /// The polygon that [`add`](Self::add) would enter for this segment.
    pub fn swath(&self, a: Point, b: Point) -> Vec<Point> {
        self.tool.swath(a, b)
    }

    /// Enters the swath from `a` to `b`, and gives its number.
    pub fn add(&mut self, a: Point, b: Point) -> usize {
        let id = self.vacant.pop().unwrap_or(self.swaths.len());
        self.swaths.resize(self.swaths.len().max(id + 1), Vec::new());
        self.swaths[id] = self.swath(a, b);
        self.grid.insert(id, &self.swaths[id]);
        id
    }

    /// Enters the swaths of whole paths.
    pub fn add_paths(&mut self, paths: &[Vec<Point>]) {
        for (a, b) in mlc_map::segments(paths) {
            self.add(a, b);
        }
    }

    /// Takes a swath out. Its number may be given to a later one.
    pub fn remove(&mut self, id: usize) {
        if let Some(swath) =
            self.swaths.get_mut(id).map(std::mem::take).filter(|swath| !swath.is_empty())
        {
            self.grid.remove(id, &swath);
            self.vacant.push(id);
        }
    }

    /// The floor inside the convex, anticlockwise `windows` that no swath sweeps but those in `ignoring`.
    pub fn bare(&self, windows: &[Vec<Point>], ignoring: &[usize]) -> Patch {
        let mut bare = Patch::default();
        for (index, window) in windows.iter().enumerate() {
            let mut open = Patch::default();
            open.push(window);
            let near = self
                .grid
                .near(window)
                .into_iter()
                .map(|id| id as usize)
                .filter(|id| !ignoring.contains(id));
            for cover in windows[..index].iter().chain(near.map(|id| &self.swaths[id])) {
                if !open.is_empty()
                    && relate(cover, window) != Relation::Apart
                    && relate(window, cover) != Relation::Apart
                {
                    open = open.without(cover);
                }
            }
            open.rings().for_each(|convex| {
                self.floor.collect(convex, Bounds::of(convex.iter().copied()), &mut bare)
            });
        }
        bare
    }

    /// Marks as travel each segment of `routes` that sweeps nothing the others do not, shortest first.
    /// A turn between two ranks is too short to count.
    pub fn mark_travel(mut self, routes: &mut [Route]) {
        let mut segments = Vec::new();
        for (number, route) in routes.iter().enumerate() {
            for (index, step) in route.points.windows(2).enumerate() {
                segments.push((
                    step[0].distance(step[1]),
                    number,
                    index,
                    self.add(step[0], step[1]),
                ));
            }
        }
        // Of two equal passes, the first is the one that sweeps.
        segments.sort_by_key(|&(length, number, index, _)| {
            ((length * 1e3).round() as u64, std::cmp::Reverse((number, index)))
        });
        for (_, number, index, id) in segments {
            let sweeps = self.bare(&self.swaths[id..=id], &[id]).area()
                > TRAVEL_SHARE * self.tool.width.powi(2);
            routes[number].sweeps[index] = sweeps;
            if !sweeps {
                self.remove(id);
            }
        }
        for route in routes {
            let mut lengths = route.points.windows(2).map(|step| step[0].distance(step[1]));
            for run in route.sweeps.chunk_by_mut(|a, b| a == b) {
                if lengths.by_ref().take(run.len()).sum::<f64>() < LEAST_TRAVEL * self.tool.width {
                    run.fill(true);
                }
            }
        }
    }
}
