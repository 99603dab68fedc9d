//! Cuts the tour into one stretch for each robot, so that the last to finish does so early.

use crate::trips::Driver;
use crate::tuning;

pub(crate) struct Fleet<'a> {
    pub(crate) drivers: Vec<Driver<'a>>,
    /// Whether the robots are alike, so that their order does not matter.
    pub(crate) is_uniform: bool,
    pub(crate) is_closed: bool,
}

impl Fleet<'_> {
    /// The first and last place of each robot's stretch, if trips of at most `limit` metres can do the tour.
    pub(crate) fn stretches(&self, limit: f64) -> Option<Vec<[usize; 2]>> {
        let mut best: Option<(f64, Vec<[usize; 2]>)> = None;
        for first in self.first_cuts() {
            let mut enough = best.as_ref().map_or(f64::MAX, |(seconds, _)| *seconds);
            if self.assign(first, enough, limit).is_none() {
                continue;
            } else if best.is_none() {
                enough = std::iter::successors(Some(1.0), |seconds| Some(2.0 * seconds))
                    .find(|&seconds| self.assign(first, seconds, limit).is_some())?;
            }
            let mut too_few = 0.0;
            for _ in 0..tuning::BISECTIONS {
                let middle = f64::midpoint(too_few, enough);
                if self.assign(first, middle, limit).is_some() {
                    enough = middle;
                } else {
                    too_few = middle;
                }
            }
            best = self.assign(first, enough, limit).map(|stretches| (enough, stretches));
        }
        best.map(|(_, stretches)| stretches)
    }

    /// The least limit, to the centimetre, at which [`stretches`](Self::stretches) finds any, given one that is too short.
    pub(crate) fn least_limit(&self, too_short: f64) -> f64 {
        let works = |centimetres: u64| {
            self.first_cuts()
                .any(|first| self.assign(first, f64::MAX, centimetres as f64 / 100.0).is_some())
        };
        let mut low = (too_short * 100.0) as u64;
        let mut high = std::iter::successors(Some(low + 1), |high| high.checked_mul(2))
            .find(|&high| works(high))
            .unwrap_or(u64::MAX);
        while low + 1 < high {
            let middle = low.midpoint(high);
            if works(middle) {
                high = middle;
            } else {
                low = middle;
            }
        }
        high as f64 / 100.0
    }

    fn first_cuts(&self) -> impl Iterator<Item = usize> + use<> {
        let (steps, robots) = (self.drivers[0].cut_points.steps, self.drivers.len());
        let count = if self.is_closed && robots > 1 {
            (tuning::FIRST_CUTS * tuning::FEW_ROBOTS / robots.max(tuning::FEW_ROBOTS))
                .max(tuning::FEWEST_FIRST_CUTS)
        } else {
            1
        };
        (0..steps).step_by(steps.div_ceil(count))
    }

    /// Hands each next stretch to the free robot that gets farthest in `seconds`.
    fn assign(&self, first: usize, seconds: f64, limit: f64) -> Option<Vec<[usize; 2]>> {
        let goal = first + self.drivers[0].cut_points.steps;
        let (mut stretches, mut place) = (vec![[first; 2]; self.drivers.len()], first);
        let mut free: Vec<usize> = (0..self.drivers.len()).collect();
        while place < goal {
            let farthest =
                free.iter().map(|&robot| self.drivers[robot].advance(place, goal, seconds, limit));
            let candidates =
                farthest.enumerate().take(if self.is_uniform { 1 } else { free.len() });
            let (index, reached) =
                candidates.min_by_key(|&(_, reached)| std::cmp::Reverse(reached))?;
            stretches[free.remove(index)] = [place, reached];
            place = reached;
        }
        Some(stretches)
    }
}
