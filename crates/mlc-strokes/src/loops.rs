//! Turns the bumpy boundary of the configuration space into safe loops of few, long segments.

use mlc_map::{Point, Region};
use rayon::prelude::*;

use crate::{SweepTask, chords, corners};

/// A lower limit on the divisor that moves a corner inwards, which is zero where a ring doubles
/// back.
const MITRE_LIMIT: f64 = 0.05;
/// At a turn with a lower cosine than this, the moved corner may be beyond the opposite wall.
const HAIRPIN_COSINE: f64 = -0.9;

/// The rings of a region, moved just inside the configuration space.
pub(crate) struct Loops<'a> {
    task: &'a SweepTask<'a>,
    rings: Vec<Vec<Point>>,
}

impl<'a> Loops<'a> {
    pub(crate) fn new(task: &'a SweepTask<'a>, region: &Region) -> Self {
        Self { task, rings: region.rings().par_iter().map(|ring| inset(task, ring)).collect() }
    }

    /// Each loop, without its first point again, when saving a tool width may lose `loss` squares of the
    /// tool, and turning at all costs `bend` tool widths.
    pub(crate) fn simplified(&self, loss: f64, bend: f64) -> Vec<Vec<Point>> {
        let task = self.task;
        let area_per_metre = loss * self.task.tool.width;
        let simplify = |ring: &Vec<Point>| {
            let kept = chords::select(ring, task.tool.width, area_per_metre, bend);
            let mut points = Vec::new();
            for (&start, &end) in kept.iter().zip(kept[1..].iter().chain([&ring.len()])) {
                // A chord knows only its own ring, and another obstacle may stand in its way.
                let is_clear =
                    end == start + 1 || task.navigator.sees(ring[start], ring[end % ring.len()]);
                points.extend(&ring[start..if is_clear { start + 1 } else { end }]);
            }
            corners::sharpen(task, points, area_per_metre)
        };
        self.rings.par_iter().map(simplify).collect()
    }
}

/// The ring moved inwards, starting at its sharpest corner, which any loop will keep.
fn inset(task: &SweepTask, ring: &[Point]) -> Vec<Point> {
    let count = ring.len();
    let incoming = |index: usize| ring[index] - ring[(index + count - 1) % count];
    let outgoing = |index: usize| ring[(index + 1) % count] - ring[index];
    let sharpness = |&index: &usize| incoming(index).cross(outgoing(index));
    let first = (0..count).max_by(|a, b| sharpness(a).total_cmp(&sharpness(b))).unwrap_or(0);
    let moved = |index: usize| {
        let point = ring[index];
        let (a, b) = (incoming(index).unit().left(), outgoing(index).unit().left());
        let inset = point + (a + b) * (task.inset / (1.0 + a.dot(b)).max(MITRE_LIMIT));
        let is_inside = task.guide.is_none()
            && a.dot(b) > HAIRPIN_COSINE
            && task.navigator.sees(point.lerp(inset, 0.1), inset);
        if is_inside { inset } else { task.navigator.nearest_inside(inset).unwrap_or(point) }
    };
    (first..count).chain(0..first).map(moved).collect()
}
