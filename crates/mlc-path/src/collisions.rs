//! The safety check of a robot's whole outline, against the map's own walls.

use mlc_map::{Point, ring_edges};
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::footprint::convex_hull;
use crate::steering::{Move, moves};
use crate::{Footprint, Route, SAFETY_TOLERANCE};

/// A turn is halved until no corner moves farther than this many metres in one part of it.
const FINEST_SWING: f64 = SAFETY_TOLERANCE / 4.0;

/// The segments on which `footprint` leaves the free space inside `walls`, or comes nearer to a wall
/// than `margin`. The turn at the end of a segment, the short way round, counts as part of it.
///
/// A route that never moves has no heading, so only [`unsafe_segments`](crate::unsafe_segments) can judge it.
pub fn collisions(
    walls: &Walls,
    routes: &[Route],
    footprint: &Footprint,
    margin: f64,
) -> Vec<(Point, Point)> {
    let body = Body { walls, footprint, margin, reach: footprint.outer_radius() };
    let faults = moves(routes).into_par_iter().filter(|step| !body.can_make(step));
    faults.map(|step| (step.from, step.to)).collect()
}

struct Body<'a> {
    walls: &'a Walls,
    footprint: &'a Footprint,
    margin: f64,
    /// How far the outline reaches from the path.
    reach: f64,
}

impl Body<'_> {
    fn can_make(&self, step: &Move) -> bool {
        let &Move { from, to, ahead, turns: [_, turn] } = step;
        if !(from.is_in_range() && to.is_in_range()) {
            return false;
        } else if self.walls.is_clear(from, to, self.reach + self.margin) {
            return self.walls.encloses(from);
        }
        let share = 1.0 / self.footprint.corners().len() as f64;
        let middle = self
            .footprint
            .placed(from, ahead)
            .fold(from, |sum, corner| sum + (corner - from) * share);
        self.walls.encloses(middle)
            && self.fits([(from, ahead), (to, ahead)], self.margin)
            && self.can_turn(to, ahead.angle(), turn)
    }

    /// Whether the robot, which fits `at` a point with this `heading`, can turn there by `turn` radians.
    fn can_turn(&self, at: Point, heading: f64, turn: f64) -> bool {
        let [first, last] = [heading, heading + turn].map(|angle| (at, Point::from_angle(angle)));
        // No point's arc stands out farther than this from the straight line between its ends.
        let bulge = self.reach * (1.0 - (turn / 2.0).cos());
        if self.reach * turn.abs() <= FINEST_SWING || self.fits([first, last], self.margin + bulge)
        {
            return true;
        }
        let half = turn / 2.0;
        self.fits([last, last], self.margin)
            && self.can_turn(at, heading, half)
            && self.can_turn(at, heading + half, half)
    }

    /// Whether the hull of the outline in two poses keeps `margin` from every wall, within the tolerance.
    fn fits(&self, poses: [(Point, Point); 2], margin: f64) -> bool {
        let corners = poses.iter().flat_map(|&(at, ahead)| self.footprint.placed(at, ahead));
        let hull = convex_hull(corners.collect());
        let near = self.walls.edges_near(poses[0].0, poses[1].0, self.reach);
        let is_entered = |depth| near.iter().any(|&wall| enters(wall, &hull, depth));
        let gap = margin - SAFETY_TOLERANCE;
        if gap > 0.0 {
            return !is_entered(0.0)
                && ring_edges(&hull).all(|(a, b)| self.walls.is_clear(a, b, gap));
        }
        // The outline may graze a wall. A sharp corner can go far into one before the wall is deep in the hull.
        let grazes = |&corner: &Point| {
            !self.walls.is_clear(corner, corner, -gap) || self.walls.encloses(corner)
        };
        !is_entered(0.0) || (!is_entered(-gap / 2.0) && hull.iter().all(grazes))
    }
}

/// Whether some point of `wall` is at least `depth` inside every side of the convex, anticlockwise `hull`.
fn enters((c, d): (Point, Point), hull: &[Point], depth: f64) -> bool {
    let (mut first, mut last) = (0.0_f64, 1.0_f64);
    for (a, b) in ring_edges(hull) {
        let along = (b - a).unit();
        let [at_c, at_d] = [c, d].map(|end| along.cross(end - a) - depth);
        match (at_c < 0.0, at_d < 0.0) {
            (true, true) => return false,
            (true, false) => first = first.max(at_c / (at_c - at_d)),
            (false, true) => last = last.min(at_c / (at_c - at_d)),
            (false, false) => {}
        }
    }
    first <= last
}
