//! How many seconds of driving a square metre of floor is worth.
//!
//! The worth starts low, so that floor which is cheap to get is taken first. After each round it is compared
//! with a target, which is higher the more floor is still missed, and is raised if it falls short. So a
//! robot that misses much goes to more trouble than one that misses little.

use crate::{TrackingTask, tuning};

pub(crate) struct FloorWorth {
    /// The worth, as a multiple of the time that it takes to sweep open floor.
    multiple: f64,
}

impl FloorWorth {
    pub(crate) fn new(task: &TrackingTask) -> Self {
        let discount = (tuning::USUAL_MISSABLE_SHARE / task.missable_share).min(1.0);
        Self { multiple: tuning::FIRST_WORTH * discount }
    }

    pub(crate) fn seconds_per_square_metre(&self, task: &TrackingTask) -> f64 {
        self.multiple / (task.tool_width * task.controller.speed)
    }

    /// Raises the worth halfway to its target, on a scale of ratios. Tells whether that was enough to matter.
    pub(crate) fn raise(&mut self, missed_share: f64, task: &TrackingTask) -> bool {
        let shortfall = missed_share / (2.0 * task.missable_share);
        let wanted = tuning::TARGET_WORTH * shortfall.powi(tuning::TARGET_POWER);
        let target = wanted.min(tuning::HIGHEST_WORTH);
        let rise = (target / self.multiple).sqrt().min(tuning::GREATEST_RISE);
        let matters = missed_share > 0.0 && rise > tuning::LEAST_RISE;
        if matters {
            self.multiple *= rise;
        }
        matters
    }
}
