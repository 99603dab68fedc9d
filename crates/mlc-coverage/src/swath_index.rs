use std::sync::Arc;

use mlc_map::{Bounds, Point, Region};
use mlc_path::Tool;
use mlc_transit::Walls;

use crate::Patch;
use crate::floor_tree::FloorTree;
use crate::patch::{Relation, relate};
use crate::shadows::shadows;
use crate::swath_grid::SwathGrid;
use crate::unswept::SEAM;

/// A floor and the swaths that sweep it, in a spatial index. A swath is the polygon that the tool
/// passes over along one segment. Adding or removing one, and asking what is bare in a small area,
/// look only at the swaths nearby. The wedges that a bar sweeps between two segments are not entered.
#[derive(Debug)]
pub struct SwathIndex {
    tool: Tool,
    walls: Option<Arc<Walls>>,
    floor: FloorTree,
    grid: SwathGrid,
    swaths: Vec<Swath>,
    vacant: Vec<usize>,
}

#[derive(Debug, Default)]
struct Swath {
    /// Empty once the swath is removed.
    outline: Vec<Point>,
    /// What is swept, in convex pieces, if walls hide some of the outline.
    visible: Option<Vec<Vec<Point>>>,
}

impl Swath {
    fn parts(&self) -> &[Vec<Point>] {
        self.visible.as_deref().unwrap_or(std::slice::from_ref(&self.outline))
    }
}

impl SwathIndex {
    /// A swath index in which nothing of `floor` is swept yet.
    pub fn new(floor: &Region, tool: Tool) -> Self {
        Self {
            tool: Tool::new(tool.width + SEAM, tool.shape).with_offset(tool.offset),
            walls: None,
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

    /// Keeps the swaths that are added from now on from reaching through `walls`.
    #[must_use]
    pub fn blocked_by(self, walls: Option<&Arc<Walls>>) -> Self {
        Self { walls: walls.cloned(), ..self }
    }

    /// The polygon that the tool passes over on this segment, walls or no walls.
    pub fn swath(&self, a: Point, b: Point) -> Vec<Point> {
        self.tool.swath(a, b)
    }

    /// What [`add`](Self::add) would enter for this segment, in convex pieces: the swath, less what walls hide.
    pub fn swept_parts(&self, a: Point, b: Point) -> Vec<Vec<Point>> {
        self.visible_parts(a, b).unwrap_or_else(|| vec![self.swath(a, b)])
    }

    fn visible_parts(&self, a: Point, b: Point) -> Option<Vec<Vec<Point>>> {
        let shadows = shadows(self.walls.as_ref()?, self.tool, a, b);
        (!shadows.is_empty()).then(|| {
            let mut whole = Patch::default();
            whole.push(&self.swath(a, b));
            let visible = shadows.iter().fold(whole, |rest, shadow| rest.without(shadow));
            visible.rings().filter(|ring| ring.len() >= 3).map(<[Point]>::to_vec).collect()
        })
    }

    /// The square metres of floor that this segment would be the first to sweep.
    pub fn gain(&self, a: Point, b: Point) -> f64 {
        self.bare(&self.swept_parts(a, b), &[]).area()
    }

    /// Enters the swath from `a` to `b`, and gives its number.
    pub fn add(&mut self, a: Point, b: Point) -> usize {
        let id = self.vacant.pop().unwrap_or(self.swaths.len());
        self.swaths.resize_with(self.swaths.len().max(id + 1), Swath::default);
        self.swaths[id] = Swath { outline: self.swath(a, b), visible: self.visible_parts(a, b) };
        self.grid.insert(id, &self.swaths[id].outline);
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
            self.swaths.get_mut(id).map(std::mem::take).filter(|swath| !swath.outline.is_empty())
        {
            self.grid.remove(id, &swath.outline);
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
            for cover in windows[..index].iter().chain(near.flat_map(|id| self.swaths[id].parts()))
            {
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

    /// The floor that the swath with this number sweeps, and no other does.
    pub(crate) fn swept_only_by(&self, id: usize) -> Patch {
        self.bare(self.swaths[id].parts(), &[id])
    }
}
