//! Erosion and dilation by a disc.
//!
//! Each ring is moved sideways into a raw curve that may cross itself, and the winding numbers of
//! these curves give the result. A staircase of pixels would make the curves cross very often, so
//! a notch that the disc cannot enter is bridged first, which does not change the result.

use std::f64::consts::FRAC_PI_4;

use crate::region::signed_area;
use crate::{Bounds, Point, Region};

/// Bounds the vertices on an arc, whatever tolerance is asked for.
const LEAST_ARC_STEP: f64 = 0.02;
/// Points of a raw curve within this many metres are one.
const KNOT: f64 = 3e-5;
/// The largest radius, in mean edge lengths, that is offset at once.
const EDGES_IN_ONE_STEP: f64 = 8.0;

impl Region {
    /// The points at least `radius` from the outside.
    ///
    /// Arcs become polygons that err inwards, by up to `tolerance` or 1/20,000 of the radius, so
    /// every point of the result truly keeps the distance.
    pub fn eroded(&self, radius: f64, tolerance: f64) -> Self {
        // Parts too small for the disc vanish, and a scan has thousands. Their holes, left behind, only subtract.
        let may_fit = |ring: &&Vec<Point>| {
            let size = Bounds::of(ring.iter().copied()).size();
            2.0 * radius < size.x.min(size.y) || signed_area(ring) < 0.0
        };
        let rings: Vec<_> = self.rings.iter().filter(may_fit).cloned().collect();
        if rings.iter().all(|ring| signed_area(ring) < 0.0) {
            return Self::default();
        }
        Self { rings, is_grouped: false }.offset(radius, tolerance, Disc::roll_on_left)
    }

    /// The points within `radius` of the region. Arcs err outwards, by as much as in [`eroded`](Self::eroded).
    pub fn dilated(&self, radius: f64, tolerance: f64) -> Self {
        let reversed = |ring: &[Point]| ring.iter().rev().copied().collect::<Vec<_>>();
        self.offset(radius, tolerance, |disc, ring| reversed(&disc.roll_on_left(&reversed(ring))))
    }

    /// A radius of very many edges is reached in steps, each of which smooths the outline for the next.
    fn offset(
        &self,
        radius: f64,
        tolerance: f64,
        roll: impl Fn(&Disc, &[Point]) -> Vec<Point>,
    ) -> Self {
        let edge = self.perimeter() / self.edges().count() as f64;
        let steps =
            (radius / (EDGES_IN_ONE_STEP * edge)).log(3.0).ceil().clamp(0.0, 16.0) as i32 + 1;
        let (mut result, mut done) = (None::<Self>, 0.0);
        for reach in (0..steps).rev().map(|step| radius / 3.0f64.powi(step)) {
            let Some(disc) = Disc::new(reach - done, tolerance / f64::from(steps)) else { break };
            let curves: Vec<_> = result
                .as_ref()
                .unwrap_or(self)
                .rings
                .iter()
                .map(|ring| roll(&disc, ring))
                .collect();
            (result, done) = (Some(Self::from_windings(&curves)), reach);
        }
        result.unwrap_or_else(|| self.clone())
    }
}

struct Disc {
    radius: f64,
    /// The widest angle that one side of an arc's polygon may span.
    arc_step: f64,
}

impl Disc {
    fn new(radius: f64, tolerance: f64) -> Option<Self> {
        let arc_step = (2.0 * (radius / (radius + tolerance.max(0.0))).acos())
            .clamp(LEAST_ARC_STEP, FRAC_PI_4);
        (radius > 0.0 && radius.is_finite()).then_some(Self { radius, arc_step })
    }

    /// The raw curve of the disc's centre as it rolls along the left of `ring`.
    fn roll_on_left(&self, ring: &[Point]) -> Vec<Point> {
        let count = ring.len();
        let at = |index: usize| ring[index % count];
        let turns: Vec<f64> =
            (0..count).map(|i| (at(i) - at(i + count - 1)).angle_to(at(i + 1) - at(i))).collect();
        let bridges: Vec<Option<Point>> = (count..2 * count)
            .map(|i| {
                let is_notch = turns[i % count] > 0.0
                    && turns[(i - 1) % count] < 0.0
                    && turns[(i + 1) % count] < 0.0;
                is_notch.then(|| self.rest_over(at(i - 1), at(i), at(i + 1))).flatten()
            })
            .collect();

        let mut curve = Vec::with_capacity(2 * count);
        for i in (count..2 * count).filter(|i| bridges[i % count].is_none()) {
            let (vertex, incoming, outgoing) = (at(i), at(i) - at(i - 1), at(i + 1) - at(i));
            let (bridge_in, bridge_out) = (bridges[(i - 1) % count], bridges[(i + 1) % count]);
            let (normal_in, normal_out) = (incoming.unit().left(), outgoing.unit().left());
            let from = bridge_in.map_or(normal_in, |centre| (centre - vertex).unit());
            let to = bridge_out.map_or(normal_out, |centre| (centre - vertex).unit());
            let clockwise =
                -turns[i % count] - normal_in.angle_to(from).abs() - normal_out.angle_to(to).abs();
            if clockwise >= 0.0 {
                self.push_arc(&mut curve, vertex, from, clockwise);
                curve.extend(bridge_out);
            } else if bridge_in.or(bridge_out).is_none()
                && self.mitre_fits(-clockwise, incoming, outgoing)
            {
                curve.push(vertex + (from + to) * (self.radius / (1.0 + from.dot(to))));
            } else {
                curve.extend(bridge_in.is_none().then(|| vertex + from * self.radius));
                curve.extend([vertex, bridge_out.unwrap_or(vertex + to * self.radius)]);
            }
        }
        // Offsetting an arc back to its centre leaves a knot of points that would slow every later step.
        curve.dedup_by(|point, kept| point.distance(*kept) < KNOT.min(1e-3 * self.radius));
        curve
    }

    /// The centre of the disc that rests on `a` and `b`, if it clears the notch between them.
    fn rest_over(&self, a: Point, notch: Point, b: Point) -> Option<Point> {
        let squared_height = self.radius * self.radius - (b - a).dot(b - a) / 4.0;
        let centre = a.lerp(b, 0.5) + (b - a).unit().left() * squared_height.max(0.0).sqrt();
        let clears = (notch - a).dot(centre - a) < 0.0 && (notch - b).dot(centre - b) < 0.0;
        (squared_height > 0.0 && clears).then_some(centre)
    }

    /// Whether the two offset edges meet within the nearer half of each, so that neither is reversed.
    fn mitre_fits(&self, turn: f64, incoming: Point, outgoing: Point) -> bool {
        2.0 * self.radius * (turn / 2.0).tan() < incoming.length().min(outgoing.length())
    }

    /// The corners of a polygon whose sides touch the arc from outside.
    fn push_arc(&self, curve: &mut Vec<Point>, centre: Point, from: Point, clockwise: f64) {
        let corners = (clockwise / self.arc_step - 1e-9).ceil().max(1.0);
        let step = clockwise / corners;
        let reach = self.radius / (step / 2.0).cos();
        for corner in 0..corners as usize {
            let (sin, cos) = (-step * (corner as f64 + 0.5)).sin_cos();
            curve.push(centre + (from * cos + from.left() * sin) * reach);
        }
    }
}
