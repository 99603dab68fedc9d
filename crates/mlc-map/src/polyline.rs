//! Paths that run straight from each point to the next.

use crate::{Point, tuning};

/// The segments of each of `paths`, in order.
pub fn segments(paths: &[Vec<Point>]) -> impl Iterator<Item = (Point, Point)> + '_ {
    paths.iter().flat_map(|path| path.windows(2).map(|step| (step[0], step[1])))
}

/// The ends of the fewest equal pieces, none over `longest`, that lead from `a` to `b`. The last is `b` itself.
pub fn subdivide(a: Point, b: Point, longest: f64) -> impl Iterator<Item = Point> {
    // A whole number of pieces must not become one more by rounding.
    let count = (a.distance(b) / longest - 1e-6).ceil().max(1.0);
    (1..count as usize).map(move |piece| a.lerp(b, piece as f64 / count)).chain([b])
}

/// `ring` as consecutive stretches that share their ends, each within `tolerance` of its chord, split as by Douglas and Peucker.
pub fn straight_stretches(ring: &[Point], tolerance: f64) -> Vec<Vec<Point>> {
    // The point farthest from any other is a true corner, so no stretch is cut in two there.
    let distance = |&index: &usize| ring[index].distance(ring[0]);
    let Some(first) = (0..ring.len()).max_by(|a, b| distance(a).total_cmp(&distance(b))) else {
        return Vec::new();
    };
    let points = [&ring[first..], &ring[..=first]].concat();
    douglas_peucker(&points, tolerance).into_iter().map(<[Point]>::to_vec).collect()
}

/// `path` without the points that it can do without and stay within `tolerance` of them all. Its ends stay.
pub fn simplify(path: &[Point], tolerance: f64) -> Vec<Point> {
    let pieces = (0..path.len().saturating_sub(1))
        .step_by(tuning::SIMPLIFIED_PIECE)
        .map(|first| &path[first..path.len().min(first + tuning::SIMPLIFIED_PIECE + 1)]);
    let stretches = pieces.flat_map(|piece| douglas_peucker(piece, tolerance));
    stretches.map(|stretch| stretch[0]).chain(path.last().copied()).collect()
}

fn douglas_peucker(points: &[Point], tolerance: f64) -> Vec<&[Point]> {
    let (mut open, mut stretches) = (vec![points], Vec::new());
    while let Some(stretch) = open.pop() {
        let last = stretch.len() - 1;
        let stray = |point: Point| point.distance_to_segment(stretch[0], stretch[last]);
        let strays = (1..last).map(|index| (stray(stretch[index]), index));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((stray, index)) if stray > tolerance => {
                open.extend([&stretch[index..], &stretch[..=index]])
            }
            _ => stretches.push(stretch),
        }
    }
    stretches
}
