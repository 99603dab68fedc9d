//! The raw offset curve of a ring: the path of the centre of a disc that rolls along it, before the
//! places where that path crosses itself are removed.
//!
//! A staircase of pixels would make the curve cross itself very often. So notches that the disc
//! cannot enter are bridged first, and corners that it cannot touch are skipped. That changes no
//! result.

use std::f64::consts::FRAC_PI_4;

use crate::{Point, tuning};

/// Points of a raw curve within this many metres are one.
const SAME_POINT: f64 = 3e-5;
/// A cave with an outline shorter than this many radii has no room for the centre of the disc.
const NO_ROOM: f64 = 1.9;

pub(crate) struct Disc {
    pub(crate) radius: f64,
    /// The widest angle that one side of an arc's polygon may span.
    arc_step: f64,
}

/// A vertex that the disc may touch.
#[derive(Clone, Copy)]
struct Pivot {
    at: Point,
    incoming: Point,
    outgoing: Point,
    /// To the left, in radians.
    turn: f64,
    /// The metres along the ring to here.
    along: f64,
    /// The centre of the disc as it rests on this corner and the one before, and on this and the next.
    bridge_in: Option<Point>,
    bridge_out: Option<Point>,
}

impl Pivot {
    /// The directions in which the disc first and last touches the corner, and the clockwise angle
    /// between them. That is negative if the disc never gets there.
    fn arc(&self) -> (Point, Point, f64) {
        let touch = |edge: Point, bridge: Option<Point>| {
            let normal = edge.unit().left();
            let direction = bridge.map(|centre| (centre - self.at).unit());
            direction.map_or((normal, 0.0), |to| (to, normal.angle_to(to)))
        };
        let (from, first) = touch(self.incoming, self.bridge_in);
        let (to, last) = touch(self.outgoing, self.bridge_out);
        (from, to, first - self.turn - last)
    }
}

impl Disc {
    pub(crate) fn new(radius: f64, tolerance: f64) -> Option<Self> {
        let arc_step = (2.0 * (radius / (radius + tolerance.max(0.0))).acos())
            .clamp(tuning::LEAST_ARC_STEP, FRAC_PI_4);
        (radius > 0.0 && radius.is_finite()).then_some(Self { radius, arc_step })
    }

    /// The raw curve of the disc's centre as it rolls along the left of `ring`.
    pub(crate) fn roll_on_left(&self, ring: &[Point]) -> Vec<Point> {
        let mut curve = Vec::with_capacity(2 * ring.len());
        for corner in self.without_sheltered(self.corners(ring)) {
            let Pivot { at, incoming, outgoing, bridge_in, bridge_out, .. } = corner;
            let (from, to, clockwise) = corner.arc();
            if clockwise >= 0.0 {
                self.push_arc(&mut curve, at, from, clockwise);
                curve.extend(bridge_out);
            } else if bridge_in.or(bridge_out).is_none()
                && self.mitre_fits(-clockwise, incoming, outgoing)
            {
                curve.push(at + (from + to) * (self.radius / (1.0 + from.dot(to))));
            } else {
                if bridge_in.is_none() {
                    curve.push(at + from * self.radius);
                }
                curve.extend([at, bridge_out.unwrap_or(at + to * self.radius)]);
            }
        }
        // Offsetting an arc back to its centre leaves a cluster of points that would slow every later step.
        curve.dedup_by(|point, kept| point.distance(*kept) < self.rounding());
        curve
    }

    /// The vertices of `ring`, less the notches that can be bridged.
    fn corners(&self, ring: &[Point]) -> Vec<Pivot> {
        let count = ring.len();
        let mut along = 0.0;
        let mut corners = Vec::with_capacity(count);
        for (index, &at) in ring.iter().enumerate() {
            let incoming = at - ring[(index + count - 1) % count];
            let outgoing = ring[(index + 1) % count] - at;
            along += incoming.length();
            let turn = incoming.angle_to(outgoing);
            let (bridge_in, bridge_out) = (None, None);
            corners.push(Pivot { at, incoming, outgoing, turn, along, bridge_in, bridge_out });
        }
        let jutting: Vec<usize> = (0..count).filter(|&index| corners[index].turn < 0.0).collect();
        let mut is_bridged = vec![false; count];
        for (&a, &b) in jutting.iter().zip(jutting.iter().cycle().skip(1)) {
            let notch = (a + 1..if b > a { b } else { b + count }).map(|index| index % count);
            let in_notch = notch.clone().map(|index| &corners[index]);
            if let Some(centre) = self.bridge(&corners[a], in_notch, &corners[b]) {
                corners[a].bridge_out = Some(centre);
                corners[b].bridge_in = Some(centre);
                for index in notch {
                    is_bridged[index] = true;
                }
            }
        }
        let mut is_bridged = is_bridged.into_iter();
        corners.retain(|_| is_bridged.next() == Some(false));
        corners
    }

    /// The centre of the disc that rests on `a` and `b`, if it can get no farther into the `notch` between them.
    fn bridge<'a>(
        &self,
        a: &Pivot,
        notch: impl ExactSizeIterator<Item = &'a Pivot> + Clone,
        b: &Pivot,
    ) -> Option<Point> {
        let edges = notch.map(|corner| (corner.at, corner.at + corner.outgoing));
        let length = a.outgoing.length() + edges.clone().map(|(c, d)| c.distance(d)).sum::<f64>();
        // The last edge leads to `b`, and `rest_on` tests that one.
        let inner_edges = edges.len().checked_sub(1)?;
        if inner_edges > 0 && length >= NO_ROOM * self.radius {
            return None;
        }
        let centre = self.rest_on(a, b)?;
        edges.take(inner_edges).all(|(c, d)| self.clears(centre, c, d)).then_some(centre)
    }

    /// Joins two bridges into one, wherever the disc never gets to the corner between them.
    fn without_sheltered(&self, corners: Vec<Pivot>) -> Vec<Pivot> {
        let mut kept: Vec<Pivot> = Vec::with_capacity(corners.len());
        for mut next in corners {
            while let [.., before, corner] = &mut kept[..]
                && corner.bridge_in.and(corner.bridge_out).is_some()
                && next.along - before.along < NO_ROOM * self.radius
                && corner.arc().2 < 0.0
                && let Some(centre) = self.rest_on(before, &next)
                && centre.distance(corner.at) > self.radius
            {
                before.bridge_out = Some(centre);
                next.bridge_in = Some(centre);
                kept.pop();
            }
            kept.push(next);
        }
        kept
    }

    /// The centre of the disc that rests on `a` and `b`, if it clears the edges that lead between them.
    fn rest_on(&self, a: &Pivot, b: &Pivot) -> Option<Point> {
        let span = b.at - a.at;
        let squared_height = self.radius * self.radius - span.dot(span) / 4.0;
        let centre = a.at.lerp(b.at, 0.5) + span.unit().left() * squared_height.max(0.0).sqrt();
        let clears = self.clears(centre, a.at, a.at + a.outgoing)
            && self.clears(centre, b.at, b.at - b.incoming);
        (squared_height > 0.0 && a.at != b.at && clears).then_some(centre)
    }

    /// Whether the disc at `centre` stays off the edge from `a` to `b`, but for rounding.
    fn clears(&self, centre: Point, a: Point, b: Point) -> bool {
        centre.distance_to_segment(a, b) > self.radius - self.rounding()
    }

    /// The distance within which two points of the curve are one.
    fn rounding(&self) -> f64 {
        SAME_POINT.min(1e-3 * self.radius)
    }

    /// Whether the two offset edges meet within the nearer half of each, so that neither is reversed.
    fn mitre_fits(&self, turn: f64, incoming: Point, outgoing: Point) -> bool {
        2.0 * self.radius * (turn / 2.0).tan() < incoming.length().min(outgoing.length())
    }

    /// The corners of a polygon whose sides touch the arc from outside.
    fn push_arc(&self, curve: &mut Vec<Point>, centre: Point, from: Point, clockwise: f64) {
        let corners = (clockwise / self.arc_step - 1e-9).ceil().max(1.0);
        let step = clockwise / corners;
        let vertex_radius = self.radius / (step / 2.0).cos();
        for corner in 0..corners as usize {
            let (sin, cos) = (-step * (corner as f64 + 0.5)).sin_cos();
            curve.push(centre + (from * cos + from.left() * sin) * vertex_radius);
        }
    }
}
