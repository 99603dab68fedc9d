//! Whether a vehicle's body stays clear of the walls.
//!
//! A body that starts clear stays so unless one of its corners comes near a wall, or the end of a wall comes near
//! one of its sides. Those points move on lines or on arcs, so the test is exact. A disc has one corner, its centre.

use std::f64::consts::{FRAC_PI_4, PI};

use mlc_curves::{Curve, CurveChain, Piece};
use mlc_map::{Point, Pose, ring_edges};

use crate::nearness::{Arc, Segment, are_near, distances_from_origin};
use crate::{Vehicle, tuning};

/// A plan holds only points, and a robot turns the short way at each. A turn of more than this is too near the other way.
const WIDEST_PIVOT: f64 = 0.97 * PI;

impl Vehicle<'_> {
    /// Whether the vehicle can stand at `pose`, and if it may reverse, change gear there.
    pub fn fits(&self, pose: Pose) -> bool {
        self.stands_clear(pose)
            && self.has_room_to_change_gear(pose)
            && self.walls.encloses(pose.origin())
    }

    /// Whether the vehicle can drive `curve` from a `start` at which it [fits](Self::fits).
    pub fn is_clear(&self, start: Pose, curve: &Curve) -> bool {
        if self.is_plainly_blocked(start, curve) {
            return false;
        }
        let mut was_backing = None;
        for (index, (start, piece)) in curve.placed(start).enumerate() {
            if piece.length != 0.0 {
                let backs = piece.length < 0.0;
                if was_backing == Some(!backs) && !self.has_room_to_change_gear(start) {
                    return false;
                }
                was_backing = Some(backs);
            }
            let is_clear = if may_turn_either_way(curve, index) {
                self.has_room_to_spin(start.origin())
            } else {
                self.is_piece_clear(start, piece)
            };
            if !is_clear {
                return false;
            }
        }
        true
    }

    /// Whether the vehicle fits at `start`, and can drive `length` metres straight ahead and stand there.
    #[doc(hidden)]
    pub fn can_drive_straight(&self, start: Pose, length: f64) -> bool {
        let piece = Piece::straight(length);
        self.is_piece_clear(start, piece)
            && self.fits(start)
            && self.has_room_to_change_gear(piece.end(start))
    }

    /// Its tightest circle from `start`, to the left (`side` 1) or the right (−1), in eight curves, if it can drive that.
    #[doc(hidden)]
    pub fn tightest_circle(&self, start: Pose, side: f64) -> Option<CurveChain> {
        let eighth = Piece { length: FRAC_PI_4 * self.turn_radius(), turn: side * FRAC_PI_4 };
        let mut chain = CurveChain { poses: Vec::new(), curves: vec![Curve::new([eighth]); 8] };
        let mut pose = start;
        for curve in &chain.curves {
            if !(self.fits(pose) && self.is_clear(pose, curve)) {
                return None;
            }
            chain.poses.push(pose);
            pose = eighth.end(pose);
        }
        Some(chain)
    }

    fn has_room_to_spin(&self, at: Point) -> bool {
        self.walls.is_clear(at, at, self.extent() + self.needed_gap())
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
                let end = piece.end(start);
                is_blocked(if piece.turn == 0.0 && piece.length > 0.0 { start } else { end }, end)
            })
    }

    fn has_room_to_change_gear(&self, pose: Pose) -> bool {
        let step = self.chord_step();
        !self.may_reverse()
            || step == 0.0
            || [step, -step].iter().all(|&step| self.is_line_clear(pose, step))
    }

    fn stands_clear(&self, pose: Pose) -> bool {
        if !self.has_outline() {
            return self.walls.is_clear(pose.origin(), pose.origin(), self.needed_gap());
        }
        let holds = |point: Point| self.sides().all(|(a, b)| (b - a).cross(point - a) > 0.0);
        self.walls_near(pose, pose, 0.0).all(|wall| {
            !holds(wall.0) && !self.sides().any(|side| are_near(side, wall, self.needed_gap()))
        })
    }

    fn is_piece_clear(&self, start: Pose, piece: Piece) -> bool {
        if piece.turn == 0.0 {
            return self.is_line_clear(start, piece.length);
        }
        // Short parts have fewer walls near them.
        let parts = (piece.turn.abs() / FRAC_PI_4).ceil();
        (0..parts as usize).all(|part| {
            self.is_arc_clear(piece.part(part as f64 / parts).end(start), piece.part(1.0 / parts))
        })
    }

    fn is_line_clear(&self, start: Pose, length: f64) -> bool {
        let gap = self.needed_gap();
        let step = Point::new(length, 0.0);
        let end = Piece::straight(length).end(start);
        if !self.has_outline() {
            return self.walls.is_clear(start.origin(), end.origin(), gap);
        }
        let (right, left) = (self.bounds.min.y - gap, self.bounds.max.y + gap);
        let mut in_lane = self
            .walls_near(start, end, 0.0)
            .filter(|(a, b)| a.y.max(b.y) >= right && a.y.min(b.y) <= left);
        !in_lane.any(|wall| {
            self.sides().any(|side| {
                are_near((side.0, side.0 + step), wall, gap)
                    || are_near((wall.0, wall.0 - step), side, gap)
            })
        })
    }

    fn is_arc_clear(&self, start: Pose, piece: Piece) -> bool {
        let gap = self.needed_gap();
        let centre = Point::new(0.0, piece.length / piece.turn);
        let about_centre = |(a, b): Segment| (a - centre, b - centre);
        let turn = Point::from_angle(piece.turn);
        let turn_back = Point::new(turn.x, -turn.y);
        let farthest = self.extent() + centre.y.abs();
        let bulge = farthest * piece.turn * piece.turn / 8.0 + tuning::PIVOT_WANDER * self.extent();

        let mut walls =
            self.walls_near(start, piece.end(start), bulge).map(about_centre).peekable();
        if walls.peek().is_none() {
            return true;
        } else if !self.has_outline() {
            let way = Arc::of(-centre, turn);
            return !walls.any(|wall| way.is_near(wall, distances_from_origin(wall), gap));
        }
        let wander = if piece.length == 0.0 { tuning::PIVOT_WANDER * self.extent() } else { 0.0 };
        // Each side with its distances from the centre, and the way of its first corner.
        let measured = |side: Segment| (side, distances_from_origin(side), Arc::of(side.0, turn));
        let sides = Vec::from_iter(self.sides().map(about_centre).map(measured));
        !walls.any(|wall| {
            let distances = distances_from_origin(wall);
            // Seen from the vehicle, the wall turns the other way.
            let way_of_wall = Arc::of(wall.0, turn_back);
            sides.iter().any(|(side, of_side, way_of_corner)| {
                way_of_corner.is_near(wall, distances, gap)
                    || way_of_wall.is_near(*side, *of_side, gap + wander)
            })
        })
    }

    fn sides(&self) -> impl Iterator<Item = Segment> {
        ring_edges(&self.outline)
    }

    /// In the frame of `from`, the walls that may matter on the way `to` another pose, if the body strays
    /// by up to `bulge` from the straight line.
    fn walls_near(&self, from: Pose, to: Pose, bulge: f64) -> impl Iterator<Item = Segment> {
        // A disc about the middle of the body holds it far more tightly than one about the point on the path.
        let middle = self.bounds.min.lerp(self.bounds.max, 0.5);
        let radius = self.bounds.size().length() / 2.0 + self.needed_gap() + bulge;
        let walls = self.walls.edges_near(from.to_world(middle), to.to_world(middle), radius);
        walls.into_iter().map(move |(a, b)| (from.to_local(a), from.to_local(b)))
    }
}

/// Whether the piece of `curve` with this `index` is a turn on the spot that may be driven the other way round.
/// One at an end of the curve is driven as one with those of the curves before and after.
fn may_turn_either_way(curve: &Curve, index: usize) -> bool {
    let pieces = curve.pieces();
    let stands_still = pieces.iter().all(|piece| piece.length == 0.0);
    let is_at_an_end = index == 0 || index + 1 == pieces.len();
    let widest = if is_at_an_end { WIDEST_PIVOT / 2.0 } else { WIDEST_PIVOT };
    pieces[index].length == 0.0 && (stands_still || pieces[index].turn.abs() > widest)
}
