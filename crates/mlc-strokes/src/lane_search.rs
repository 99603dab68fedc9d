//! Moves lanes, and the borders between them, by large neighbourhood search (Shaw, 1998).
//!
//! A lane is the straight stroke of a rank. One grid seldom fits all the bays and corridors of a room.
//! So each move takes up a [bundle](crate::bundles) of lanes, and gives the floor that only they swept a
//! grid of its own. The new lanes stay if they are estimated to cost less, or very little more.

use fastrand::Rng;
use mlc_coverage::SwathIndex;
use mlc_map::{Point, Region};

use crate::placement::Placement;
use crate::{Stroke, SweepTask, angles, bundles, tuning};

/// How long to search for better lanes.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct LaneSearch<'a> {
    /// The moves that are tried for each lane. By default, none.
    pub moves_per_lane: f64,
    /// Asked before each move. Once it is true, the lanes stay as they are.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl Default for LaneSearch<'_> {
    fn default() -> Self {
        Self { moves_per_lane: 0.0, should_stop: &|| false }
    }
}

impl LaneSearch<'_> {
    /// Lowers the cost of `lanes`, which sweep `rooms`. Unless they `may_turn`, they keep the angles of their grids.
    pub(crate) fn improve(
        &self,
        task: &SweepTask,
        rooms: &Region,
        lanes: &mut Vec<Stroke>,
        may_turn: bool,
    ) {
        let moves = (self.moves_per_lane * lanes.len() as f64) as usize;
        if moves == 0 {
            return;
        }
        let mut swath_index = SwathIndex::new(rooms, task.pass()).blocked_by(task.walls);
        let segments: Vec<_> = lanes.iter().flat_map(Stroke::segments).collect();
        let swaths = swath_index.add_all(&segments);
        let rng = Rng::with_seed(task.variant);
        let mut search = LaneMover { task, may_turn, lanes, swaths, swath_index, rng };
        for left in (0..moves).rev().take_while(|_| !(self.should_stop)()) {
            let hottest = tuning::FIRST_TEMPERATURE * task.pass().width;
            search.try_move(hottest * left as f64 / moves as f64);
        }
    }
}

struct LaneMover<'a> {
    task: &'a SweepTask<'a>,
    may_turn: bool,
    lanes: &'a mut Vec<Stroke>,
    /// The number of each lane's swath.
    swaths: Vec<usize>,
    swath_index: SwathIndex,
    rng: Rng,
}

impl LaneMover<'_> {
    fn try_move(&mut self, temperature: f64) {
        let Some(seed) = self.rng.choice(0..self.lanes.len()) else { return };
        let bundle = bundles::choose(self.lanes, seed, self.task.pass().width, &mut self.rng);
        let old = || bundle.iter().map(|&number| &self.lanes[number]);
        let swaths: Vec<usize> = bundle.iter().map(|&number| self.swaths[number]).collect();
        let own_floor = self.swath_index.bare(&self.swept_parts(old()), &swaths).to_region();
        let most_cost = self.cost(old()) - temperature * (1.0 - self.rng.f64()).ln();

        let new = self.lay(&own_floor, self.lanes[seed].heading.angle());
        let most_loss = (most_cost - self.cost(new.iter())) / self.task.bare_price();
        if most_loss >= 0.0
            && self.swath_index.loss(&swaths, &self.swept_parts(new.iter()), most_loss).is_ok()
        {
            self.replace(&bundle, new);
        }
    }

    /// Lanes for each part of `floor`, on a grid at `angle` or, at random, at one of the part's own angles.
    fn lay(&mut self, floor: &Region, angle: f64) -> Vec<Stroke> {
        let width = self.task.pass().width;
        let variant = self.rng.u64(..);
        let task = SweepTask { variant, offset_trials: tuning::BUNDLE_OFFSETS, ..*self.task };
        let mut lanes = Vec::new();
        for part in floor.parts() {
            if part.area() <= tuning::LEAST_USE * width * width {
                continue;
            }
            let angle = if self.may_turn && self.rng.bool() {
                let own =
                    angles::dominant(std::slice::from_ref(&part), width, tuning::BUNDLE_ANGLES);
                self.rng.choice(own).unwrap_or(angle)
            } else {
                angle
            };
            // A part that gets no grid stays bare, which is priced like any other loss.
            if let Ok(placement) = Placement::best(&task, &part, angle) {
                lanes.extend(task.fewest_strokes(&placement));
            }
        }
        lanes
    }

    /// The estimated metres of driving `lanes` and turning between them.
    fn cost<'s>(&self, lanes: impl Iterator<Item = &'s Stroke>) -> f64 {
        let each = self.task.pass().width + self.task.rank_cost();
        lanes.map(Stroke::ends).map(|[a, b]| a.distance(b) + each).sum()
    }

    fn swept_parts<'s>(&self, lanes: impl Iterator<Item = &'s Stroke>) -> Vec<Vec<Point>> {
        let segments = lanes.flat_map(Stroke::segments);
        segments.flat_map(|(a, b)| self.swath_index.swept_parts(a, b)).collect()
    }

    /// `bundle` must be in order.
    fn replace(&mut self, bundle: &[usize], new: Vec<Stroke>) {
        for &number in bundle.iter().rev() {
            self.lanes.swap_remove(number);
            self.swath_index.remove(self.swaths.swap_remove(number));
        }
        let segments = new.iter().flat_map(Stroke::segments);
        self.swaths.extend(segments.map(|(a, b)| self.swath_index.add(a, b)));
        self.lanes.extend(new);
    }
}
