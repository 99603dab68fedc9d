//! Probes: points just inside the rim of a window's swaths. Most changes to a path uncover one that
//! nothing else sweeps, and so can be refused without cutting any polygons.

use std::cell::{OnceCell, RefCell};

use mlc_coverage::SwathIndex;
use mlc_map::Point;
use mlc_path::ToolShape;

use crate::tuning;

/// The probes that may be on floor which only the window sweeps. They are placed when first needed,
/// and looked up only once a change uncovers them.
#[derive(Default)]
pub(crate) struct Probes(OnceCell<RefCell<Vec<Probe>>>);

struct Probe {
    at: Point,
    is_known_as_own: bool,
}

impl Probes {
    /// Adds a probe where a change was found to lose floor, since the next is likely to lose it too.
    pub(crate) fn add(&self, at: Point) {
        if let Some(probes) = self.0.get() {
            probes.borrow_mut().insert(0, Probe { at, is_known_as_own: false });
        }
    }

    /// Whether the `new` segments leave a probe bare that the `old` ones sweep, whose numbers in the index are `swaths`.
    pub(crate) fn is_any_uncovered(
        &self,
        old: impl Iterator<Item = (Point, Point)>,
        new: impl Iterator<Item = (Point, Point)> + Clone,
        swaths: &[usize],
        swath_index: &SwathIndex,
    ) -> bool {
        let tool = swath_index.tool();
        if !tool.is_plain() {
            return false;
        }
        let half = tool.width / 2.0;
        let is_round = tool.shape == ToolShape::Round;
        let probes = self.0.get_or_init(|| RefCell::new(place(old, tool.width, is_round)));
        let mut probes = probes.borrow_mut();
        let is_swept = |probe: Point| {
            new.clone().any(|(a, b)| {
                if is_round {
                    let gap = probe - probe.onto_segment(a, b);
                    return gap.dot(gap) <= half * half;
                }
                let along = b - a;
                let from_middle = probe - a.lerp(b, 0.5);
                let length = along.length();
                along.cross(from_middle).abs() <= half * length
                    && along.dot(from_middle).abs() <= (length / 2.0 + half) * length
            })
        };
        let mut index = 0;
        while let Some(probe) = probes.get_mut(index) {
            if is_swept(probe.at) {
                index += 1;
            } else if probe.is_known_as_own || swath_index.is_bare(probe.at, swaths) {
                probe.is_known_as_own = true;
                // The next change is likely to lose the same probe.
                probes[..=index].rotate_right(1);
                return true;
            } else {
                probes.swap_remove(index);
            }
        }
        false
    }
}

fn place(segments: impl Iterator<Item = (Point, Point)>, width: f64, is_round: bool) -> Vec<Probe> {
    let to_rim = (0.5 - tuning::PROBE_DEPTH) * width;
    let mut probes = Vec::with_capacity(10 * segments.size_hint().0);
    for (a, b) in segments {
        let ahead = (b - a).unit() * to_rim;
        let to_corner = if is_round { std::f64::consts::FRAC_1_SQRT_2 } else { 1.0 };
        for aside in [ahead.left(), -ahead.left()] {
            let corners = [a + (aside - ahead) * to_corner, b + (aside + ahead) * to_corner];
            let sides = tuning::PROBES_ALONG_SIDES.map(|share| a.lerp(b, share) + aside);
            probes.extend(corners.into_iter().chain(sides));
        }
        probes.extend([a - ahead, b + ahead]);
    }
    probes.into_iter().map(|at| Probe { at, is_known_as_own: false }).collect()
}
