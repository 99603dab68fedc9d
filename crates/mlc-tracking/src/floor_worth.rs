//! How many seconds of driving a square metre of floor is worth.
//!
//! The worth starts low, so that floor which is cheap to get is taken first. After each round it is compared
//! with a target, which is higher the more floor is still missed, and is raised if it falls short. So a
//! robot that misses much goes to more trouble than one that misses little.

use crate::TrackingTask;

/// Worths are multiples of the time that it takes to sweep open floor. This is the first.
const FIRST: f64 = 50.0;
/// The worth that is due while the track misses twice the missable share. The last strip along
/// the walls is so dear that asking for the share itself would double the time on a cluttered map.
const AT_TWICE_THE_MISSABLE: f64 = 52.0;
/// What is due grows with this power of what is missed, up to the second figure. The power is high,
/// so that all maps end at much the same coverage, whatever their clutter.
const STEEPNESS: i32 = 6;
const MOST: f64 = 1750.0;
/// Each rise multiplies the worth by at most the first figure. One of less than the second is not worth a round.
const GREATEST_RISE: f64 = 3.0;
const LEAST_RISE: f64 = 1.15;

pub(crate) struct FloorWorth {
    /// The worth, as a multiple of the time that it takes to sweep open floor.
    multiple: f64,
}

impl FloorWorth {
    pub(crate) fn new(task: &TrackingTask) -> Self {
        /// Floor starts cheaper for a user who is content to miss more than this share.
        const USUAL_MISSABLE_SHARE: f64 = 0.01;
        Self { multiple: FIRST * (USUAL_MISSABLE_SHARE / task.missable_share).min(1.0) }
    }

    pub(crate) fn seconds_per_square_metre(&self, task: &TrackingTask) -> f64 {
        self.multiple / (task.tool_width * task.controller.speed)
    }

    /// Raises the worth halfway to its target, on a scale of ratios. Tells whether that was enough to matter.
    pub(crate) fn raise(&mut self, missed_share: f64, task: &TrackingTask) -> bool {
        let shortfall = missed_share / (2.0 * task.missable_share);
        let target = (AT_TWICE_THE_MISSABLE * shortfall.powi(STEEPNESS)).min(MOST);
        let rise = (target / self.multiple).sqrt().min(GREATEST_RISE);
        let matters = missed_share > 0.0 && rise > LEAST_RISE;
        if matters {
            self.multiple *= rise;
        }
        matters
    }
}
