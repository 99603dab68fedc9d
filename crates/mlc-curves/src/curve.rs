use std::f64::consts::TAU;

use mlc_map::{Point, Pose};

/// The most pieces that a shortest curve has.
const MOST_PIECES: usize = 5;
/// A piece of fewer metres and radians than this is rounding.
const NOTHING: f64 = 1e-6;

/// A straight line, an arc, or a turn on the spot.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Piece {
    /// The metres driven, negative when reversing.
    pub length: f64,
    /// The change of heading in radians, positive anticlockwise.
    pub turn: f64,
}

impl Piece {
    /// So many metres straight ahead, or if negative, back.
    pub fn straight(length: f64) -> Self {
        Self { length, turn: 0.0 }
    }

    /// The first `share` of the piece.
    #[must_use]
    pub fn part(self, share: f64) -> Self {
        Self { length: self.length * share, turn: self.turn * share }
    }

    /// Where the piece ends, if it begins at `start`.
    pub fn end(self, start: Pose) -> Pose {
        if self.turn == 0.0 {
            return start.moved(Point::new(self.length, 0.0));
        }
        // The chord of an arc points halfway between the headings at its ends.
        let half = Point::from_angle(self.turn / 2.0);
        let chord = self.length * half.y / (self.turn / 2.0);
        start.moved(half * chord).turned(half).turned(half)
    }
}

/// Up to five pieces, one after another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Curve {
    pieces: [Piece; MOST_PIECES],
    count: usize,
}

impl Curve {
    /// The curve of the first five of `pieces`, less those that are only rounding.
    pub fn new(pieces: impl IntoIterator<Item = Piece>) -> Self {
        let mut curve = Self::default();
        let real =
            pieces.into_iter().filter(|piece| piece.length.abs().max(piece.turn.abs()) > NOTHING);
        for piece in real.take(MOST_PIECES) {
            curve.pieces[curve.count] = piece;
            curve.count += 1;
        }
        curve
    }

    /// The pieces in driving order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces[..self.count]
    }

    /// The metres driven, forwards or backwards.
    pub fn length(&self) -> f64 {
        self.pieces().iter().map(|piece| piece.length.abs()).sum()
    }

    /// The radians turned, to the left and to the right together.
    pub fn turning(&self) -> f64 {
        self.pieces().iter().map(|piece| piece.turn.abs()).sum()
    }

    /// Each piece with the pose at which it begins, if the curve begins at `start`.
    pub fn placed(&self, mut start: Pose) -> impl Iterator<Item = (Pose, Piece)> + '_ {
        self.pieces().iter().map(move |&piece| {
            let end = piece.end(start);
            (std::mem::replace(&mut start, end), piece)
        })
    }

    /// The same line from its other end, with the vehicle facing the other way.
    #[must_use]
    pub fn turned_round(&self) -> Self {
        Self::new(self.pieces().iter().rev().map(|piece| Piece { turn: -piece.turn, ..*piece }))
    }

    /// The same poses from the last to the first, in the other gear.
    #[must_use]
    pub fn backed(&self) -> Self {
        Self::new(self.pieces().iter().rev().map(|piece| piece.part(-1.0)))
    }
}

/// The same change of heading the short way round, from −π to π.
pub fn shortest_turn(radians: f64) -> f64 {
    radians - TAU * (radians / TAU).round()
}
