//! Fills the notches of an outline that no shortest path between given points enters.
//!
//! It is ear clipping: a corner goes if the triangle that it makes with its neighbours holds no
//! given point and no obstacle. An obstacle in the triangle would have a convex corner in it, so
//! only those corners need testing, and clipping makes no new ones.
//! So stretches of the outline can be clipped independently.

use std::ops::Range;

use mlc_map::{Point, Region};
use rayon::prelude::*;

use crate::cone::Ray;
use crate::point_grid::PointGrid;
use crate::tuning;

/// The number that marks one of the given points, as opposed to a vertex of the outline.
const GIVEN: u32 = u32::MAX;

/// The rings of a part of `region` that has the same shortest paths between any of `points`.
pub(crate) fn tighten(region: &Region, points: &[Point]) -> Vec<Vec<Point>> {
    // Each ring is followed by its first vertex again.
    let (mut vertices, mut stretches, mut blockers) = (Vec::new(), Vec::new(), Vec::new());
    for (number, ring) in region.rings().iter().enumerate() {
        let (first, end) = (vertices.len(), vertices.len() + ring.len());
        vertices.extend(ring.iter().chain(&ring[..1]));
        // The ends of stretches stay, so a ring keeps at least three vertices.
        let step = (ring.len() / 3).clamp(1, tuning::LONGEST_STRETCH);
        stretches.extend((first..end).step_by(step).map(|at| (number, at..end.min(at + step))));
        let before = |at: usize| vertices[if at == first { end } else { at } - 1];
        let juts_out = |&at: &usize| bend([before(at), vertices[at], vertices[at + 1]]) <= 0.0;
        blockers.extend((first..end).filter(juts_out).map(|at| (vertices[at], at as u32)));
    }
    blockers.extend(points.iter().map(|&point| (point, GIVEN)));
    let blockers = PointGrid::new(region.bounds(), blockers);

    let clipped: Vec<Vec<Point>> =
        stretches.par_iter().map(|(_, edges)| clip(&vertices, edges.clone(), &blockers)).collect();
    let mut rings = vec![Vec::new(); region.rings().len()];
    for (&(number, _), kept) in stretches.iter().zip(clipped) {
        rings[number].extend(kept);
    }
    rings
}

/// The first vertices of the edges that replace these.
fn clip(vertices: &[Point], edges: Range<usize>, blockers: &PointGrid) -> Vec<Point> {
    let mut kept = vec![edges.start];
    for next in edges.start + 1..=edges.end {
        while let [.., before, at] = kept[..] {
            let ear = [before, at, next].map(|at| vertices[at]);
            if bend(ear) < 0.0
                || blockers.may_hold(ear, |blocker| !(before..=next).contains(&blocker))
            {
                break;
            }
            kept.pop();
        }
        kept.push(next);
    }
    kept[..kept.len() - 1].iter().map(|&at| vertices[at]).collect()
}

/// Positive for a turn to the left, and exactly zero for none.
#[inline]
fn bend([tail, head, onward]: [Point; 3]) -> f64 {
    Ray { tail, head }.side(onward)
}
