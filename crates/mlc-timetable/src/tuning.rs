//! The tuned values of this crate, and what each of them trades.

// Steps

/// On very long routes steps are longer, so that there are about this many at most. More saves waiting there,
/// and takes time and memory.
pub(crate) const MOST_STEPS: f64 = 2e6;

// Standstills. More detours end more of them, but the timetable is made anew for each.

/// Robots are sent aside at most this many times, and twice more for each robot.
pub(crate) const SPARE_DETOURS: usize = 8;
/// The most times, however many robots there are.
pub(crate) const MOST_DETOURS: usize = 80;
/// The most times for one robot on its way. More leaves fewer turns for the others.
pub(crate) const MOST_DETOURS_EACH: usize = 3;

// Ways aside

/// Places to stand aside are sought in this many directions. More finds narrower niches, and takes longer.
pub(crate) const ASIDE_DIRECTIONS: u32 = 16;
/// They are sought at these multiples of the gap, with the same trade.
pub(crate) const ASIDE_DISTANCES: [f64; 10] =
    [0.5, 1.05, 1.5, 2.1, 3.0, 4.5, 7.0, 11.0, 18.0, 30.0];
/// A way counts as this many gaps longer for each robot that parks on it, and if others have yet to pass its
/// end. More avoids new standstills, by longer ways.
pub(crate) const RISK_COST: f64 = 8.0;
/// A spur bends so many times to the left, or to the right if negative: up to about a quarter turn. More choices
/// find narrower niches, and take longer.
pub(crate) const SPUR_BENDS: [i32; 7] = [0, 6, -6, 12, -12, 19, -19];
/// Each bend is this share of the most that the robot can steer. More makes spurs shorter, and leaves less room for
/// rounding.
pub(crate) const SPUR_STEERING: f64 = 0.95;
