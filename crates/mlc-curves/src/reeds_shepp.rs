//! Curves for a vehicle that may reverse.
//!
//! Each family below begins with a left turn, at a radius of 1, from the origin along the x axis. The
//! other shapes follow from them by the three symmetries that Reeds and Shepp use: swapping left and
//! right, swapping the gears, and driving the pieces in the opposite order.

use std::f64::consts::{FRAC_PI_2, PI};

use mlc_map::{Point, Pose};

use crate::{Curve, Piece, shortest_turn};

/// The curves of this `radius` from one pose to another, with up to two changes of gear as a rule.
pub fn reeds_shepp(from: Pose, to: Pose, radius: f64) -> Vec<Curve> {
    let at = from.to_local(to.origin()) * (1.0 / radius);
    let turn = from.direction().angle_to(to.direction());
    let (sin, cos) = turn.sin_cos();
    let from_the_end = Point::new(at.x * cos + at.y * sin, at.x * sin - at.y * cos);
    let mut curves = Vec::with_capacity(48);
    for (at, is_from_the_end) in [(at, false), (from_the_end, true)] {
        for (gear, side) in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)] {
            let mut add = |pieces: &[Piece]| {
                let real = pieces.iter().map(|piece| Piece {
                    length: piece.length * gear * radius,
                    turn: piece.turn * gear * side,
                });
                curves.push(if is_from_the_end {
                    Curve::new(real.rev())
                } else {
                    Curve::new(real)
                });
            };
            let goal = Goal::new(Point::new(at.x * gear, at.y * side), turn * gear * side);
            goal.with_a_quarter_turn(&mut add);
            // These families are their own opposites in order.
            if !is_from_the_end {
                goal.with_a_line(&mut add);
                goal.with_arcs_alone(&mut add);
                goal.with_two_quarter_turns(&mut add);
            }
        }
    }
    curves
}

struct Goal {
    heading: f64,
    /// From the centre of the start's left circle to the centres of the goal's left and right circles.
    to_left: Point,
    to_right: Point,
}

fn left(radians: f64) -> Piece {
    Piece { length: shortest_turn(radians), turn: shortest_turn(radians) }
}

fn right(radians: f64) -> Piece {
    Piece { length: shortest_turn(radians), turn: -shortest_turn(radians) }
}

/// The length of the line that crosses between two unit circles, if their centres are far enough `apart`.
fn crossing_tangent(apart: Point) -> Option<f64> {
    let squared = apart.dot(apart) - 4.0;
    if squared >= 0.0 { Some(squared.sqrt()) } else { None }
}

impl Goal {
    fn new(at: Point, heading: f64) -> Self {
        let sideways = Point::from_angle(heading).left();
        let first_centre = Point::new(0.0, 1.0);
        Self {
            heading,
            to_left: at + sideways - first_centre,
            to_right: at - sideways - first_centre,
        }
    }

    fn with_a_line(&self, add: &mut impl FnMut(&[Piece])) {
        let first = self.to_left.angle();
        add(&[left(first), Piece::straight(self.to_left.length()), left(self.heading - first)]);
        if let Some(line) = crossing_tangent(self.to_right) {
            let first = self.to_right.angle() + 2.0_f64.atan2(line);
            add(&[left(first), Piece::straight(line), right(first - self.heading)]);
        }
    }

    fn with_arcs_alone(&self, add: &mut impl FnMut(&[Piece])) {
        if self.to_left.length() <= 4.0 {
            let middle = -2.0 * (self.to_left.length() / 4.0).asin();
            let first = self.to_left.angle() + middle / 2.0 + PI;
            add(&[left(first), right(middle), left(self.heading - first + middle)]);
        }
        // With four arcs, the two in the middle are equally long, in opposite gears or in the same.
        let distance = self.to_right.length();
        for (cosine, gears) in [
            ((2.0 + distance) / 4.0, [1.0, -1.0]),
            ((20.0 - distance * distance) / 16.0, [-1.0, -1.0]),
        ] {
            if (0.0..=1.0).contains(&cosine) {
                let [second, third] = gears.map(|gear| gear * cosine.acos());
                // Each circle's centre is 2 from the last. The first arc turns that whole chain onto the goal.
                let chain = Point::from_angle(-second)
                    - Point::from_angle(0.0)
                    - Point::from_angle(third - second);
                let first = self.to_right.angle() - chain.left().angle();
                add(&[
                    left(first),
                    right(second),
                    left(third),
                    right(first - second + third - self.heading),
                ]);
            }
        }
    }

    fn with_a_quarter_turn(&self, add: &mut impl FnMut(&[Piece])) {
        if let Some(line) = crossing_tangent(self.to_left) {
            let first = self.to_left.angle() + line.atan2(-2.0);
            add(&[
                left(first),
                right(-FRAC_PI_2),
                Piece::straight(2.0 - line),
                left(self.heading - FRAC_PI_2 - first),
            ]);
        }
        if self.to_right.length() >= 2.0 {
            let first = self.to_right.left().angle();
            let line = 2.0 - self.to_right.length();
            add(&[
                left(first),
                right(-FRAC_PI_2),
                Piece::straight(line),
                right(first + FRAC_PI_2 - self.heading),
            ]);
        }
    }

    fn with_two_quarter_turns(&self, add: &mut impl FnMut(&[Piece])) {
        if let Some(line) = crossing_tangent(self.to_right)
            && line >= 4.0
        {
            let first = self.to_right.angle() + line.atan2(-2.0);
            add(&[
                left(first),
                right(-FRAC_PI_2),
                Piece::straight(4.0 - line),
                left(-FRAC_PI_2),
                right(first - self.heading),
            ]);
        }
    }
}
