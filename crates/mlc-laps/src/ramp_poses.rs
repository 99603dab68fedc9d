//! The poses of a lap that runs nearer to the wall than the vehicle could turn.
//!
//! There its nose would strike the wall if it came in steeply, and its tail if it left so. The farther out it is, the more
//! steeply it may move. So near each corner the poses stand on several *levels*, each a few times as far out as the last.
//! A lap that steps from one level to the next drives a ramp.

use std::f64::consts::TAU;

use mlc_map::Point;

use crate::ring::{LapPose, Ring};
use crate::{Laps, sides, tuning};

/// The metres of each level from a ring that is `depth` from the wall. The first is 0, and on the last the vehicle can turn.
pub(crate) fn levels(depth: f64, laps: &Laps) -> Vec<f64> {
    let side = -laps.inwards();
    let spare = depth - laps.vehicle.half_width(side);
    let top = laps.vehicle.width_to_turn_away(side) - depth;
    if top <= 0.0 || !laps.vehicle.has_outline() {
        return vec![0.0];
    }
    let top = top + tuning::SPARE_FOR_RAMPS * laps.vehicle.extent();
    let growth = (top + spare) / spare;
    let steps = growth.log(tuning::LEVEL_GROWTH).ceil().max(1.0);
    (0..=steps as usize).map(|step| spare * growth.powf(step as f64 / steps) - spare).collect()
}

/// Poses along `ring` at which the vehicle fits, in order.
pub(crate) fn along(ring: &Ring, levels: &[f64], laps: &Laps) -> Vec<LapPose> {
    let ramp = tuning::LONGEST_RAMP * laps.scale();
    // A lap round a small obstacle can only be a circle of the turning radius.
    let circle = tuning::CIRCLE_SPARE * laps.vehicle.turn_radius() - ring.length() / TAU;
    let mut poses = Vec::new();
    for side in sides::of(ring, laps) {
        for metres in places(side.length, ramp, laps.scale()) {
            let from_corner = metres.min(side.length - metres);
            let along = side.stretch.along + side.stretch.length * metres / side.length;
            // The higher a level, the nearer to the corner it is needed.
            let needed =
                (levels.len() as f64 * (1.0 - from_corner / ramp)).ceil().max(1.0) as usize;
            let needed = &levels[..needed.min(levels.len())];
            for &level in needed.iter().chain((circle > 0.0).then_some(&circle)) {
                let pose = side.start.moved(Point::new(metres, laps.inwards() * level));
                if laps.vehicle.fits(pose) {
                    poses.push(ring.at(along, pose, from_corner));
                }
            }
        }
    }
    poses.sort_by(|a, b| a.along.total_cmp(&b.along));
    poses
}

/// The metres along a side of this `length` at which to put poses: close together within a `ramp` of its ends.
fn places(length: f64, ramp: f64, scale: f64) -> Vec<f64> {
    let mut places = vec![length / 2.0];
    let mut metres = tuning::RAMP_STEP * scale / 2.0;
    loop {
        let step = scale * if metres < ramp { tuning::RAMP_STEP } else { tuning::SIDE_STEP };
        if metres + step / 2.0 > length / 2.0 {
            return places;
        }
        places.extend([metres, length - metres]);
        metres += step;
    }
}
