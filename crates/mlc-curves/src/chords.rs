//! Writes a drive of arcs and lines as points, in such a way that the turning radius can be checked from them alone.
//!
//! The check is that each chord is long enough for the turns at its two ends. A short chord beside a
//! long one would fail it, so each bend is cut into equal chords, however many pieces it is made of.

use std::ops::Range;

use mlc_map::{Point, Pose};

use crate::Piece;

/// No chord is made shorter than this share of the longest chord of an arc, unless its bend needs two.
const LEAST_CHORD: f64 = 0.6;

/// A piece of a drive, and where it begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    /// The vehicle's pose at its beginning.
    pub start: Pose,
    /// What is driven.
    pub piece: Piece,
    /// Whether the tool is on.
    pub sweeps: bool,
}

/// A drive as a polyline.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Chords {
    /// The points, which lie on the drive.
    pub points: Vec<Point>,
    /// For each segment, whether the tool is on along any of it.
    pub sweeps: Vec<bool>,
    /// For each segment, whether the vehicle backs along it.
    pub reverse: Vec<bool>,
}

impl Chords {
    /// The chords of `drive`, at most `step` metres long on arcs. With no arcs, `step` may be 0.
    ///
    /// At each change of gear the vehicle first goes one `step` straight on, and comes back the same
    /// way. That gives the bends on either side room for their chords, and a real vehicle time to steer.
    pub fn new(drive: &[Stretch], step: f64) -> Self {
        let mut chords = Self::default();
        chords.points.extend(drive.first().map(|first| first.start.origin()));
        let moving: Vec<Stretch> =
            drive.iter().copied().filter(|stretch| stretch.piece.length != 0.0).collect();
        let gears: Vec<&[Stretch]> =
            moving.chunk_by(|a, b| (a.piece.length < 0.0) == (b.piece.length < 0.0)).collect();
        for (number, &stretches) in gears.iter().enumerate() {
            let (first, last) = (stretches[0], stretches[stretches.len() - 1]);
            let piece = Piece::straight(step.copysign(first.piece.length));
            let mut in_gear = stretches.to_vec();
            if step > 0.0 && number > 0 {
                let start = piece.part(-1.0).end(first.start);
                in_gear.insert(0, Stretch { start, piece, ..first });
            }
            if step > 0.0 && number + 1 < gears.len() {
                in_gear.push(Stretch { start: last.piece.end(last.start), piece, ..last });
            }
            chords.extend(&in_gear, step);
        }
        chords
    }

    /// Adds stretches that are all in one gear.
    fn extend(&mut self, stretches: &[Stretch], step: f64) {
        let mut starts = vec![0.0];
        for (index, stretch) in stretches.iter().enumerate() {
            starts.push(starts[index] + stretch.piece.length.abs());
        }
        let holding = |metres: f64| {
            starts.partition_point(|&start| start < metres).clamp(1, stretches.len()) - 1
        };
        for span in knots(stretches, &starts, step).windows(2) {
            let inset = (span[1] - span[0]) / 1e3;
            let first = holding(span[0] + inset);
            let last = holding(span[1] - inset);
            let end = holding(span[1]);
            let Stretch { start, piece, .. } = stretches[end];
            self.points
                .push(piece.part((span[1] - starts[end]) / piece.length.abs()).end(start).origin());
            self.sweeps.push(stretches[first..=last].iter().any(|stretch| stretch.sweeps));
            self.reverse.push(piece.length < 0.0);
        }
    }
}

/// The metres along `stretches` at which to put points, in order, both ends included.
fn knots(stretches: &[Stretch], starts: &[f64], step: f64) -> Vec<f64> {
    /// Lines whose directions differ by less than this many radians are one.
    const STRAIGHT_ON: f64 = 1e-6;
    let least = LEAST_CHORD * step;
    let length = starts[stretches.len()];
    // Bends, and points at which something changes, with those that are too near each other run together.
    let mut bends: Vec<Range<f64>> = Vec::new();
    let mut add = |bend: Range<f64>| match bends.last_mut() {
        Some(last) if bend.start - last.end <= least => last.end = last.end.max(bend.end),
        _ => bends.push(bend),
    };
    add(0.0..0.0);
    for (index, stretch) in stretches.iter().enumerate() {
        let (from, to) = (starts[index], starts[index + 1]);
        let goes_on = |before: &Stretch| {
            let is_corner = step == 0.0
                && before.start.direction().distance(stretch.start.direction()) > STRAIGHT_ON;
            before.sweeps == stretch.sweeps && !is_corner
        };
        if !stretches[..index].last().is_none_or(goes_on) {
            add(from..from);
        }
        if stretch.piece.turn != 0.0 {
            let padding = (least - (to - from)).max(0.0) / 2.0;
            add((from - padding).max(0.0)..(to + padding).min(length));
        }
    }
    add(length..length);

    let mut knots = Vec::new();
    for Range { start, end } in bends {
        // A change of the tool just beside an end or another change is not worth a chord of its own.
        let is_speck = end - start < least / 2.0 && !(start == 0.0 && end == length);
        let count = if is_speck || end == start {
            0
        } else {
            ((end - start) / step - 1e-9).ceil().clamp(1.0, 1e9) as usize
        };
        knots.push(if count == 0 && end == length { end } else { start });
        knots.extend((1..=count).map(|chord| start + (end - start) * chord as f64 / count as f64));
    }
    knots
}
