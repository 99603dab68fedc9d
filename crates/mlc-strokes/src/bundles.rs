//! Chooses a bundle: a few neighbouring lanes, to be taken up and laid again together.

use fastrand::Rng;
use mlc_map::{Bounds, Point, Pose};

use crate::{Stroke, tuning};

/// The numbers of some of `lanes` at random, around number `seed` and with it, in order.
pub(crate) fn choose(lanes: &[Stroke], seed: usize, width: f64, rng: &mut Rng) -> Vec<usize> {
    if rng.f64() < tuning::STACK_SHARE {
        stack(lanes, seed, width, rng.f64(), rng.usize(2..=tuning::HIGHEST_STACK))
    } else {
        let end = lanes[seed].ends()[usize::from(rng.bool())];
        around(lanes, end, width * (1.0 + (tuning::WIDEST_RADIUS - 1.0) * rng.f64()))
    }
}

/// The lanes that come within `radius` metres of `centre`. Laying them again moves the border between
/// those that run different ways.
fn around(lanes: &[Stroke], centre: Point, radius: f64) -> Vec<usize> {
    let is_near = |&number: &usize| {
        let [a, b] = lanes[number].ends();
        centre.distance_to_segment(a, b) < radius
    };
    (0..lanes.len()).filter(is_near).collect()
}

/// Up to `most` parallel lanes, each beside another for at least `share` of the length of both. Where
/// they reach from wall to wall, laying them again may need one fewer.
fn stack(lanes: &[Stroke], seed: usize, width: f64, share: f64, most: usize) -> Vec<usize> {
    let frame = Pose::new(lanes[seed].points[0], lanes[seed].heading.angle());
    let swath = |number: usize| {
        (number, Bounds::of(lanes[number].ends().map(|end| frame.to_local(end))).grown(width / 2.0))
    };
    let is_parallel = |&number: &usize| {
        lanes[number].heading.cross(frame.direction()).abs() < tuning::PARALLEL_LANES
    };
    let mut others: Vec<_> = (0..lanes.len())
        .filter(|&number| number != seed)
        .filter(is_parallel)
        .map(swath)
        .filter(|(_, swath)| swath.min.y.abs() <= most as f64 * width)
        .collect();
    let (mut stack, mut done) = (vec![swath(seed)], 0);
    while stack.len() < most
        && let Some(&(_, own)) = stack.get(done)
    {
        stack.extend(others.extract_if(.., |(_, other)| {
            let beside = own.max.x.min(other.max.x) - own.min.x.max(other.min.x);
            own.grown(tuning::SIDE_BY_SIDE * width).meets(*other)
                && beside >= share * own.size().x.max(other.size().x)
        }));
        done += 1;
    }
    let mut numbers: Vec<usize> = stack.iter().take(most).map(|&(number, _)| number).collect();
    numbers.sort_unstable();
    numbers
}
