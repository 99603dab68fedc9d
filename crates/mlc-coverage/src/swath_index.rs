use std::sync::Arc;

use mlc_map::{Bounds, Point, Region};
use mlc_path::Tool;
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::floor_tree::FloorTree;
use crate::patch::{Relation, join, relate};
use crate::shadows::shadows;
use crate::swath_grid::SwathGrid;
use crate::unswept::SEAM;
use crate::{Patch, tuning};

/// A floor and the swaths that sweep it, in a spatial index. A swath is the polygon that the tool
/// passes over along one segment. Adding or removing one, and asking what is bare in a small area,
/// look only at the swaths nearby. The wedges that a bar sweeps between two segments are not entered.
#[derive(Debug)]
pub struct SwathIndex {
    tool: Tool,
    walls: Option<Arc<Walls>>,
    floor: Arc<FloorTree>,
    grid: SwathGrid,
    swaths: Vec<Swath>,
    vacant: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Swath {
    /// Empty once the swath is removed.
    outline: Vec<Point>,
    bounds: Bounds,
    /// What is swept, in convex pieces, if walls hide some of the outline.
    visible: Option<Vec<Vec<Point>>>,
}

impl Swath {
    const REMOVED: Self = Self { outline: Vec::new(), bounds: Bounds::EMPTY, visible: None };

    fn parts(&self) -> &[Vec<Point>] {
        self.visible.as_deref().unwrap_or(std::slice::from_ref(&self.outline))
    }
}

impl SwathIndex {
    /// A swath index in which nothing of `floor` is swept yet.
    pub fn new(floor: &Region, tool: Tool) -> Self {
        Self::of_tree(Arc::new(FloorTree::new(floor, tool.width)), tool)
    }

    pub(crate) fn of_tree(floor: Arc<FloorTree>, tool: Tool) -> Self {
        Self {
            tool: Tool::new(tool.width + SEAM, tool.shape).with_offset(tool.offset),
            walls: None,
            grid: SwathGrid::new(floor.bounds(), tuning::BUCKET_SIDE * tool.width),
            floor,
            swaths: Vec::new(),
            vacant: Vec::new(),
        }
    }

    /// A copy that knows only the swaths within `bounds`, under new numbers. Elsewhere the floor may
    /// seem bare. The floor is shared, so this is quick.
    #[must_use]
    pub fn excerpt(&self, bounds: Bounds) -> Self {
        let mut excerpt = Self {
            tool: self.tool,
            walls: self.walls.clone(),
            floor: self.floor.clone(),
            grid: SwathGrid::new(bounds, tuning::BUCKET_SIDE * self.tool.width),
            swaths: Vec::new(),
            vacant: Vec::new(),
        };
        let mut near = Vec::new();
        self.grid.near(&bounds.corners(), &mut near);
        for id in near {
            excerpt.enter(self.swaths[id as usize].clone());
        }
        excerpt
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
        if shadows.is_empty() {
            return None;
        }
        let mut visible = Patch::roomy();
        visible.push(&self.swath(a, b));
        visible.subtract_all(&shadows);
        Some(visible.rings().filter(|ring| ring.len() >= 3).map(<[Point]>::to_vec).collect())
    }

    /// The square metres of floor that this segment would be the first to sweep.
    pub fn gain(&self, a: Point, b: Point) -> f64 {
        self.bare(&self.swept_parts(a, b), &[]).area()
    }

    /// Enters the swath from `a` to `b`, and gives its number.
    pub fn add(&mut self, a: Point, b: Point) -> usize {
        self.enter(self.shape(a, b))
    }

    /// Enters the swaths of many segments, and gives their numbers. It is quicker than adding each.
    pub fn add_all(&mut self, segments: &[(Point, Point)]) -> Vec<usize> {
        let shapes = segments.par_iter().with_min_len(tuning::SWATHS_PER_TASK);
        let swaths: Vec<Swath> = shapes.map(|&(a, b)| self.shape(a, b)).collect();
        swaths.into_iter().map(|swath| self.enter(swath)).collect()
    }

    /// Enters the swaths of whole paths.
    pub fn add_paths(&mut self, paths: &[Vec<Point>]) {
        self.add_all(&mlc_map::segments(paths).collect::<Vec<_>>());
    }

    fn shape(&self, a: Point, b: Point) -> Swath {
        let outline = self.swath(a, b);
        let bounds = Bounds::of(outline.iter().copied());
        Swath { outline, bounds, visible: self.visible_parts(a, b) }
    }

    fn enter(&mut self, swath: Swath) -> usize {
        let id = self.vacant.pop().unwrap_or(self.swaths.len());
        self.swaths.resize(self.swaths.len().max(id + 1), Swath::REMOVED);
        self.grid.insert(id, &swath.outline);
        self.swaths[id] = swath;
        id
    }

    /// Takes a swath out. Its number may be given to a later one.
    pub fn remove(&mut self, id: usize) {
        if let Some(swath) = self.swaths.get_mut(id)
            && !swath.outline.is_empty()
        {
            self.grid.remove(id, &swath.outline);
            *swath = Swath::REMOVED;
            self.vacant.push(id);
        }
    }

    /// The floor inside the convex, anticlockwise `windows` that no swath sweeps but those in `ignoring`.
    pub fn bare(&self, windows: &[Vec<Point>], ignoring: &[usize]) -> Patch {
        let (mut bare, mut open, mut near) = (Patch::default(), Patch::roomy(), Vec::new());
        for (index, window) in windows.iter().enumerate() {
            open.clear();
            open.push(window);
            open.subtract_all(&windows[..index]);
            self.collect_bare(&mut open, window, ignoring, &mut near, &mut bare);
        }
        bare
    }

    /// Whether `point` is floor that no swath sweeps but those in `ignoring`. A point on an edge may go either way.
    pub fn is_bare(&self, point: Point, ignoring: &[usize]) -> bool {
        let sweeps = |&id: &u32| {
            let swath = &self.swaths[id as usize];
            swath.bounds.meets(Bounds { min: point, max: point })
                && !ignoring.contains(&(id as usize))
                && swath.parts().iter().any(|part| relate(&[point], part) == Relation::Within)
        };
        !self.grid.at(point).iter().any(sweeps) && self.floor.contains(point)
    }

    /// The square metres of floor that would become bare if the swaths numbered `removed` gave way to
    /// the convex, anticlockwise polygons `added`.
    ///
    /// # Errors
    ///
    /// If that is more than `most`, which around a hole in the floor may be said a little too soon.
    /// The error is a place in or near the floor that would be lost.
    pub fn loss(&self, removed: &[usize], added: &[Vec<Point>], most: f64) -> Result<f64, Point> {
        let (mut uncovered, mut open) = (Patch::roomy(), Patch::roomy());
        let (mut lost, mut near) = (Patch::default(), Vec::new());
        let parts = || removed.iter().flat_map(|&id| self.swaths[id].parts());
        for (index, part) in parts().enumerate() {
            // Most changes are slight, so that only thin pieces need to be looked up.
            uncovered.clear();
            uncovered.push(part);
            uncovered.subtract_all(added.iter().chain(parts().take(index)));
            for piece in uncovered.rings() {
                open.clear();
                open.push(piece);
                self.collect_bare(&mut open, piece, removed, &mut near, &mut lost);
                if lost.area() > most {
                    return Err(lost.middle_of_largest());
                }
            }
        }
        Ok(lost.area())
    }

    /// Adds to `bare` the floor of `open`, which lies within `window`, that no swath sweeps but those
    /// in `ignoring`. `near` is a buffer.
    fn collect_bare(
        &self,
        open: &mut Patch,
        window: &[Point],
        ignoring: &[usize],
        near: &mut Vec<u32>,
        bare: &mut Patch,
    ) {
        let bounds = Bounds::of(window.iter().copied());
        self.grid.near(window, near);
        for id in near.iter().map(|&id| id as usize) {
            let swath = &self.swaths[id];
            if open.is_empty() {
                return;
            } else if swath.bounds.meets(bounds)
                && !ignoring.contains(&id)
                && relate(&swath.outline, window) != Relation::Apart
            {
                for part in swath.parts() {
                    open.subtract(part, swath.bounds);
                }
            }
        }
        for convex in open.rings() {
            self.floor.collect(convex, Bounds::of(convex.iter().copied()), bare);
        }
    }

    /// The numbers of the swaths that may overlap the one with this number.
    pub(crate) fn overlapping(&self, id: usize) -> Vec<u32> {
        let swath = &self.swaths[id];
        let mut near = Vec::new();
        self.grid.near(&swath.outline, &mut near);
        near.retain(|&other| self.swaths[other as usize].bounds.meets(swath.bounds));
        near
    }

    /// All the floor that is bare. It is found tile by tile, so unlike [`unswept`](crate::unswept) it
    /// spends little on the many places where nothing is.
    pub(crate) fn all_bare(&self) -> Region {
        let tiles = self.floor.tiles(tuning::TILE_SIDE * self.tool.width);
        let pieces = tiles.par_iter().flat_map_iter(|tile| {
            let bare = self.bare(&[tile.corners().to_vec()], &[]);
            bare.rings().map(<[Point]>::to_vec).collect::<Vec<_>>()
        });
        join(&pieces.collect::<Vec<_>>())
    }

    /// The floor that the swath with this number sweeps, and no other does.
    pub(crate) fn swept_only_by(&self, id: usize) -> Patch {
        self.bare(self.swaths[id].parts(), &[id])
    }
}
