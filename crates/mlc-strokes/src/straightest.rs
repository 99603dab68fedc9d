//! Searches for the simplest loops along walls that leave no more floor than is allowed.

use mlc_coverage::SwathIndex;
use mlc_map::Point;

use crate::loops::Loops;
use crate::walls::Leavings;
use crate::{Stroke, SweepTask, tuning};

impl SweepTask<'_> {
    /// Strokes along the simplest loops whose slivers stay within the allowed area, and what they leave.
    pub(crate) fn straightest(&self, loops: &Loops) -> (Vec<Stroke>, Leavings) {
        let allowed = tuning::SLIVER_SHARE * self.missable_share * self.floor.area();
        let (rings, unswept) = rayon::join(
            || loops.simplified(tuning::HIGHEST_LOSS_RATE, tuning::LOW_BEND_PRICE),
            || self.swath_index(self.floor),
        );
        let first = self.trial(&rings, &unswept);
        if first.1.slivers <= allowed {
            let mut straighter = noiseless(loops, &rings).map(|rings| self.trial(&rings, &unswept));
            return straighter.find(|trial| trial.1.slivers <= allowed).unwrap_or(first);
        }

        let aim = tuning::AIM * allowed;
        // The least rate known to lose too much, and what it lost.
        let mut too_high = (tuning::HIGHEST_LOSS_RATE, first.1.slivers);
        let mut last = first;
        let mut best: Option<(f64, (Vec<Stroke>, Leavings))> = None;
        for _ in 1..tuning::LOSS_RATE_TRIALS {
            let rate = match &best {
                Some((_, trial)) if trial.1.slivers >= tuning::CLOSE_ENOUGH * allowed => break,
                Some((rate, trial)) => {
                    let share = (aim - trial.1.slivers) / (too_high.1 - trial.1.slivers);
                    rate * (too_high.0 / rate).powf(share)
                }
                None => {
                    let factor = (aim / too_high.1).powf(1.0 / tuning::LOSS_GROWTH);
                    too_high.0 * factor.max(1.0 / tuning::LONGEST_STEP)
                }
            };
            let trial = self.trial(&loops.simplified(rate, tuning::LOW_BEND_PRICE), &unswept);
            if trial.1.slivers <= allowed {
                best = Some((rate, trial));
            } else {
                too_high = (rate, trial.1.slivers);
                last = trial;
            }
        }
        best.map_or(last, |(_, trial)| trial)
    }

    /// The useful strokes along `rings`, and what they leave. `unswept` holds the floor and no swath.
    fn trial(&self, rings: &[Vec<Point>], unswept: &SwathIndex) -> (Vec<Stroke>, Leavings) {
        // The whole rings sweep next to nothing more than their useful stretches, so measuring them need not wait for those.
        let whole: Vec<Stroke> =
            rings.iter().map(|ring| Stroke::along([ring, &ring[..1]].concat())).collect();
        let (mut leavings, (strokes, lost)) = rayon::join(
            || self.leavings(self.floor, &whole),
            || self.useful_strokes(rings, unswept.excerpt(self.floor.bounds())),
        );
        leavings.slivers += lost;
        (strokes, leavings)
    }
}

/// The loops at the higher prices of bends, as long as those have far fewer corners than `usual`.
fn noiseless(loops: &Loops, usual: &[Vec<Point>]) -> impl Iterator<Item = Vec<Vec<Point>>> {
    let corners = |rings: &[Vec<Point>]| rings.iter().map(Vec::len).sum::<usize>() as f64;
    let may_be_noisy = sharp_corners(usual) as f64 <= tuning::MOST_SHARP_IN_NOISE * corners(usual);
    let prices = if may_be_noisy { &tuning::HIGHER_BEND_PRICES[..] } else { &[] };
    let straighter = prices.iter().map(|&bend| loops.simplified(tuning::HIGHEST_LOSS_RATE, bend));
    let most_corners = tuning::CORNERS_WITHOUT_NOISE * corners(usual);
    straighter.take_while(move |rings| corners(rings) <= most_corners)
}

fn sharp_corners(rings: &[Vec<Point>]) -> usize {
    let in_ring = |ring: &Vec<Point>| {
        let step = |index: usize| ring[(index + 1) % ring.len()] - ring[index % ring.len()];
        (0..ring.len())
            .filter(|&index| step(index).rough_angle_to(step(index + 1)).abs() >= tuning::SHARP)
            .count()
    };
    rings.iter().map(in_ring).sum()
}
