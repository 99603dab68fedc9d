//! The navigation mesh: the triangles of a region, with what searches need to know of them.

use mlc_map::Point;

use crate::cells::Cells;

use crate::dead_ends::DeadEnds;
use crate::side::{BLOCKED, HalfEdge, OUTSIDE, Side};
use crate::triangulation::{Triangulation, triangulate, without_underflow};

/// The region's rings cross, or hold a coordinate that is not a number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the outline of the free space crosses itself; repair the map's polygons")]
#[non_exhaustive]
pub struct MeshError;

pub(crate) struct Mesh {
    half_edges: Vec<HalfEdge>,
    cells: Cells,
    /// For each cell, a triangle in or near it.
    seeds: Vec<u32>,
    pub(crate) dead_ends: DeadEnds,
    /// For each corner, the last side of its fan clockwise, and the last anticlockwise.
    fan_ends: Vec<[u32; 2]>,
}

impl Mesh {
    pub(crate) fn new(rings: &[Vec<Point>]) -> Result<Self, MeshError> {
        let Triangulation { mut half_edges, is_free, cells, seeds } =
            triangulate(rings).ok_or(MeshError)?;
        let fan_ends = number_corners(&mut half_edges, &is_free);
        let mesh = Self { half_edges, cells, seeds, dead_ends: DeadEnds::default(), fan_ends };
        let portals = mesh.edges().filter(|side| side.is_free() && side.rev().is_free());
        Ok(Self { dead_ends: DeadEnds::new(is_free.len(), portals), ..mesh })
    }

    pub(crate) fn corners(&self) -> usize {
        self.fan_ends.len()
    }

    /// The last triangle of the [fan](Side::fan) from `first`. It is looked up, since one corner may have hundreds.
    #[inline]
    pub(crate) fn last_of_fan(&self, first: Side, anticlockwise: bool) -> Side<'_> {
        self.edge(self.fan_ends[first.corner()][usize::from(anticlockwise)])
    }

    #[inline]
    pub(crate) fn edge(&self, number: u32) -> Side<'_> {
        Side::new(&self.half_edges, number)
    }

    /// Every side of every triangle, in the order of their numbers.
    pub(crate) fn edges(&self) -> impl ExactSizeIterator<Item = Side<'_>> {
        (0..self.half_edges.len() as u32).map(|number| self.edge(number))
    }

    #[inline]
    pub(crate) fn sides(&self, triangle: usize) -> [Side<'_>; 3] {
        [0, 1, 2].map(|place| self.edge((3 * triangle + place) as u32))
    }

    /// A side of each free triangle that holds `point`.
    pub(crate) fn locate(&self, point: Point) -> Vec<Side<'_>> {
        let point = without_underflow(point);
        let Some(triangle) = self.walk_to(point) else { return Vec::new() };
        let own = self.sides(triangle);
        let mut sides = if let Some(spoke) = own.into_iter().find(|side| side.tail() == point) {
            spokes_around(spoke)
        } else if let Some(side) = own.into_iter().find(|&side| side.depth(point) == 0.0) {
            vec![side, side.rev()]
        } else {
            vec![own[0]]
        };
        sides.retain(|side| side.is_free());
        sides
    }

    /// A triangle that holds `point`, by the remembering stochastic walk of Devillers, Pion and Teillaud (2002).
    fn walk_to(&self, point: Point) -> Option<usize> {
        let seed = self.seeds[self.cells.number(self.cells.place(point))] as usize;
        if seed == OUTSIDE || !point.is_in_range() {
            return None;
        }
        let is_exit = |&side: &Side| side.depth(point) < 0.0;
        let mut triangle = seed;
        let mut exit = self.sides(seed).into_iter().find(is_exit);
        let mut coin = fastrand::Rng::with_seed(0);
        while let Some(entry) = exit.map(Side::rev) {
            triangle = entry.triangle();
            if triangle == OUTSIDE {
                return None;
            }
            // A walk that always prefers the same side can go round in a circle.
            let (next, prev) = (entry.next(), entry.prev());
            exit = if coin.bool() { [next, prev] } else { [prev, next] }.into_iter().find(is_exit);
        }
        Some(triangle)
    }
}

/// All sides that leave the tail of `first`, free or not.
fn spokes_around(first: Side) -> Vec<Side> {
    let mut spokes = vec![first];
    for anticlockwise in [true, false] {
        let mut spoke = first.turned(anticlockwise);
        while spoke.triangle() != OUTSIDE {
            if spoke.number() == first.number() {
                return spokes;
            }
            spokes.push(spoke);
            spoke = spoke.turned(anticlockwise);
        }
    }
    spokes
}

/// Gives each side of a free triangle the number of the corner at its tail, and returns the ends of each corner's fan.
fn number_corners(half_edges: &mut [HalfEdge], is_free: &[bool]) -> Vec<[u32; 2]> {
    const UNNUMBERED: u32 = BLOCKED - 1;
    for (number, side) in half_edges.iter_mut().enumerate() {
        if is_free[number / 3] {
            side.corner = UNNUMBERED;
        }
    }
    let (mut fan_ends, mut fan) = (Vec::new(), Vec::new());
    for number in 0..half_edges.len() {
        if half_edges[number].corner == UNNUMBERED {
            let first = Side::new(half_edges, number as u32);
            let ends = [false, true].map(|anticlockwise| {
                fan.extend(first.fan(anticlockwise).map(Side::number));
                fan[fan.len() - 1]
            });
            for side in fan.drain(..) {
                half_edges[side as usize].corner = fan_ends.len() as u32;
            }
            fan_ends.push(ends);
        }
    }
    fan_ends
}
