//! Chooses the poses that each pose may lead to.
//!
//! The nearest ones would all be straight ahead, and leave no way to turn round. So the others are
//! sorted by where they lie and which way they face, and the cheapest few of each sort are taken.

use std::f64::consts::TAU;

use mlc_curves::{Curve, shortest_turn};
use mlc_map::Pose;
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::{Vehicle, tuning};

/// For each pose from the `first` on, its neighbours, each with an estimate of the cost of getting there.
pub(crate) fn choose(
    poses: &[Pose],
    first: usize,
    vehicle: &Vehicle,
    range: f64,
) -> Vec<Vec<(usize, f64)>> {
    let place = |number: usize| GeomWithData::new(<[f64; 2]>::from(poses[number].origin()), number);
    let tree = RTree::bulk_load((0..poses.len()).map(place).collect());
    let headings: Vec<f64> = poses.iter().map(Pose::angle).collect();
    let neighbours_of = |(number, &from): (usize, &Pose)| {
        let mut sorts =
            [[(usize::MAX, f64::INFINITY); tuning::TAKEN_OF_EACH_SORT]; 4 * tuning::SECTORS];
        let near = tree.locate_within_distance(from.origin().into(), range * range);
        for other in near.map(|found| found.data).filter(|&other| other != number) {
            let at = from.to_local(poses[other].origin());
            let turn = shortest_turn(headings[other] - headings[number]);
            let sectors = tuning::SECTORS as f64;
            let sector = (turn / TAU * sectors + sectors + 0.5) as usize % tuning::SECTORS;
            let quadrant = 2 * usize::from(at.x < 0.0) + usize::from(at.y < 0.0);
            let best = &mut sorts[4 * sector + quadrant];
            let least = at.length().max(vehicle.turn_radius() * turn.abs());
            if least < best[tuning::TAKEN_OF_EACH_SORT - 1].1
                && let Some(estimate) = estimate(from, poses[other], least, vehicle)
                && let Some(place) = best.iter().position(|kept| estimate < kept.1)
            {
                best[place..].rotate_right(1);
                best[place] = (other, estimate);
            }
        }
        // A vehicle that may reverse has neighbours on all sides, and its curves are dear to test.
        let taken = if vehicle.may_reverse() { 1 } else { tuning::TAKEN_OF_EACH_SORT };
        let cheapest = sorts.into_iter().flat_map(|sort| sort.into_iter().take(taken));
        cheapest.filter(|kept| kept.1.is_finite()).collect()
    };
    poses.par_iter().enumerate().skip(first).map(neighbours_of).collect()
}

/// About what it costs to get from one pose to another, unless that takes most of a full loop. `least` is a lower bound.
fn estimate(from: Pose, to: Pose, least: f64, vehicle: &Vehicle) -> Option<f64> {
    let radius = vehicle.turn_radius();
    let step = to.origin() - from.origin();
    if radius == 0.0 || vehicle.may_reverse() {
        // Reeds-Shepp curves are too slow to find for so many pairs. What makes them long is moving sideways.
        let sideways = from.direction().cross(step).abs().min(to.direction().cross(step).abs());
        let is_behind = step.dot(from.direction()) < 0.0 && step.dot(to.direction()) < 0.0;
        let backing =
            if is_behind && radius > 0.0 { 2.0 * vehicle.gear_change_cost() } else { 0.0 };
        return Some(least + sideways + backing);
    }
    let inside_a_circle = |pose: Pose, point| {
        let local = pose.to_local(point);
        local.x * local.x + (local.y.abs() - radius).powi(2) < 0.99 * radius * radius
    };
    let is_behind = step.dot(from.direction()) < 0.0 && step.dot(to.direction()) < 0.0;
    if is_behind || inside_a_circle(from, to.origin()) || inside_a_circle(to, from.origin()) {
        return None;
    }
    let curves = vehicle.forward_curves(from, to);
    let shortest = curves.iter().map(Curve::length).fold(f64::INFINITY, f64::min);
    (shortest < step.length() + 0.75 * TAU * radius).then_some(shortest)
}
