use mlc_map::{Point, Pose};

use crate::{Chords, Curve, Stretch};

/// Poses, and the curve from each to the next.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CurveChain {
    /// In driving order.
    pub poses: Vec<Pose>,
    /// A closed chain has one for each pose, and an open one has one fewer.
    pub curves: Vec<Curve>,
}

impl CurveChain {
    /// The chain as a polyline, whose chords are at most `step` metres long on arcs.
    pub fn points(&self, step: f64) -> Vec<Point> {
        let mut drive = Vec::new();
        for (&pose, curve) in self.poses.iter().zip(&self.curves) {
            for (start, piece) in curve.placed(pose) {
                drive.push(Stretch { start, piece, sweeps: true });
            }
        }
        Chords::new(&drive, step).points
    }
}
