//! Varies the estimates that place lanes and the borders of sectors, so that one floor has many good layouts.
//!
//! The estimates are off by a per cent or so. Only a whole tour shows which layout is really the best.

use fastrand::Rng;

use crate::{SweepTask, tuning};

/// What is varied. Each gets a random number of its own.
#[derive(Clone, Copy)]
pub(crate) enum Varied {
    OffsetPhase,
    RankCost,
    SectorTurn,
    SectorSlant,
}

impl SweepTask<'_> {
    /// A number from −1 to 1, which is 0 in variant 0.
    pub(crate) fn variation(&self, what: Varied) -> f64 {
        if self.variant == 0 {
            return 0.0;
        }
        let mut rng = Rng::with_seed(self.variant);
        for _ in 0..what as usize {
            rng.f64();
        }
        2.0 * rng.f64() - 1.0
    }

    /// `estimate` as this variant sees it.
    pub(crate) fn varied(&self, what: Varied, estimate: f64) -> f64 {
        estimate * tuning::WIDEST_FACTOR.powf(self.variation(what))
    }
}
