//! Searches stacks of small shapes for those on which horizontal rank-touring is longest.

use mlc_grid::{Direction, Iop};
use mlc_map::{Map, Point, Pose};
use mlc_ranks::{Orientation, Partition};
use mlc_transit::Navigator;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::fallible::Fallible;
use crate::grid::{Grid, TOOL_WIDTH};
use crate::shape::Shape;

/// How many shapes go on from short stacks to tall ones.
const FINALISTS: usize = 6;
/// The stacks, in copies of at least four rows, that are measured for a finalist.
const HEIGHTS: [usize; 3] = [2, 4, 8];

/// How the robot moves between ranks. The paper does not say for its figure.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Moves {
    AnyAngle,
    AlongAxes,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Family {
    pub(crate) shape: Shape,
    pub(crate) stacks: Vec<Stack>,
    /// The ratio of what the two tours grow by from the second-tallest stack to the tallest.
    pub(crate) limit: f64,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Stack {
    pub(crate) copies: usize,
    pub(crate) cells: usize,
    pub(crate) by_ranks: Tour,
    pub(crate) by_cells: Tour,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Tour {
    /// In cell widths.
    pub(crate) length: f64,
    /// The path of each transition. What lies between them is a rank.
    pub(crate) transitions: Vec<Vec<[f64; 2]>>,
}

pub(crate) fn worst_family(shapes: &[Shape], moves: Moves) -> Fallible<Family> {
    // No tour grows by less than the cells added, so this bounds the limit from above.
    let promise = |shape: &Shape| {
        let [low, high] = [1, 2].map(|height| copies(shape, height));
        let [short, tall] = [low, high].map(|copies| tour(shape, copies, moves, true));
        Ok((tall?.length - short?.length) / ((high - low) as f64 * f64::from(shape.cells())))
    };
    let promises: Vec<f64> = shapes.par_iter().map(promise).collect::<Fallible<_>>()?;
    let mut order: Vec<usize> = (0..shapes.len()).collect();
    order.sort_by(|&a, &b| promises[b].total_cmp(&promises[a]));
    let mut worst: Option<Family> = None;
    for batch in order.chunks(FINALISTS) {
        let to_beat =
            |worst: &Option<Family>| worst.as_ref().map_or(0.0, |family| family.limit) + 1e-6;
        let bar = to_beat(&worst);
        let hopeful = batch.par_iter().filter(|&&index| promises[index] > bar);
        let families = hopeful.map(|&index| family(&shapes[index], moves, bar));
        for family in families.collect::<Fallible<Vec<_>>>()?.into_iter().flatten() {
            if family.limit > to_beat(&worst) {
                worst = Some(family);
            }
        }
    }
    Ok(worst.ok_or("there is no shape to search")?)
}

fn copies(shape: &Shape, height: usize) -> usize {
    height * 4_usize.div_ceil(shape.0.len())
}

/// `None` as soon as a stack shows that the limit will not pass `to_beat`.
fn family(shape: &Shape, moves: Moves, to_beat: f64) -> Fallible<Option<Family>> {
    let (mut stacks, mut limit) = (Vec::<Stack>::new(), 0.0);
    for copies in HEIGHTS.map(|height| copies(shape, height)) {
        let [by_ranks, by_cells] = [true, false].map(|ranks| tour(shape, copies, moves, ranks));
        let (by_ranks, by_cells) = (by_ranks?, by_cells?);
        if let Some(last) = stacks.last() {
            limit =
                (by_ranks.length - last.by_ranks.length) / (by_cells.length - last.by_cells.length);
            if limit <= to_beat {
                return Ok(None);
            }
        }
        stacks.push(Stack { copies, cells: by_cells.transitions.len(), by_ranks, by_cells });
    }
    Ok(Some(Family { shape: shape.clone(), stacks, limit }))
}

pub(crate) fn stack_map(shape: &Shape, copies: usize) -> Fallible<Map> {
    Ok(Map::from_raster(&shape.stack(copies), TOOL_WIDTH, Pose::default())?)
}

/// The shortest tour found of the horizontal ranks, or else of the single cells.
fn tour(shape: &Shape, copies: usize, moves: Moves, of_ranks: bool) -> Fallible<Tour> {
    let map = stack_map(shape, copies)?;
    let (navigator, Grid { iop, centres }) = (Navigator::new(&map.free)?, Grid::new(&map)?);
    let ways_of = |rank: &[usize]| match *rank {
        [first, .., last] if of_ranks => vec![vec![[first, last], [last, first]]],
        _ => rank.iter().map(|&cell| vec![[cell, cell]]).collect(),
    };
    let partition = Partition::new(&iop, |_| Orientation::Horizontal);
    let sets: Vec<Vec<[usize; 2]>> = partition.ranks().flat_map(ways_of).collect();
    let (sizes, ways): (Vec<_>, _) = (sets.iter().map(Vec::len).collect(), sets.concat());

    let steps: Vec<Vec<f64>> = match moves {
        Moves::AnyAngle => navigator.distance_matrix(&centres),
        Moves::AlongAxes => (0..iop.len()).map(|cell| grid_distances(&iop, cell)).collect(),
    };
    let order = mlc_gtsp::solve(&sizes, |a, b| steps[ways[a][1]][ways[b][0]], 0)?;
    let (mut length, mut transitions) = (0.0, Vec::new());
    for (&way, &next) in order.iter().zip(order.iter().cycle().skip(1)) {
        let ([entry, from], to) = (ways[way], ways[next][0]);
        length += (steps[entry][from] + steps[from][to]) / TOOL_WIDTH;
        let path: Vec<Point> = match moves {
            Moves::AnyAngle => navigator.path(centres[from], centres[to]).unwrap_or_default(),
            Moves::AlongAxes => {
                let nearer = |&cell: &usize| {
                    neighbours(&iop, cell).find(|&next| steps[to][next] < steps[to][cell])
                };
                std::iter::successors(Some(from), nearer).map(|cell| centres[cell]).collect()
            }
        };
        transitions.push(path.into_iter().map(Into::into).collect());
    }
    Ok(Tour { length, transitions })
}

fn neighbours(iop: &Iop, cell: usize) -> impl Iterator<Item = usize> {
    Direction::ALL.into_iter().filter_map(move |direction| iop.neighbour(cell, direction))
}

fn grid_distances(iop: &Iop, from: usize) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; iop.len()];
    let mut queue = std::collections::VecDeque::from([(from, 0.0)]);
    while let Some((cell, distance)) = queue.pop_front() {
        if distances[cell].is_infinite() {
            distances[cell] = distance;
            queue.extend(neighbours(iop, cell).map(|next| (next, distance + TOOL_WIDTH)));
        }
    }
    distances
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_strip_two_cells_wide_tends_to_three_halves() {
        // Each row costs its rank, a step up and a step back down, against its two cells.
        let family =
            worst_family(&[Shape(vec![0b11]), Shape(vec![0b111])], Moves::AlongAxes).unwrap();
        assert_eq!(family.shape, Shape(vec![0b11]));
        assert!((family.limit - 1.5).abs() < 1e-9);
    }
}
