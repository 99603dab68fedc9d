//! The tuned values of this crate, and what each of them trades. Nav2's own defaults stand in `controller.rs`.

// The settings that plans assume

/// In metres: one cell of the usual costmap. More is easier for a robot to meet, and ends each leg shorter.
/// Nav2's default is 0.25 m.
pub(crate) const GOAL_TOLERANCE: f64 = 0.05;
/// In lookaheads. More lets the controller find the path farther ahead, and with Nav2's default of 1.5 m it
/// skips short lanes.
pub(crate) const SEARCH_DISTANCE: f64 = 1.5;
/// The metres between poses. More is quicker to simulate, and describes the path more coarsely.
pub(crate) const POSE_SPACING: f64 = 0.05;
/// At a long lookahead there are only this many poses to each. More is finer, and slower.
pub(crate) const POSES_PER_LOOKAHEAD: f64 = 12.0;

// The variants, which stand for a robot that is not tuned or localised exactly

/// A plan must also hold with this share more and less lookahead. More makes it safe for more robots, and keeps
/// it farther from walls.
pub(crate) const LOOKAHEAD_SPREAD: f64 = 0.1;
/// The same for the search distance.
pub(crate) const SEARCH_SPREAD: f64 = 0.15;
/// In some variants a robot rolls on by this share of the goal tolerance once its goal has succeeded. More allows for
/// worse brakes, and needs more room at halts.
pub(crate) const OVERSHOOT: f64 = 0.3;

// The simulation

/// A goal that succeeds with more than this many goal tolerances of path left has succeeded early. More fails
/// fewer legs, and lets more path go undriven.
pub(crate) const EARLY_SUCCESS: f64 = 4.0;
/// A robot has stalled if it gets to no further pose in the time of one full turn and this many lookaheads.
/// More fails fewer legs, and lets a robot dither for longer.
pub(crate) const STALL_DISTANCE: f64 = 2.0;
/// A cycle is stretched until it covers this share of the lookahead. More simulates a slow robot more quickly,
/// and less exactly.
pub(crate) const LEAST_STEP: f64 = 0.04;
/// The metres by which a track is straightened. More gives fewer points, and uses up more of what the safety
/// check allows. This is a fifth of that.
pub(crate) const TRACK_TOLERANCE: f64 = 2e-4;
