//! Whether a vehicle's body stays clear of the walls.
//!
//! All that the body passes over on a piece lies close to the convex hull of its first and last poses.
//! If that hull is clear with enough to spare, so is the piece. Otherwise its halves are tested,
//! down to pieces so small that they count as blocked.

use std::f64::consts::FRAC_PI_2;

use mlc_curves::{Curve, Piece};
use mlc_map::{Bounds, Point, Pose, ring_edges};

use crate::{Vehicle, tuning};

impl Vehicle<'_> {
    /// Whether the vehicle can stand at `pose`, and if it may reverse, change gear there.
    pub fn fits(&self, pose: Pose) -> bool {
        self.has_room_to_change_gear(pose) && self.walls.encloses(pose.origin())
    }

    /// Whether the vehicle can drive `curve` from a `start` at which it [fits](Self::fits).
    pub fn is_clear(&self, start: Pose, curve: &Curve) -> bool {
        if self.is_plainly_blocked(start, curve) {
            return false;
        }
        let mut was_backing = None;
        for (start, piece) in curve.placed(start) {
            if piece.length != 0.0 {
                let backs = piece.length < 0.0;
                if was_backing == Some(!backs) && !self.has_room_to_change_gear(start) {
                    return false;
                }
                was_backing = Some(backs);
            }
            // Two turns on the spot in a row are driven as one, the short way, which may be the other way round.
            let is_clear = if piece.length == 0.0 && piece.turn.abs() > FRAC_PI_2 {
                let room_to_spin = self.extent() + self.needed_gap();
                self.walls.is_clear(start.origin(), start.origin(), room_to_spin)
            } else {
                self.is_piece_clear(start, piece)
            };
            if !is_clear {
                return false;
            }
        }
        true
    }

    /// Most curves that are blocked at all are plainly so. The core of an outline at a few poses shows that quickly.
    fn is_plainly_blocked(&self, start: Pose, curve: &Curve) -> bool {
        let (radius, ahead) = self.core;
        let is_blocked = |from: Pose, to: Pose| {
            let front = to.to_world(Point::new(ahead, 0.0));
            !self.walls.is_clear(from.origin(), front, radius + self.clearance)
        };
        self.has_outline()
            && curve.placed(start).any(|(start, piece)| {
                let (middle, end) = (piece.part(0.5).end(start), piece.end(start));
                let (from, to) = if piece.turn == 0.0 { (start, end) } else { (middle, middle) };
                is_blocked(end, end) || is_blocked(from, to)
            })
    }

    fn has_room_to_change_gear(&self, pose: Pose) -> bool {
        let step = if self.may_reverse() { self.chord_step() } else { 0.0 };
        self.is_piece_clear(Piece::straight(-step).end(pose), Piece::straight(2.0 * step))
    }

    fn is_piece_clear(&self, start: Pose, piece: Piece) -> bool {
        let end = piece.end(start);
        let turn = piece.turn.abs();
        if turn <= FRAC_PI_2 {
            // This bounds the sagitta of the arc that any point of the body follows.
            let bulge = (piece.length.abs() + self.extent() * turn) * turn / 8.0;
            let is_fine = turn <= tuning::FINEST_TURN || !self.has_outline();
            if self.is_hull_clear([start, end], self.needed_gap() + bulge) {
                return true;
            } else if bulge <= tuning::PRECISION && is_fine {
                return false;
            }
        }
        let middle = piece.part(0.5).end(start);
        // If the body does not fit at the middle, there is no need to go deeper.
        self.is_hull_clear([middle, middle], self.needed_gap())
            && self.is_piece_clear(start, piece.part(0.5))
            && self.is_piece_clear(middle, piece.part(0.5))
    }

    /// Whether the convex hull of the body at two poses is more than `gap` metres from every wall.
    fn is_hull_clear(&self, poses: [Pose; 2], gap: f64) -> bool {
        let [from, to] = poses.map(|pose| pose.origin());
        if !self.has_outline() {
            return self.walls.is_clear(from, to, gap);
        }
        // A disc about the middle of the body holds it far more tightly than one about the point on the path.
        let middle = Bounds::of(self.outline.iter().copied());
        let [one, other] = poses.map(|pose| pose.to_world(middle.min.lerp(middle.max, 0.5)));
        let edges = self.walls.edges_near(one, other, middle.size().length() / 2.0 + gap);
        if edges.is_empty() {
            return true;
        }
        let corners: Vec<Point> = poses
            .iter()
            .flat_map(|pose| self.outline.iter().map(|&corner| pose.to_world(corner) - from))
            .collect();
        let shadow = |axis: Point| {
            corners.iter().fold((axis, f64::MAX, f64::MIN), |(_, low, high), corner| {
                (axis, low.min(corner.dot(axis)), high.max(corner.dot(axis)))
            })
        };
        // Two convex shapes are apart if their shadows on some axis are. These axes are the hull's own normals.
        let sides = corners.chunks(self.outline.len()).flat_map(ring_edges).map(|(a, b)| b - a);
        let shadows: Vec<_> =
            sides.chain([to - from]).map(|side| shadow(side.unit().left())).collect();
        edges.into_iter().all(|(a, b)| {
            let is_apart = |&(axis, low, high): &(Point, f64, f64)| {
                let [one, other] = [a, b].map(|end| (end - from).dot(axis));
                one.min(other) > high + gap || one.max(other) < low - gap
            };
            shadows.iter().any(is_apart) || is_apart(&shadow((b - a).unit().left()))
        })
    }
}
