//! Turns the bumpy boundary of the reachable space into safe loops of few, long segments.

use mlc_map::{Point, Region};
use rayon::prelude::*;

use crate::{Site, chords, corners};

/// The most floor that is ever given up to save a tool width of driving, in squares of the tool.
pub(crate) const DEAREST_LOSS: f64 = 0.3;
/// What turning at all costs, in tool widths, where floor is short. It is small, so that floor is bought with
/// slight bends, which hardly slow a robot. Those that buy little are dropped when the corners are sharpened.
pub(crate) const SLIGHT_BEND: f64 = 0.02;

/// The rings of a region, just inside the robot's reach.
pub(crate) struct Loops<'a> {
    site: &'a Site<'a>,
    rings: Vec<Vec<Point>>,
}

impl<'a> Loops<'a> {
    pub(crate) fn new(site: &'a Site<'a>, region: &Region) -> Self {
        Self { site, rings: region.rings().par_iter().map(|ring| inset(site, ring)).collect() }
    }

    /// Each loop, without its first point again, when saving a tool width may lose `loss` squares of the
    /// tool, and turning at all costs `bend` tool widths.
    pub(crate) fn simplified(&self, loss: f64, bend: f64) -> Vec<Vec<Point>> {
        let (site, worth) = (self.site, loss * self.site.tool.width);
        let simplify = |ring: &Vec<Point>| {
            let kept = chords::select(ring, site.tool.width, worth, bend);
            let mut points = Vec::new();
            for (&start, &end) in kept.iter().zip(kept[1..].iter().chain([&ring.len()])) {
                // A chord knows only its own ring, and another obstacle may stand in its way.
                let is_clear =
                    end == start + 1 || site.navigator.sees(ring[start], ring[end % ring.len()]);
                points.extend(&ring[start..if is_clear { start + 1 } else { end }]);
            }
            corners::sharpen(site, points, worth)
        };
        self.rings.par_iter().map(simplify).collect()
    }
}

/// The ring moved inwards, starting at its sharpest corner, which any loop will keep.
fn inset(site: &Site, ring: &[Point]) -> Vec<Point> {
    let count = ring.len();
    let steps = |index: usize| {
        (
            (ring[index] - ring[(index + count - 1) % count]),
            (ring[(index + 1) % count] - ring[index]),
        )
    };
    let sharpness = |&index: &usize| steps(index).0.cross(steps(index).1);
    let first = (0..count).max_by(|a, b| sharpness(a).total_cmp(&sharpness(b))).unwrap_or(0);
    let moved = |index: usize| {
        let (point, a, b) =
            (ring[index], steps(index).0.unit().left(), steps(index).1.unit().left());
        let inset = point + (a + b) * (site.inset / (1.0 + a.dot(b)).max(0.05));
        let is_inside = site.guide.is_none()
            && a.dot(b) > -0.9
            && site.navigator.sees(point.lerp(inset, 0.1), inset);
        if is_inside { inset } else { site.navigator.nearest_inside(inset).unwrap_or(point) }
    };
    (first..count).chain(0..first).map(moved).collect()
}
