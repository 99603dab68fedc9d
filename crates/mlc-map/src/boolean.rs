//! Union, intersection and difference, computed exactly on a lattice of 0.06 µm.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::Solver;
use i_overlay::i_float::int::point::IntPoint;

use crate::{MAX_COORDINATE, Point, Region, tuning};

/// A power of two, so that lattice points convert to `f64` and back unchanged.
const STEPS_PER_METRE: f64 = (1 << 24) as f64;

impl Region {
    /// What is in either region.
    pub fn union(&self, other: &Self) -> Self {
        overlay(&self.rings, &other.rings, OverlayRule::Union, FillRule::Positive)
    }

    /// What is in both regions.
    pub fn intersection(&self, other: &Self) -> Self {
        overlay(&self.rings, &other.rings, OverlayRule::Intersect, FillRule::Positive)
    }

    /// What is in this region and not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        self.without(&other.rings)
    }

    /// The points that `rings` wind around anticlockwise more often than clockwise.
    /// For anticlockwise rings, that is their union.
    pub fn from_windings(rings: &[Vec<Point>]) -> Self {
        overlay(rings, &[], OverlayRule::Subject, FillRule::Positive)
    }

    /// This region less [`from_windings`](Self::from_windings) of `rings`, in one step.
    pub fn without(&self, rings: &[Vec<Point>]) -> Self {
        overlay(&self.rings, rings, OverlayRule::Difference, FillRule::Positive)
    }

    pub(crate) fn enclosed_by(ring: &Vec<Point>) -> Self {
        overlay(std::slice::from_ref(ring), &[], OverlayRule::Subject, FillRule::NonZero)
    }
}

fn overlay(
    subject: &[Vec<Point>],
    clip: &[Vec<Point>],
    rule: OverlayRule,
    fill: FillRule,
) -> Region {
    let step = |metres: f64| {
        (metres.clamp(-4.0 * MAX_COORDINATE, 4.0 * MAX_COORDINATE) * STEPS_PER_METRE).round() as i64
    };
    let edges = subject.iter().chain(clip).map(Vec::len).sum();
    // Maps have long slanted edges, whose boxes overlap many others unless they are cut into fragments.
    let solver = if edges > tuning::MANY_EDGES { Solver::FRAG } else { Solver::AUTO };
    let mut overlay = Overlay::<i64>::new_custom(edges, Default::default(), solver);
    for (rings, side) in [(subject, ShapeType::Subject), (clip, ShapeType::Clip)] {
        for ring in rings.iter().filter(|ring| ring.len() >= 3) {
            let points = ring.iter().map(|point| IntPoint::new(step(point.x), step(point.y)));
            overlay.add_path_iter(points, side);
        }
    }
    let to_metres = |point: IntPoint<i64>| {
        Point::new(point.x as f64 / STEPS_PER_METRE, point.y as f64 / STEPS_PER_METRE)
    };
    let rings = overlay.overlay(rule, fill).into_iter().flatten();
    Region {
        rings: rings.map(|ring| ring.into_iter().map(to_metres).collect()).collect(),
        is_grouped: true,
    }
}
