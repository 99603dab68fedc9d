//! A vehicle's size and steering, and what its manoeuvres cost.

use mlc_curves::{Curve, Piece, dubins, reeds_shepp};
use mlc_map::{Bounds, Point, Pose, ring_edges};
use mlc_transit::Walls;

use crate::{pivoting, tuning};

/// A vehicle among walls.
#[derive(Clone, Debug)]
pub struct Vehicle<'a> {
    pub(crate) walls: &'a Walls,
    /// A convex polygon, x ahead and y left. A disc has no corners, and its radius is in `clearance`.
    pub(crate) outline: Vec<Point>,
    /// The box around the outline and the point on the path.
    pub(crate) bounds: Bounds,
    extent: f64,
    pub(crate) clearance: f64,
    needed_gap: f64,
    /// The radius of a disc about the path that fits in the outline, and how far ahead that disc can slide and still fit.
    pub(crate) core: (f64, f64),
    turn_radius: f64,
    may_reverse: bool,
    /// The metres that turning on the spot by one radian is worth.
    pivot_cost: f64,
    /// The metres that it is worth to turn or to steer at all.
    bend_cost: f64,
    /// The metres that the halt for a change of gear is worth, and that a metre in reverse is.
    halt_cost: f64,
    reverse_cost: f64,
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
            bounds: Bounds::of(outline.iter().copied().chain([Point::default()])),
            extent: outline.iter().map(|corner| corner.length()).fold(0.0, f64::max),
            clearance: margin,
            needed_gap: margin,
            core: core_of(outline),
            turn_radius: 0.0,
            may_reverse: false,
            pivot_cost: 0.0,
            bend_cost: 0.0,
            halt_cost: 0.0,
            reverse_cost: tuning::REVERSE_COST,
        }
    }

    /// The same vehicle, but turning no tighter than `radius`. At 0 it turns on the spot.
    #[must_use]
    pub fn with_turn_radius(self, radius: f64, may_reverse: bool) -> Self {
        let half = if radius > 0.0 { self.chord_angle() / 2.0 } else { 0.0 };
        let needed_gap = self.clearance + radius * (1.0 - half.cos()) + self.extent * half;
        Self { turn_radius: radius, may_reverse, needed_gap, ..self }
    }

    /// Sets the metres that turning on the spot by one radian is worth.
    #[must_use]
    pub fn with_pivot_cost(self, pivot_cost: f64) -> Self {
        Self { pivot_cost, ..self }
    }

    /// Sets the metres that each arc and each turn on the spot is worth, whatever its angle.
    #[must_use]
    pub fn with_bend_cost(self, bend_cost: f64) -> Self {
        Self { bend_cost, ..self }
    }

    /// Sets the metres that the halt for a change of gear is worth, and what a metre in reverse is worth.
    #[must_use]
    pub fn with_reversing_costs(self, halt_cost: f64, reverse_cost: f64) -> Self {
        Self { halt_cost, reverse_cost: reverse_cost.max(1.0), ..self }
    }

    /// The walls that it keeps clear of.
    #[doc(hidden)]
    pub fn walls(&self) -> &Walls {
        self.walls
    }

    /// Whether it can turn to any heading wherever it fits.
    #[doc(hidden)]
    pub fn pivots_anywhere(&self) -> bool {
        self.turn_radius == 0.0 && !self.has_outline()
    }

    /// The size of its manoeuvres among passes that are `spacing` apart: the largest of that, its turning radius and its extent.
    #[doc(hidden)]
    pub fn scale(&self, spacing: f64) -> f64 {
        self.turn_radius.max(self.extent).max(spacing)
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
        body + self.needed_gap() + tuning::SPARE
    }

    /// The least such distance at which it can also arrive and leave in its tightest turn, for which its nose and its tail swing out.
    #[doc(hidden)]
    pub fn width_to_turn_away(&self, side: f64) -> f64 {
        let centre = Point::new(0.0, -side * self.turn_radius);
        let swings = self.outline.iter().map(|corner| corner.distance(centre) - self.turn_radius);
        swings.fold(0.0, f64::max) + self.needed_gap() + tuning::SPARE
    }

    /// The metres from its path to the farthest point of its body, without the clearance.
    pub fn extent(&self) -> f64 {
        self.extent
    }

    /// Its extent and its clearance together: the metres from a wall at which it fits in every heading.
    #[doc(hidden)]
    pub fn outer_clearance(&self) -> f64 {
        self.extent + self.clearance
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
        self.needed_gap
    }

    /// The ways to drive from one pose to another if there were no walls, with no change of gear.
    pub fn forward_curves(&self, from: Pose, to: Pose) -> Vec<Curve> {
        if self.turn_radius > 0.0 {
            dubins(from, to, self.turn_radius)
        } else {
            self.pivoting_curves(from, to, false)
        }
    }

    /// The shortest of the [`forward_curves`](Self::forward_curves).
    #[doc(hidden)]
    pub fn shortest_forward_curve(&self, from: Pose, to: Pose) -> Option<Curve> {
        self.forward_curves(from, to).into_iter().min_by(|a, b| a.length().total_cmp(&b.length()))
    }

    /// The ways to drive from one pose to another if there were no walls, reversing too if it may.
    pub fn curves(&self, from: Pose, to: Pose) -> Vec<Curve> {
        let mut curves = self.forward_curves(from, to);
        if self.may_reverse {
            curves.extend(self.curves_with_reversing(from, to));
        }
        curves
    }

    pub(crate) fn curves_with_reversing(&self, from: Pose, to: Pose) -> Vec<Curve> {
        let mut curves = if self.turn_radius > 0.0 {
            reeds_shepp(from, to, self.turn_radius)
        } else {
            self.pivoting_curves(from, to, true)
        };
        curves.retain(|curve| curve.pieces().iter().any(|piece| piece.length < 0.0));
        curves
    }

    /// With `backs`, the straight way is driven in reverse, and the others may be in either gear.
    fn pivoting_curves(&self, from: Pose, to: Pose, backs: bool) -> Vec<Curve> {
        let mut curves = vec![pivoting::straight_there(from, to, if backs { -1.0 } else { 1.0 })];
        // The others are longer. But they may bend less often, and an outline may have no room to turn where it stands.
        if self.has_outline() || self.bend_cost > 0.0 {
            let shortest = tuning::SHORTEST_MOVE * self.outer_clearance();
            let is_allowed = |piece: &Piece| {
                let gear_is_allowed = backs || piece.length > 0.0;
                piece.length == 0.0 || (gear_is_allowed && piece.length.abs() >= shortest)
            };
            let others = pivoting::by_the_corner(from, to).into_iter();
            let others = others.chain(pivoting::squarely(from, to));
            curves.extend(others.filter(|curve| curve.pieces().iter().all(is_allowed)));
        }
        curves
    }

    /// The most metres that driving `curve` adds to a path, between two forward drives.
    pub fn driven_length(&self, curve: &Curve) -> f64 {
        curve.length() + 2.0 * self.chord_step() * gear_changes(curve)
    }

    /// No curve between two poses [costs](Self::cost) less than this, which is quick to work out.
    pub fn least_cost(&self, from: Pose, to: Pose) -> f64 {
        let distance = from.origin().distance(to.origin());
        let turn = from.direction().rough_angle_to(to.direction()).abs();
        if self.turn_radius > 0.0 {
            distance.max(self.turn_radius * turn)
        } else {
            distance + self.pivot_cost * turn
        }
    }

    /// What `curve` is worth in metres, with its reversing, its changes of gear and its turns on the spot.
    pub fn cost(&self, curve: &Curve) -> f64 {
        let mut cost = curve.length();
        for piece in curve.pieces() {
            if piece.length == 0.0 {
                cost += self.pivot_cost * piece.turn.abs();
            } else if piece.length < 0.0 {
                cost += (self.reverse_cost - 1.0) * -piece.length;
            }
            if piece.turn != 0.0 {
                cost += self.bend_cost;
            }
        }
        cost + self.gear_change_cost() * gear_changes(curve)
    }

    /// What a change of gear is worth in metres, with the driving that it adds.
    pub(crate) fn gear_change_cost(&self) -> f64 {
        let steering = tuning::GEAR_CHANGE_COST * self.turn_radius + self.pivot_cost;
        steering + self.halt_cost + 2.0 * self.chord_step()
    }
}

/// How often the gear changes, if the vehicle drives forwards before `curve` and after it.
fn gear_changes(curve: &Curve) -> f64 {
    let (mut changes, mut was_backing) = (0.0, false);
    for piece in curve.pieces().iter().filter(|piece| piece.length != 0.0) {
        if (piece.length < 0.0) != was_backing {
            changes += 1.0;
            was_backing = !was_backing;
        }
    }
    if was_backing { changes + 1.0 } else { changes }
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
