//! Finds a way out of a dock that no curve of the roadmap leaves, or a way into it, in many small moves.
//!
//! It floods the poses round the dock, breadth first, and takes only one in each small cell of place and heading.

use std::f64::consts::TAU;

use mlc_curves::{Curve, Piece};
use mlc_map::Pose;
use rustc_hash::FxHashSet;

use crate::ways_off::Lead;
use crate::{Network, tuning};

/// A pose that the flood has got to.
struct Reached {
    pose: Pose,
    /// The one before it and the move from there, unless it is a dock.
    by: Option<(usize, Curve)>,
    /// Its number on the roadmap, once it is there.
    number: Option<usize>,
}

impl Network<'_> {
    /// Adds chains of small moves that `lead` out of any of `docks`, or into it, to a few places far apart.
    /// The move at the dock is straight, unless the vehicle `may_turn` there.
    pub(crate) fn add_escapes(&mut self, docks: &[usize], lead: Lead, may_turn: bool) {
        let mut flood = self.flood(docks, lead, may_turn);
        let mut tips: Vec<Pose> = Vec::new();
        // Those that were reached last are the farthest.
        for index in (docks.len()..flood.len()).rev() {
            let pose = flood[index].pose;
            let is_new = tips.iter().all(|tip| tip.origin().distance(pose.origin()) > self.scale);
            if is_new && tips.len() < tuning::ESCAPES {
                tips.push(pose);
                self.add_branch(index, &mut flood, lead);
            }
        }
        self.connect();
    }

    fn flood(&self, docks: &[usize], lead: Lead, may_turn: bool) -> Vec<Reached> {
        let dock = |&number: &usize| Reached {
            pose: self.roadmap.pose(number),
            by: None,
            number: Some(number),
        };
        let mut flood = Vec::from_iter(docks.iter().map(dock));
        let (moves, straight_moves) = self.small_moves(lead);
        let cell = |pose: Pose| {
            let place = pose.origin() * (tuning::CELLS_PER_SCALE / self.scale);
            [place.x, place.y, pose.angle() / TAU * tuning::CELLS_PER_CIRCLE]
                .map(|share| share.round() as i64)
        };
        let mut taken = FxHashSet::default();
        let mut next = 0;
        while next < flood.len() && flood.len() < tuning::MOST_FLOODED {
            let from = flood[next].pose;
            let count = if next < docks.len() && !may_turn { straight_moves } else { moves.len() };
            for curve in &moves[..count] {
                let pose = curve.pieces().iter().fold(from, |pose, piece| piece.end(pose));
                if !taken.contains(&cell(pose))
                    && self.vehicle.is_clear(from, curve)
                    && self.vehicle.fits(pose)
                {
                    taken.insert(cell(pose));
                    flood.push(Reached { pose, by: Some((next, *curve)), number: None });
                }
            }
            next += 1;
        }
        flood
    }

    /// The moves by which the flood spreads, and how many at their head are straight. Into a dock it spreads backwards.
    fn small_moves(&self, lead: Lead) -> (Vec<Curve>, usize) {
        let radius = self.vehicle.turn_radius();
        let step = lead.step(tuning::SMALL_MOVE * self.scale, 0.0).x;
        let lengths = if self.vehicle.may_reverse() { vec![step, -step] } else { vec![step] };
        let mut moves =
            Vec::from_iter(lengths.iter().map(|&length| Curve::new([Piece::straight(length)])));
        for &length in &lengths {
            for share in tuning::SMALL_TURNS.into_iter().flat_map(|share| [share, -share]) {
                moves.push(if radius > 0.0 {
                    Curve::new([Piece { length, turn: share * (step.abs() / radius).min(1.0) }])
                } else {
                    Curve::new([Piece { length: 0.0, turn: share }, Piece::straight(length)])
                });
            }
        }
        (moves, lengths.len())
    }

    /// Puts the pose with this `index` on the roadmap, with all that lie between it and its dock.
    fn add_branch(&mut self, mut index: usize, flood: &mut [Reached], lead: Lead) {
        let mut branch = Vec::new();
        while let (None, Some((before, curve))) = (flood[index].number, flood[index].by) {
            flood[index].number = Some(self.roadmap.add_pose(flood[index].pose));
            branch.push((before, index, curve));
            index = before;
        }
        for (before, index, curve) in branch {
            if let Some((near, far)) = flood[before].number.zip(flood[index].number) {
                match lead {
                    Lead::Out => self.roadmap.add_curve(near, far, curve),
                    Lead::In => self.roadmap.add_curve(far, near, curve.backed()),
                }
            }
        }
    }
}
