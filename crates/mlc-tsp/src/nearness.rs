//! Each point's near neighbours, and a first tour.

use mlc_map::Point;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::tuning;

fn index(points: &[Point]) -> RTree<GeomWithData<[f64; 2], usize>> {
    RTree::bulk_load(
        points.iter().zip(0..).map(|(&at, i)| GeomWithData::new(at.into(), i)).collect(),
    )
}

/// For each point, the others that are nearest, in order.
pub(crate) fn neighbours(points: &[Point]) -> Vec<Vec<usize>> {
    let tree = index(points);
    let near = |point: usize| {
        let others = tree.nearest_neighbor_iter(points[point].into()).map(|other| other.data);
        others.filter(|&other| other != point).take(tuning::NEIGHBOURS).collect()
    };
    (0..points.len()).map(near).collect()
}

/// The tour that always goes on to the nearest point left.
pub(crate) fn greedy_tour(points: &[Point]) -> Vec<usize> {
    let (mut left, mut at) = (index(points), points[0]);
    let next = || {
        let nearest = left.pop_nearest_neighbor(at.into())?.data;
        at = points[nearest];
        Some(nearest)
    };
    std::iter::from_fn(next).collect()
}
