//! Local search on the stretch just ahead of the robots.

use mlc_map::Point;

use crate::floor_samples::Mask;
use crate::hazards::Lookout;
use crate::moves::{self, PathMove};
use crate::resweep;
use crate::trial::{Convoy, TestDrive};
use crate::waypoints::{Waypoint, halts, nearest, turn_at};
use crate::{TrackingTask, tuning};

pub(crate) struct StretchSearch<'s, 'a> {
    pub(crate) task: &'a TrackingTask<'a>,
    pub(crate) convoy: &'s mut Convoy<'a>,
    pub(crate) lookout: &'s mut Lookout<'a>,
    /// The floor near the stretch that nothing else sweeps.
    pub(crate) bare: Mask,
    /// Whether halts may be added but not lifted.
    pub(crate) keeps_halts: bool,
    /// The best version so far, and its trial.
    pub(crate) stretch: Vec<Waypoint>,
    pub(crate) best: TestDrive,
}

impl StretchSearch<'_, '_> {
    /// Costs the stretch as it is, floor included, and gives the floor that it misses.
    pub(crate) fn measure(&mut self) -> Mask {
        let mut missed = self.bare.clone();
        self.best = self.convoy.try_out(&self.stretch, &mut missed, f64::INFINITY, self.lookout);
        missed
    }

    /// Makes the best of `moves`, if any pays.
    pub(crate) fn take_best(&mut self, moves: impl IntoIterator<Item = PathMove>) -> bool {
        let old = self.stretch.clone();
        let mut limit = self.best.cost - tuning::LEAST_SAVING;
        let least_halts = if self.keeps_halts { halts(&old) } else { 0 };
        let stretches = moves.into_iter().filter_map(|change| change.apply(&old, self.task));
        for stretch in stretches.filter(|stretch| halts(stretch) >= least_halts) {
            let trial = self.convoy.try_out(&stretch, &mut self.bare.clone(), limit, self.lookout);
            if trial.cost < limit {
                limit = trial.cost;
                self.stretch = stretch;
                self.best = trial;
            }
        }
        self.stretch != old
    }

    /// Works on the hazards up to `horizon` metres along the stretch: by likely moves, and then by so many random ones.
    pub(crate) fn repair(&mut self, horizon: f64, random_moves: usize, rng: &mut fastrand::Rng) {
        let hazard = |search: &Self| search.best.hazard.filter(|hazard| hazard.along <= horizon);
        for _ in 0..tuning::LIKELY_MOVE_ROUNDS {
            let Some(hazard) = hazard(self) else { break };
            if !self.take_best(moves::against_hazard(&self.stretch, hazard, self.task)) {
                break;
            }
        }
        for _ in 0..random_moves {
            let Some(hazard) = hazard(self) else { break };
            self.take_best([moves::at_random(&self.stretch, hazard, self.task, rng)]);
        }
    }

    /// Works on the corner at `at`, wherever each round of moves leaves it.
    pub(crate) fn improve_corner(&mut self, at: Point) {
        for _ in 0..tuning::CORNER_ROUNDS {
            let stretch = &self.stretch;
            let corners = (1..stretch.len() - 1)
                .filter(|&index| turn_at(stretch, index).abs() >= tuning::LEAST_CORNER);
            let Some(corner) = nearest(stretch, corners, at) else { break };
            if !self.take_best(moves::at_corner(stretch, corner, self.task)) {
                break;
            }
        }
    }

    /// Sweeps again the largest patches that the track misses near `at`, while each has `least_area` square metres and pays.
    pub(crate) fn resweep(&mut self, at: Point, least_area: f64) {
        for _ in 0..tuning::MOST_PATCHES {
            let patch = resweep::largest_patch(&self.measure(), at, self.task);
            let Some((patch, area)) = patch else { break };
            if area < least_area || !self.take_best(resweep::moves(&self.stretch, patch, self.task))
            {
                break;
            }
        }
    }
}
