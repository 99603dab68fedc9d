//! Whether a robot's footprint fits at a start or an end, and the nearest place where it does.
//!
//! The distance between two poses counts how far the body is moved, and how far its farthest corner swings.

use std::f64::consts::{FRAC_PI_2, TAU};

use mlc_curves::{Curve, Piece};
use mlc_map::{Point, Pose};
use mlc_path::SAFETY_TOLERANCE;
use mlc_roadmap::Vehicle;

use super::{Space, vehicle};
use crate::request::Request;
use crate::tuning;

/// A body in a space.
pub(super) struct Fitting<'a> {
    space: &'a Space,
    body: Vehicle<'a>,
    /// The body with some play, for the places that are offered.
    loose_body: Vehicle<'a>,
}

impl<'a> Fitting<'a> {
    pub(super) fn new(space: &'a Space, request: &Request) -> Self {
        let body = vehicle(request, &space.walls, 0.0);
        let loose_body = vehicle(
            request,
            &space.walls,
            tuning::POSE_PLAY.max(tuning::POSE_PLAY_IN_EXTENTS * body.extent()),
        );
        Self { space, body, loose_body }
    }

    /// `point`, but for rounding, if the body fits there in this `heading`, or with none given, in any.
    pub(super) fn accept(&self, point: Point, heading: Option<f64>) -> Option<Point> {
        let inside = self.space.navigator.nearest_inside(point)?;
        let fits = match heading {
            Some(heading) => self.body.fits(Pose::new(inside, heading)),
            None => self.fits_somehow(&self.body, inside),
        };
        (fits && inside.distance(point) <= SAFETY_TOLERANCE).then_some(inside)
    }

    /// Whether the body fits at `pose`, but well outside the space, as in another room.
    pub(super) fn is_cut_off(&self, pose: Pose) -> bool {
        let at = pose.origin();
        let nearest = self.space.navigator.nearest_inside(at);
        self.body.fits(pose) && nearest.is_none_or(|inside| inside.distance(at) > tuning::POSE_PLAY)
    }

    /// The nearest point to `point` at which the body fits in some heading.
    pub(super) fn nearest_point(&self, point: Point) -> Option<Point> {
        let centre = self.space.navigator.nearest_inside(point)?;
        for width in self.ring_widths() {
            for at in self.ring(centre, width, point) {
                if self.fits_somehow(&self.loose_body, at) {
                    return Some(at);
                }
            }
        }
        None
    }

    /// The nearest pose to `pose` in which the body fits, and from which it can drive off, or at an end, arrive.
    /// Its heading is in whole degrees.
    pub(super) fn nearest_pose(&self, pose: Pose, is_end: bool) -> Option<Pose> {
        let centre = self.space.navigator.nearest_inside(pose.origin())?;
        for width in self.ring_widths() {
            for share in tuning::POSE_TURN_SHARES {
                let turn = share * width / self.body.extent();
                let degrees = (pose.angle() + turn).to_degrees().round();
                for at in self.ring(centre, (1.0 - share.abs()) * width, pose.origin()) {
                    let candidate = Pose::new(at, degrees.to_radians());
                    if self.loose_body.fits(candidate) && self.has_way(candidate, is_end) {
                        return Some(candidate);
                    }
                }
            }
        }
        None
    }

    /// Whether the robot can make a quarter turn from `pose` or drive well away from it, or at an end, come to it so.
    fn has_way(&self, pose: Pose, is_end: bool) -> bool {
        let body = &self.loose_body;
        let is_free = |gear: f64| {
            let run = Piece::straight(
                gear * tuning::WAY_FROM_POSE * body.extent().max(body.turn_radius()),
            );
            let turn = |side: f64| Piece {
                length: gear * FRAC_PI_2 * body.turn_radius(),
                turn: side * FRAC_PI_2,
            };
            [run, turn(1.0), turn(-1.0)]
                .into_iter()
                .any(|piece| body.is_clear(pose, &Curve::new([piece])))
        };
        let gear = if is_end { -1.0 } else { 1.0 };
        is_free(gear) || (body.may_reverse() && is_free(-gear))
    }

    /// Tries headings all round, beginning square to the nearest wall, so that those along it are among them.
    fn fits_somehow(&self, body: &Vehicle, at: Point) -> bool {
        let from_wall = self.space.walls.nearest(at).map_or(0.0, |wall| (at - wall).angle());
        angles().any(|angle| body.fits(Pose::new(at, from_wall + angle)))
    }

    /// Ever greater distances, from none to that across the whole space with a turn of the body.
    fn ring_widths(&self) -> Vec<f64> {
        let farthest = self.space.config_space.bounds().size().length() + TAU * self.body.extent();
        let mut widths = vec![0.0];
        let mut width = SAFETY_TOLERANCE;
        while width < farthest {
            widths.push(width);
            width *= tuning::POSE_RING_GROWTH;
        }
        widths
    }

    /// Points of the space that are `radius` from `centre`, with those nearest to `wanted` first.
    /// They are in whole millimetres, so each is printed exactly.
    fn ring(&self, centre: Point, radius: f64, wanted: Point) -> Vec<Point> {
        let to_millimetres = |metres: f64| (metres * 1000.0).round() / 1000.0;
        let mut points = Vec::new();
        for angle in angles() {
            let exact = centre + Point::from_angle(angle) * radius;
            let point = Point::new(to_millimetres(exact.x), to_millimetres(exact.y));
            if self.space.navigator.contains(point) {
                points.push(point);
            }
        }
        points.sort_by(|a, b| a.distance(wanted).total_cmp(&b.distance(wanted)));
        points.dedup();
        points
    }
}

/// Even steps round the circle, in radians.
fn angles() -> impl Iterator<Item = f64> {
    (0..tuning::POSE_DIRECTIONS)
        .map(|step| TAU * f64::from(step) / f64::from(tuning::POSE_DIRECTIONS))
}
