//! Triangulates a region with spade, and copies the result into half-edges that are quicker to search.

use mlc_map::{Bounds, Point};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation as _};

use crate::cells::Cells;
use crate::side::{BLOCKED, HalfEdge, OUTSIDE, Side};
use crate::tuning;

type Cdt = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// The constrained Delaunay triangulation of the convex hull of a region. Its triangles are sorted by
/// the cell of their centre, so that those which are near on the floor are near in memory too.
pub(crate) struct Triangulation {
    /// Their corners are not numbered yet.
    pub(crate) half_edges: Vec<HalfEdge>,
    /// Whether each triangle is free space.
    pub(crate) is_free: Vec<bool>,
    pub(crate) cells: Cells,
    /// For each cell, a triangle in or near it.
    pub(crate) seeds: Vec<u32>,
}

/// `None` if the rings cross, or hold a coordinate that is not a number.
pub(crate) fn triangulate(rings: &[Vec<Point>]) -> Option<Triangulation> {
    let cdt = load(rings)?;
    let count = cdt.num_inner_faces();
    let bounds = Bounds::of(rings.iter().flatten().copied());
    let cells = Cells::new(bounds, (count + 1) as f64 / tuning::TRIANGLES_PER_CELL);
    let faces: Vec<_> = cdt.fixed_inner_faces().collect();
    let numbered = faces.par_iter().zip(0..count as u32).with_min_len(tuning::TRIANGLES_PER_TASK);
    let placed = numbered.map(|(&face, index)| {
        let centre = cdt.face(face).center();
        (cells.number(cells.place(Point::new(centre.x, centre.y))), index)
    });
    let (order, starts) = cells.sort(placed.collect());
    let sides_of = |&index: &u32| {
        let first = cdt.face(faces[index as usize]).adjacent_edge();
        [first, first.next(), first.prev()]
    };

    // The sides of the triangle `OUTSIDE` come first, and are the twins of those on the hull.
    let mut numbers = vec![0; cdt.num_directed_edges()];
    for (side, own) in order.iter().flat_map(sides_of).zip(3..) {
        numbers[side.index()] = own;
    }
    let outside = HalfEdge { tail: Point::default(), twin: 0, corner: BLOCKED };
    let mut half_edges = vec![outside; 3 * (count + 1)];
    let mut is_wall = vec![false; half_edges.len()];
    let triangles = half_edges[3..].par_chunks_mut(3).zip(is_wall[3..].par_chunks_mut(3));
    let triangles = triangles.zip(&order).with_min_len(tuning::TRIANGLES_PER_TASK);
    triangles.for_each(|((own, is_wall), index)| {
        for (place, side) in sides_of(index).into_iter().enumerate() {
            let tail = side.from().position();
            own[place].tail = Point::new(tail.x, tail.y);
            own[place].twin = numbers[side.rev().index()];
            is_wall[place] = side.is_constraint_edge();
        }
    });
    let is_free = free_triangles(&half_edges, &is_wall);
    let seeds = starts.into_iter().map(|start| (start + 1).min(count as u32)).collect();
    Some(Triangulation { half_edges, is_free, cells, seeds })
}

fn load(rings: &[Vec<Point>]) -> Option<Cdt> {
    let count = rings.iter().map(Vec::len).sum();
    let mut numbers = FxHashMap::with_capacity_and_hasher(count, Default::default());
    let (mut points, mut walls) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for ring in rings {
        let number = |&point: &Point| {
            let Point { x, y } = without_underflow(point);
            // Adding zero turns −0 into 0, so that the two are one vertex.
            *numbers.entry([x, y].map(|value| (value + 0.0).to_be_bytes())).or_insert_with(|| {
                points.push(Point2::new(x, y));
                points.len() - 1
            })
        };
        let vertices: Vec<usize> = ring.iter().chain(ring.first()).map(number).collect();
        let ends = vertices.windows(2).map(|ends| [ends[0], ends[1]]);
        walls.extend(ends.filter(|[from, to]| from != to));
    }
    drop(numbers);
    let mut crosses = false;
    let cdt = Cdt::try_bulk_load_cdt(points, walls, |_| crosses = true);
    if crosses { None } else { cdt.ok() }
}

/// Which triangles are free space, by a flood fill from outside. Crossing a wall switches between
/// obstacle and free space.
fn free_triangles(half_edges: &[HalfEdge], is_wall: &[bool]) -> Vec<bool> {
    let mut is_free = vec![false; half_edges.len() / 3];
    let mut seen = is_free.clone();
    seen[OUTSIDE] = true;
    let edge = |number: u32| Side::new(half_edges, number);
    let mut entries: Vec<u32> = (3..half_edges.len() as u32)
        .filter(|&side| edge(side).rev().triangle() == OUTSIDE)
        .collect();
    while let Some(entry) = entries.pop().map(edge) {
        if !std::mem::replace(&mut seen[entry.triangle()], true) {
            is_free[entry.triangle()] =
                is_free[entry.rev().triangle()] != is_wall[entry.number() as usize];
            entries.extend([entry.next(), entry.prev()].map(|exit| exit.rev().number()));
        }
    }
    is_free
}

/// Exact side tests fail on coordinates that are all but zero, so those become zero.
pub(crate) fn without_underflow(point: Point) -> Point {
    let Point2 { x, y } = spade::mitigate_underflow(Point2::new(point.x, point.y));
    Point::new(x, y)
}
