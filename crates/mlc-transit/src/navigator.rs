use mlc_map::{Point, Region};
use rayon::prelude::*;

use crate::goals::{self, WayToGoal};
use crate::mesh::{Mesh, MeshError};
use crate::search::Bend;
use crate::tighten::tighten;
use crate::walls::Walls;
use crate::wavefronts::Wavefronts;

/// A straight line this near a wall, in metres, is left to the exact search.
const GRAZE: f64 = 2e-7;

/// Finds shortest paths within a region.
///
/// The ends of a path must be in the region. [`contains`](Self::contains) tells, and
/// [`nearest_inside`](Self::nearest_inside) moves a point there.
pub struct Navigator {
    walls: Walls,
    mesh: Mesh,
}

/// The shortest paths from one point to many.
#[derive(Clone, Debug)]
pub struct PathTree {
    goals: Vec<Point>,
    bends: Vec<Bend>,
    arrivals: Vec<WayToGoal>,
}

impl Navigator {
    /// Indexes and triangulates `region`.
    ///
    /// # Errors
    ///
    /// If the rings of `region` cross each other, or hold a coordinate that is not a number.
    pub fn new(region: &Region) -> Result<Self, MeshError> {
        Self::of_rings(region.rings(), region)
    }

    /// A navigator for paths between `points` alone, which are as short as in `region`.
    ///
    /// It knows only a part of the region, without the notches that no such path enters. With points
    /// spread over a map of pixels, that is several times quicker to build and to search.
    ///
    /// # Errors
    ///
    /// If the rings of `region` cross each other, or hold a coordinate that is not a number.
    pub fn between(region: &Region, points: &[Point]) -> Result<Self, MeshError> {
        Self::of_rings(&tighten(region, points), region)
    }

    fn of_rings(rings: &[Vec<Point>], region: &Region) -> Result<Self, MeshError> {
        let (mesh, walls) = rayon::join(|| Mesh::new(rings), || Walls::of_rings(rings, region));
        Ok(Self { walls, mesh: mesh? })
    }

    /// The region's boundary.
    pub fn walls(&self) -> &Walls {
        &self.walls
    }

    /// Whether `point` is in the region or on its boundary.
    pub fn contains(&self, point: Point) -> bool {
        !self.mesh.locate(point).is_empty()
    }

    /// `point` if it is in the region, and otherwise a point 0.02 mm inside the nearest boundary.
    pub fn nearest_inside(&self, point: Point) -> Option<Point> {
        const NUDGE: f64 = 2e-5;
        if self.contains(point) {
            return Some(point);
        }
        let foot = self.walls.nearest(point)?;
        let inwards = (foot - point).angle();
        // Straight inwards first, then ever farther to each side (in radians), in case of a sharp
        // corner.
        let turns = [0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5, 2.3, -2.3, 3.1];
        let near = turns.into_iter().map(|turn| foot + Point::from_angle(inwards + turn) * NUDGE);
        let (a, b) = self.walls.nearest_edge(foot)?;
        let vertex = if a.distance(foot) <= b.distance(foot) { a } else { b };
        near.chain([foot, vertex]).find(|&candidate| self.contains(candidate))
    }

    /// Whether the straight line from `a` to `b` touches no wall.
    pub fn sees(&self, a: Point, b: Point) -> bool {
        self.walls.is_clear(a, b, GRAZE)
    }

    /// A shortest path, both ends included, if there is any.
    pub fn path(&self, from: Point, to: Point) -> Option<Vec<Point>> {
        self.path_within(from, to, f64::INFINITY)
    }

    /// As [`path`](Self::path), but gives up early on a detour longer than `limit` metres.
    pub fn path_within(&self, from: Point, to: Point, limit: f64) -> Option<Vec<Point>> {
        if self.sees(from, to) {
            return Some(vec![from, to]);
        }
        let tree = self.search(from, &[to], limit);
        if tree.distance(0) <= limit { tree.path(0) } else { None }
    }

    /// The length of a shortest path, or infinity if there is none.
    pub fn distance(&self, from: Point, to: Point) -> f64 {
        if self.sees(from, to) {
            from.distance(to)
        } else {
            self.paths_from(from, &[to]).distance(0)
        }
    }

    /// Shortest paths to all of `goals`, in one search.
    pub fn paths_from(&self, from: Point, goals: &[Point]) -> PathTree {
        self.search(from, goals, f64::INFINITY)
    }

    fn search(&self, from: Point, goals: &[Point], limit: f64) -> PathTree {
        let (bends, arrivals) = goals::search(&self.mesh, from, goals, limit);
        PathTree { goals: goals.to_vec(), bends, arrivals }
    }

    /// The complete transition graph: the distance between every two of `points`, row by row.
    pub fn distance_matrix(&self, points: &[Point]) -> Vec<Vec<f64>> {
        let earlier = |row: usize| {
            let tree = self.paths_from(points[row], &points[..row]);
            (0..row).map(|goal| tree.distance(goal)).chain([0.0]).collect::<Vec<_>>()
        };
        let lower: Vec<Vec<f64>> = (0..points.len()).into_par_iter().map(earlier).collect();
        (0..points.len())
            .map(|a| (0..points.len()).map(|b| lower[a.max(b)][a.min(b)]).collect())
            .collect()
    }

    /// Prepares to search from all of `points` at once, provided that all are in the region.
    #[doc(hidden)]
    pub fn wavefronts<'a>(&'a self, points: &'a [Point]) -> Option<Wavefronts<'a>> {
        let located: Vec<_> = points.par_iter().map(|&point| self.mesh.locate(point)).collect();
        if located.iter().any(Vec::is_empty) {
            return None;
        }
        let numbered =
            (0..).zip(located).flat_map(|(point, sides)| std::iter::repeat(point).zip(sides));
        Some(Wavefronts::new(&self.mesh, points, numbered.collect()))
    }

    #[doc(hidden)]
    pub fn race<'a>(&'a self, points: &'a [Point]) -> Option<Wavefronts<'a>> {
        self.wavefronts(points)
    }
}

impl PathTree {
    /// The length of the path to goal number `goal`, or infinity if there is none.
    ///
    /// # Panics
    ///
    /// If `goal` is not an index into the goals that were searched for.
    pub fn distance(&self, goal: usize) -> f64 {
        self.arrivals[goal].map_or(f64::INFINITY, |(length, _)| length)
    }

    /// The path to goal number `goal`, both ends included, if there is any.
    ///
    /// # Panics
    ///
    /// If `goal` is not an index into the goals that were searched for.
    pub fn path(&self, goal: usize) -> Option<Vec<Point>> {
        let (_, mut bend) = self.arrivals[goal]?;
        let mut path = vec![self.goals[goal]];
        while bend != 0 {
            path.push(self.bends[bend as usize].at);
            bend = self.bends[bend as usize].previous;
        }
        path.push(self.bends[0].at);
        path.reverse();
        Some(path)
    }
}
