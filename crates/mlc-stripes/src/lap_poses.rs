//! The poses that a lap along one ring may pass through.

use std::f64::consts::{FRAC_PI_2, TAU};

use mlc_map::{Point, Pose, ring_edges, straight_stretches};

use crate::{Field, tuning};

#[derive(Clone, Copy)]
pub(crate) struct LapPose {
    pub(crate) pose: Pose,
    /// The place of the ring that it stands for, and the metres along the ring to there.
    pub(crate) on_ring: Point,
    pub(crate) along: f64,
    /// The area that the ring encloses up to there, as seen from its first point.
    pub(crate) area: f64,
}

/// Poses along `ring` at which the vehicle fits, in order, and the ring's whole length and area.
/// `inwards` is 1 if the field is on the left of the ring, and −1 if on its right.
pub(crate) fn along(ring: &[Point], inwards: f64, field: &Field) -> (Vec<LapPose>, [f64; 2]) {
    let measured = Measured::new(ring);
    let radius = field.vehicle.turn_radius();
    let step = (radius / 2.0).max(field.spacing() / 4.0);
    // A lap round a small obstacle can only be a circle of the turning radius.
    let circle =
        (measured.length() < TAU * radius).then(|| 1.02 * radius - measured.length() / TAU);
    let mut poses = Vec::new();
    for (level, tolerance) in tuning::RING_TOLERANCES.into_iter().enumerate() {
        let stretches = straight_stretches(ring, tolerance * field.tool.width);
        let chord = |index: usize| {
            let stretch = &stretches[index % stretches.len()];
            stretch[stretch.len() - 1] - stretch[0]
        };
        let first = stretches.first().and_then(|first| ring.iter().position(|&at| at == first[0]));
        let mut along = first.map_or(0.0, |first| measured.along[first]);
        for (index, stretch) in stretches.iter().enumerate() {
            let (ahead, length) = (chord(index).unit(), chord(index).length());
            let aside = ahead.left() * inwards;
            let ring_length: f64 = stretch.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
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
                for metres in places(length, turns, step, field) {
                    for offset in &offsets {
                        let at = stretch[0] + ahead * metres + aside * (shift + offset);
                        let pose = Pose::new(at, ahead.angle());
                        poses.push(measured.at(along + ring_length * metres / length, pose));
                    }
                }
            }
            // The shortest curve past a corner that juts into the field would cut it, so the corner gets a pose of its own.
            if radius > 0.0 && level == 0 && turns[1] * inwards < 0.0 {
                let heading = ahead.angle() + turns[1] / 2.0;
                let left = Point::from_angle(heading).left();
                for offset in [shift, shift + tuning::CORNER_SWING * radius] {
                    let at = stretch[0] + chord(index) + left * (inwards * offset);
                    poses.push(measured.at(along + ring_length, Pose::new(at, heading)));
                }
            }
            along += ring_length;
        }
    }
    (distinct_and_fitting(poses, field), [measured.length(), measured.area[ring.len()]])
}

/// In order along the ring, those of `poses` at which the vehicle fits, and that differ from the last few.
fn distinct_and_fitting(mut poses: Vec<LapPose>, field: &Field) -> Vec<LapPose> {
    poses.sort_by(|a, b| a.along.total_cmp(&b.along));
    let mut kept: Vec<LapPose> = Vec::new();
    for next in poses {
        let is_alike = |other: &LapPose| {
            let offset = other.pose.to_local(next.pose.origin());
            offset.x.abs() < tuning::ALIKE_DISTANCE * field.scale()
                && offset.y.abs() < tuning::RING_TOLERANCES[0] * field.tool.width * 2.0
                && other.pose.direction().distance(next.pose.direction()) < tuning::ALIKE_HEADING
        };
        if !kept.iter().rev().take(4).any(is_alike) && field.vehicle.fits(next.pose) {
            kept.push(next);
        }
    }
    kept
}

/// The metres along a straight side at which to put poses, given the turns at its two ends.
fn places(length: f64, turns: [f64; 2], step: f64, field: &Field) -> Vec<f64> {
    let (radius, scale) = (field.vehicle.turn_radius(), field.scale());
    let mut places =
        if radius > 0.0 { vec![length / 2.0] } else { vec![0.0, length / 2.0, length] };
    for (turn, is_end) in turns.into_iter().zip([false, true]) {
        let arc_begins = radius * (turn.abs() / 2.0).min(FRAC_PI_2 - 0.1).tan();
        let reach = arc_begins + tuning::NEAR_CORNER * radius.max(field.vehicle.extent());
        let reach = reach.min(length / 2.0 - step / 2.0);
        let steps = (1..).map(|count| f64::from(count) * step);
        let mut from_corner: Vec<f64> = steps.take_while(|&metres| metres < reach).collect();
        if turn.abs() > 0.5 && 1.01 * arc_begins < length {
            from_corner.push(1.01 * arc_begins);
        }
        places.extend(from_corner.into_iter().map(|at| if is_end { length - at } else { at }));
    }
    // Links join a lap at its poses, so even a long side needs one every so often.
    let count = (length / (2.0 * scale)).floor();
    places.extend((1..count as usize).map(|index| length * index as f64 / count));
    places
}

/// A ring with the length and the enclosed area up to each vertex.
struct Measured<'a> {
    ring: &'a [Point],
    along: Vec<f64>,
    area: Vec<f64>,
}

impl<'a> Measured<'a> {
    fn new(ring: &'a [Point]) -> Self {
        let (mut along, mut area) = (vec![0.0], vec![0.0]);
        for (index, (a, b)) in ring_edges(ring).enumerate() {
            along.push(along[index] + a.distance(b));
            area.push(area[index] + (a - ring[0]).cross(b - ring[0]) / 2.0);
        }
        Self { ring, along, area }
    }

    fn length(&self) -> f64 {
        self.along[self.ring.len()]
    }

    fn at(&self, along: f64, pose: Pose) -> LapPose {
        let (along, ring) = (along % self.length(), self.ring);
        let edge = self.along.partition_point(|&start| start <= along).clamp(1, ring.len()) - 1;
        let on_ring = ring[edge]
            + (ring[(edge + 1) % ring.len()] - ring[edge]).unit() * (along - self.along[edge]);
        let area = self.area[edge] + (ring[edge] - ring[0]).cross(on_ring - ring[0]) / 2.0;
        LapPose { pose, on_ring, along, area }
    }
}
