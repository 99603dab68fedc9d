//! The distance to the nearest wall, for millions of points that lie close together.
//!
//! The plane is cut into cells, and each cell that is visited remembers the few walls that can be
//! nearest to a point in it. Distances are exact.

use std::f64::consts::SQRT_2;
use std::ops::Range;

use mlc_map::Point;
use mlc_transit::Walls;
use rustc_hash::FxHashMap;

use crate::swaths::square_of;
use crate::tuning;

/// Two squared distances that differ by less, in square metres, are to the same corner.
const SAME_CORNER: f64 = 1e-12;

pub(crate) struct Clearance<'a> {
    walls: &'a Walls,
    range: f64,
    side: f64,
    cells: FxHashMap<[i64; 2], Range<usize>>,
    /// The cell of the last point, which is mostly that of the next too.
    last: Option<([i64; 2], Range<usize>)>,
    edges: Vec<Wall>,
}

/// A wall, in the form that needs no division to measure from.
struct Wall {
    start: Point,
    direction: Point,
    length: f64,
}

impl<'a> Clearance<'a> {
    /// Walls farther than `range` metres are of no interest.
    pub(crate) fn new(walls: &'a Walls, range: f64) -> Self {
        Self {
            walls,
            range,
            side: range / tuning::CELLS_IN_RANGE,
            cells: FxHashMap::default(),
            last: None,
            edges: Vec::new(),
        }
    }

    /// The distance to the nearest wall, negative from behind it, and that wall's nearest point. `None` if it is out of range.
    pub(crate) fn at(&mut self, point: Point) -> Option<(f64, Point)> {
        let cell = square_of(point, self.side);
        let edges = match &self.last {
            Some((last, edges)) if *last == cell => edges.clone(),
            _ => self.enter(cell),
        };
        let mut least = self.range * self.range;
        let (mut foot, mut depth) = (None, 0.0_f64);
        for &Wall { start, direction, length } in &self.edges[edges] {
            let nearest = start + direction * direction.dot(point - start).clamp(0.0, length);
            let squared = (point - nearest).dot(point - nearest);
            if squared < least + SAME_CORNER {
                // At a corner, the wall that the point is more squarely in front of tells which side it is on.
                let in_front = direction.cross(point - start);
                if squared < least - SAME_CORNER || in_front.abs() > depth.abs() {
                    least = squared;
                    foot = Some(nearest);
                    depth = in_front;
                }
            }
        }
        foot.map(|foot| (least.sqrt().copysign(depth), foot))
    }

    fn enter(&mut self, cell: [i64; 2]) -> Range<usize> {
        let edges = self.cells.get(&cell).cloned().unwrap_or_else(|| self.prepare(cell));
        self.last = Some((cell, edges.clone()));
        edges
    }

    fn prepare(&mut self, cell: [i64; 2]) -> Range<usize> {
        let centre = Point::from(cell.map(|index| (index as f64 + 0.5) * self.side));
        let half_diagonal = self.side / SQRT_2;
        let mut edges = self.walls.edges_near(centre, centre, self.range + half_diagonal);
        let distance = |&(a, b): &(Point, Point)| centre.distance_to_segment(a, b);
        let nearest = edges.iter().map(distance).fold(f64::INFINITY, f64::min);
        let farthest = (nearest + half_diagonal).min(self.range) + half_diagonal;
        edges.retain(|edge| distance(edge) <= farthest);
        let stored = self.edges.len()..self.edges.len() + edges.len();
        for (a, b) in edges {
            self.edges.push(Wall { start: a, direction: (b - a).unit(), length: a.distance(b) });
        }
        self.cells.insert(cell, stored.clone());
        stored
    }
}

#[cfg(test)]
mod tests {
    use mlc_map::{Pose, Raster, Region};

    use super::*;

    #[test]
    fn distances_are_those_of_reading_every_wall() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let raster = Raster::from_fn(20, 20, |_, _| rng.f64() > 0.1);
        let floor = Region::from_raster(&raster, 0.2, Pose::new(Point::default(), 0.3)).unwrap();
        let walls = Walls::new(&floor);
        let mut clearance = Clearance::new(&walls, 0.3);
        for point in (0..3000).map(|_| Point::new(rng.f64(), rng.f64()) * 4.0) {
            let distance =
                floor.edges().map(|(a, b)| point.distance_to_segment(a, b)).fold(9.0, f64::min);
            let expected = if floor.contains(point) { distance } else { -distance };
            match clearance.at(point) {
                Some((found, _)) => assert!((found - expected).abs() < 1e-6, "{point}"),
                None => assert!(distance >= 0.3, "{point}"),
            }
        }
    }
}
