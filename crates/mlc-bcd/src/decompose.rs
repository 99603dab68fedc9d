//! The boustrophedon decomposition: a line sweeps the region, and cells begin and end wherever the
//! number of its free stretches changes.

use std::f64::consts::PI;

use mlc_map::{Point, Pose, Region};
use rayon::prelude::*;

use crate::tuning;

/// The sweep line meets vertices less than this many metres apart as one event, so that rounding makes no slivers.
const SAME_EVENT_DISTANCE: f64 = 1e-5;

/// A polygon that each line along `angle` meets in one stretch.
pub(crate) struct Cell {
    pub(crate) outline: Vec<Point>,
    pub(crate) angle: f64,
    /// Its extent across those lines.
    pub(crate) altitude: f64,
}

/// The cells of the direction that gives the least sum of altitudes.
pub(crate) fn best_decomposition(region: &Region) -> Vec<Cell> {
    let angles = main_directions(region.edges(), tuning::SWEEP_DIRECTIONS);
    let all: Vec<_> = angles.into_par_iter().map(|angle| decompose(region, angle)).collect();
    let altitudes = |cells: &[Cell]| cells.iter().map(|cell| cell.altitude).sum::<f64>();
    all.into_iter().min_by(|a, b| altitudes(a).total_cmp(&altitudes(b))).unwrap_or_default()
}

/// For the `count` whole degrees along which most edge lies, the angle of the longest such edge.
pub(crate) fn main_directions(
    edges: impl Iterator<Item = (Point, Point)>,
    count: usize,
) -> Vec<f64> {
    let mut degrees = [(0.0, Point::default()); 180];
    for edge in edges.map(|(a, b)| b - a) {
        let degree = edge.angle().rem_euclid(PI).to_degrees().round() as usize;
        let (total, longest) = &mut degrees[degree % 180];
        *total += edge.length();
        if edge.length() > longest.length() {
            *longest = edge;
        }
    }
    degrees.sort_by(|a, b| b.0.total_cmp(&a.0));
    let heaviest = degrees.iter().filter(|(total, _)| *total > 0.0).take(count);
    heaviest.map(|(_, longest)| longest.angle()).collect()
}

/// The left and the right side of a cell, from the bottom up.
type Sides = [Vec<Point>; 2];

fn decompose(region: &Region, angle: f64) -> Vec<Cell> {
    let frame = Pose::new(region.bounds().min, angle);
    let local = region.edges().map(|(a, b)| (frame.to_local(a), frame.to_local(b)));
    let mut edges: Vec<_> = local.map(|(a, b)| if a.y < b.y { (a, b) } else { (b, a) }).collect();
    edges.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    let mut heights: Vec<f64> = edges.iter().flat_map(|(a, b)| [a.y, b.y]).collect();
    heights.sort_by(f64::total_cmp);

    let mut cells: Vec<Sides> = Vec::new();
    let mut edges = edges.into_iter().peekable();
    let mut active = Vec::new();
    // The cells that the line is in, from the left, and its stretch in each.
    let mut open: Vec<(usize, [f64; 2])> = Vec::new();
    for slab in heights.windows(2).filter(|slab| slab[1] - slab[0] > SAME_EVENT_DISTANCE) {
        let middle = slab[0].midpoint(slab[1]);
        active.extend(std::iter::from_fn(|| edges.next_if(|edge| edge.0.y < middle)));
        active.retain(|edge| edge.1.y > middle);
        active.sort_by(|&a, &b| x_at(a, middle).total_cmp(&x_at(b, middle)));
        let stretches = |y: f64| {
            active.chunks_exact(2).map(move |pair| [pair[0], pair[1]].map(|edge| x_at(edge, y)))
        };
        let bottoms: Vec<_> = stretches(slab[0]).collect();
        let below: Vec<_> = open.iter().map(|&(_, stretch)| stretch).collect();
        let advance = |(&bottom, top): (&[f64; 2], [f64; 2])| {
            // A cell goes on if its stretch and this one overlap each other, and no third.
            let cell = match only_overlap(&below, bottom) {
                Some(index) if only_overlap(&bottoms, below[index]).is_some() => open[index].0,
                _ => {
                    cells.push(Sides::default());
                    cells.len() - 1
                }
            };
            for (side, points) in cells[cell].iter_mut().enumerate() {
                extend_side(points, Point::new(bottom[side], slab[0]));
                extend_side(points, Point::new(top[side], slab[1]));
            }
            (cell, top)
        };
        open = bottoms.iter().zip(stretches(slab[1])).map(advance).collect();
    }
    let cell = |[left, right]: Sides| Cell {
        altitude: left[left.len() - 1].y - left[0].y,
        outline: right.iter().chain(left.iter().rev()).map(|&at| frame.to_world(at)).collect(),
        angle,
    };
    cells.into_iter().map(cell).collect()
}

/// The x of the line through an edge at the height `y`, which may be at or beyond its ends.
fn x_at((a, b): (Point, Point), y: f64) -> f64 {
    a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y)
}

/// Which of the ordered `stretches` overlaps this one, if just one does.
fn only_overlap(stretches: &[[f64; 2]], [left, right]: [f64; 2]) -> Option<usize> {
    let first = stretches.partition_point(|stretch| stretch[1] <= left + SAME_EVENT_DISTANCE);
    let end = stretches.partition_point(|stretch| stretch[0] < right - SAME_EVENT_DISTANCE);
    (end == first + 1).then_some(first)
}

/// Adds a point, and drops the last one if it is then no corner.
fn extend_side(side: &mut Vec<Point>, point: Point) {
    if let [.., before, last] = side[..]
        && last.distance_to_segment(before, point) < SAME_EVENT_DISTANCE
    {
        side.pop();
    }
    side.push(point);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_island_makes_four_cells_that_tile_the_room() {
        let ring = |points: [[f64; 2]; 4]| points.map(Point::from).to_vec();
        let room = ring([[0.0, 0.0], [9.0, 0.0], [9.0, 8.0], [0.0, 8.0]]);
        let island = ring([[4.0, 2.0], [6.0, 4.0], [4.0, 6.0], [2.0, 4.0]]);
        let region = Region::from_polygons(&[vec![room, island]]).unwrap();
        for angle in [0.0, 0.3, PI / 4.0, PI / 2.0] {
            let cells = decompose(&region, angle).into_iter();
            let areas: Vec<_> =
                cells.map(|cell| Region::from_windings(&[cell.outline]).area()).collect();
            assert_eq!(areas.len(), 4);
            assert!((areas.iter().sum::<f64>() - 64.0).abs() < 1e-3);
        }
    }
}
