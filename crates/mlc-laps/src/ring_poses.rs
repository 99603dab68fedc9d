//! The poses of a lap that runs far enough from the wall for the vehicle to turn.

use std::f64::consts::{FRAC_PI_2, TAU};

use mlc_map::{Point, Pose};

use crate::ring::{LapPose, Ring};
use crate::{Laps, tuning};

/// Poses along `ring` at which the vehicle fits, in order.
pub(crate) fn along(ring: &Ring, laps: &Laps) -> Vec<LapPose> {
    let (radius, inwards) = (laps.vehicle.turn_radius(), laps.inwards());
    let step = (radius / 2.0).max(laps.spacing() / 4.0);
    // A lap round a small obstacle can only be a circle of the turning radius.
    let circle =
        (ring.length() < TAU * radius).then(|| tuning::CIRCLE_SPARE * radius - ring.length() / TAU);
    let mut poses = Vec::new();
    for (level, tolerance) in tuning::RING_TOLERANCES.into_iter().enumerate() {
        let stretches = ring.stretches(tolerance * laps.tool.width);
        let chord = |index: usize| stretches[index % stretches.len()].chord();
        for (index, part) in stretches.iter().enumerate() {
            let stretch = &part.points;
            let (ahead, length) = (chord(index).unit(), chord(index).length());
            let aside = ahead.left() * inwards;
            // The line moves in until the whole stretch is on its outer side.
            let shift =
                stretch.iter().map(|&point| (point - stretch[0]).dot(aside)).fold(0.0, f64::max);
            let (before, after) = (chord(index + stretches.len() - 1), chord(index + 1));
            let turns = [before.angle_to(ahead), ahead.angle_to(after)];
            let mut offsets = vec![0.0];
            if radius > 0.0 && length < step && turns.iter().all(|turn| turn * inwards < 0.0) {
                offsets.push(tuning::OBSTACLE_SWING * radius);
            }
            offsets.extend(circle);
            let is_new = level == 0 || stretch.len() > 2;
            if is_new && length > 0.0 {
                for metres in places(length, turns, step, laps) {
                    for offset in &offsets {
                        let at = stretch[0] + ahead * metres + aside * (shift + offset);
                        let pose = Pose::new(at, ahead.angle());
                        let along = part.along + part.length * metres / length;
                        poses.push(ring.at(along, pose, metres.min(length - metres)));
                    }
                }
            }
            // The shortest curve past a corner that juts into the field would cut it, so the corner gets a pose of its own.
            if radius > 0.0 && level == 0 && turns[1] * inwards < 0.0 {
                let heading = ahead.angle() + turns[1] / 2.0;
                let left = Point::from_angle(heading).left();
                for offset in [shift, shift + tuning::CORNER_SWING * radius] {
                    let at = stretch[0] + chord(index) + left * (inwards * offset);
                    poses.push(ring.at(part.along + part.length, Pose::new(at, heading), 0.0));
                }
            }
        }
    }
    distinct_and_fitting(poses, laps)
}

/// In order along the ring, those of `poses` at which the vehicle fits, and that differ from the last few.
fn distinct_and_fitting(mut poses: Vec<LapPose>, laps: &Laps) -> Vec<LapPose> {
    poses.sort_by(|a, b| a.along.total_cmp(&b.along));
    let mut kept: Vec<LapPose> = Vec::new();
    for next in poses {
        let is_alike = |other: &LapPose| {
            let offset = other.pose.to_local(next.pose.origin());
            offset.x.abs() < tuning::ALIKE_DISTANCE * laps.scale()
                && offset.y.abs() < tuning::RING_TOLERANCES[0] * laps.tool.width * 2.0
                && other.pose.direction().distance(next.pose.direction()) < tuning::ALIKE_HEADING
        };
        if !kept.iter().rev().take(4).any(is_alike) && laps.vehicle.fits(next.pose) {
            kept.push(next);
        }
    }
    kept
}

/// The metres along a straight side at which to put poses, given the turns at its two ends.
fn places(length: f64, turns: [f64; 2], step: f64, laps: &Laps) -> Vec<f64> {
    let (radius, scale) = (laps.vehicle.turn_radius(), laps.scale());
    let mut places =
        if radius > 0.0 { vec![length / 2.0] } else { vec![0.0, length / 2.0, length] };
    for (turn, is_end) in turns.into_iter().zip([false, true]) {
        let arc_begins = radius * (turn.abs() / 2.0).min(FRAC_PI_2 - 0.1).tan();
        let reach = arc_begins + tuning::NEAR_CORNER * radius.max(laps.vehicle.extent());
        let reach = reach.min(length / 2.0 - step / 2.0);
        let steps = (1..).map(|count| f64::from(count) * step);
        let mut from_corner: Vec<f64> = steps.take_while(|&metres| metres < reach).collect();
        if turn.abs() > 0.5 && 1.01 * arc_begins < length {
            from_corner.push(1.01 * arc_begins);
        }
        places.extend(from_corner.into_iter().map(|at| if is_end { length - at } else { at }));
    }
    // Links join a lap at its poses, so even a long side needs one every so often.
    let count = (length / (tuning::SIDE_STEP * scale)).floor();
    places.extend((1..count as usize).map(|index| length * index as f64 / count));
    places
}
