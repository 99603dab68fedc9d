//! A vehicle's size and steering, and what its manoeuvres cost.

use mlc_curves::{Curve, Piece, dubins, reeds_shepp};
use mlc_map::{Point, Pose, ring_edges};
use mlc_transit::Walls;

use crate::tuning;

/// Places nearer than this many metres are one.
const SAME_PLACE: f64 = 1e-6;

/// A vehicle among walls.
#[derive(Clone, Debug)]
pub struct Vehicle<'a> {
    pub(crate) walls: &'a Walls,
    /// A convex polygon, x ahead and y left. A disc has no corners, and its radius is in `clearance`.
    pub(crate) outline: Vec<Point>,
    pub(crate) clearance: f64,
    /// The radius of a disc about the path that fits in the outline, and how far ahead that disc can slide and still fit.
    pub(crate) core: (f64, f64),
    turn_radius: f64,
    may_reverse: bool,
    /// The metres that turning on the spot by one radian is worth.
    pivot_cost: f64,
}

impl<'a> Vehicle<'a> {
    /// A disc that turns on the spot, and keeps its centre `radius` metres from the walls.
    pub fn disc(walls: &'a Walls, radius: f64) -> Self {
        Self::with_outline(walls, &[], radius)
    }

    /// A convex, anticlockwise `outline` that turns on the spot, and keeps `margin` metres from the walls.
    pub fn with_outline(walls: &'a Walls, outline: &[Point], margin: f64) -> Self {
        Self {
            walls,
            outline: outline.to_vec(),
            clearance: margin,
            core: core_of(outline),
            turn_radius: 0.0,
            may_reverse: false,
            pivot_cost: 0.0,
        }
    }

    /// The same vehicle, but turning no tighter than `radius`. At 0 it turns on the spot.
    #[must_use]
    pub fn with_turn_radius(self, radius: f64, may_reverse: bool) -> Self {
        Self { turn_radius: radius, may_reverse, ..self }
    }

    /// Sets the metres that turning on the spot by one radian is worth.
    #[must_use]
    pub fn with_pivot_cost(self, pivot_cost: f64) -> Self {
        Self { pivot_cost, ..self }
    }

    /// The tightest circle that it follows, in metres.
    pub fn turn_radius(&self) -> f64 {
        self.turn_radius
    }

    /// Whether it may drive backwards.
    pub fn may_reverse(&self) -> bool {
        self.may_reverse
    }

    /// Whether it has an outline, so that where it fits depends on its heading.
    pub fn has_outline(&self) -> bool {
        !self.outline.is_empty()
    }

    /// The `step` for [`Chords`](mlc_curves::Chords). A curve that is clear is also clear as such chords.
    pub fn chord_step(&self) -> f64 {
        self.turn_radius * self.chord_angle()
    }

    /// The least metres from its path to a straight wall on its left (`side` 1) or its right (−1).
    pub fn half_width(&self, side: f64) -> f64 {
        let body = self.outline.iter().map(|corner| side * corner.y).fold(0.0, f64::max);
        body + self.needed_gap() + 2.0 * tuning::PRECISION
    }

    /// The least such distance from which it can also turn away from the wall, for which its tail swings out.
    /// Unless it can back in on an arc, it must also arrive there in a turn, for which its nose swings out.
    #[doc(hidden)]
    pub fn width_to_turn_away(&self, side: f64) -> f64 {
        let centre = Point::new(0.0, -side * self.turn_radius);
        let backs_in = self.may_reverse && self.turn_radius > 0.0;
        let swinging = self.outline.iter().filter(|corner| corner.x < 0.0 || !backs_in);
        let swings = swinging.map(|corner| corner.distance(centre) - self.turn_radius);
        let swing = swings.fold(0.0, f64::max);
        self.half_width(side)
            .max(swing + self.needed_gap() + self.extent() * tuning::FINEST_TURN / 2.0)
    }

    /// The metres from its path to the farthest point of its body, without the clearance.
    pub fn extent(&self) -> f64 {
        self.outline.iter().map(|corner| corner.length()).fold(0.0, f64::max)
    }

    fn chord_angle(&self) -> f64 {
        if self.has_outline() {
            tuning::CHORD_DEGREES_FOR_OUTLINE.to_radians()
        } else {
            tuning::CHORD_DEGREES_FOR_DISC.to_radians()
        }
    }

    /// The clearance, and what chords may stray from the curve that they stand for.
    pub(crate) fn needed_gap(&self) -> f64 {
        let half = if self.turn_radius > 0.0 { self.chord_angle() / 2.0 } else { 0.0 };
        self.clearance + self.turn_radius * (1.0 - half.cos()) + self.extent() * half
    }

    /// The ways to drive from one pose to another if there were no walls, with no change of gear.
    pub fn forward_curves(&self, from: Pose, to: Pose) -> Vec<Curve> {
        if self.turn_radius > 0.0 {
            dubins(from, to, self.turn_radius)
        } else {
            vec![pivoting(from, to, 1.0)]
        }
    }

    /// The same, reversing too if it may.
    pub fn curves(&self, from: Pose, to: Pose) -> Vec<Curve> {
        let mut curves = self.forward_curves(from, to);
        if self.may_reverse && self.turn_radius > 0.0 {
            curves.extend(reeds_shepp(from, to, self.turn_radius));
        } else if self.may_reverse {
            curves.push(pivoting(from, to, -1.0));
        }
        curves
    }

    /// The most metres that driving `curve` adds to a path, between two forward drives.
    pub fn driven_length(&self, curve: &Curve) -> f64 {
        curve.length() + 2.0 * self.chord_step() * gear_changes(curve)
    }

    /// What `curve` is worth in metres, with its reversing, its changes of gear and its turns on the spot.
    pub fn cost(&self, curve: &Curve) -> f64 {
        let extra = |piece: &Piece| match piece.length {
            0.0 => self.pivot_cost * piece.turn.abs(),
            length => (1.0 - tuning::REVERSE_COST) * length.min(0.0),
        };
        let gear_change = tuning::GEAR_CHANGE_COST * self.turn_radius + self.pivot_cost;
        self.driven_length(curve)
            + gear_change * gear_changes(curve)
            + curve.pieces().iter().map(extra).sum::<f64>()
    }
}

fn gear_changes(curve: &Curve) -> f64 {
    let gears =
        curve.pieces().iter().filter(|piece| piece.length != 0.0).map(|piece| piece.length < 0.0);
    let before = [false].into_iter().chain(gears.clone());
    let after = gears.chain([false]);
    before.zip(after).filter(|(before, after)| before != after).count() as f64
}

/// Turns on the spot, drives straight in this `gear` (1 or −1), and turns on the spot again.
fn pivoting(from: Pose, to: Pose, gear: f64) -> Curve {
    let step = to.origin() - from.origin();
    let facing = if step.length() > SAME_PLACE { step * gear } else { from.direction() };
    let pivot = |from: Point, to: Point| Piece { length: 0.0, turn: from.angle_to(to) };
    Curve::new([
        pivot(from.direction(), facing),
        Piece::straight(gear * step.length()),
        pivot(facing, to.direction()),
    ])
}

fn core_of(outline: &[Point]) -> (f64, f64) {
    // Each side as its outward normal and its distance from the origin.
    let sides = ring_edges(outline).map(|(a, b)| {
        let normal = (a - b).unit().left();
        (normal, normal.dot(a))
    });
    let radius = sides.clone().map(|side| side.1).reduce(f64::min).unwrap_or(0.0).max(0.0);
    let ahead = sides
        .filter(|side| side.0.x > 1e-9)
        .map(|(normal, distance)| (distance - radius) / normal.x);
    (radius, ahead.reduce(f64::min).unwrap_or(0.0).max(0.0))
}
