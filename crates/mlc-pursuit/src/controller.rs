//! The settings of the controller.

use crate::tuning;

/// How the controller picks the point of the path that it steers for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Targeting {
    /// The first point that is a lookahead from the robot. A goal succeeds whenever the robot is near
    /// its last pose, however much of the path is left. Nav2 does so up to Kilted.
    FromRobot,
    /// The point that is a lookahead along the path from the pose nearest to the robot. A goal succeeds
    /// only in the last metre of its path. Nav2 does so after Kilted.
    AlongPath,
}

/// Regulated pure pursuit. Each field names the Nav2 parameter that it stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Controller {
    /// Which release of Nav2 is modelled.
    pub targeting: Targeting,
    /// `lookahead_dist`, in metres.
    pub lookahead: f64,
    /// `desired_linear_vel`, in m/s.
    pub speed: f64,
    /// `max_robot_pose_search_dist`: how far along the path the nearest pose is sought, in metres.
    pub search_distance: f64,
    /// `xy_goal_tolerance`, in metres.
    pub goal_tolerance: f64,
    /// The most metres between the poses of the path that the controller is given.
    pub pose_spacing: f64,
    /// `controller_frequency`, in Hz.
    pub frequency: f64,
    /// `rotate_to_heading_min_angle`: the robot turns on the spot if its target is more radians to one side.
    pub rotate_above: f64,
    /// `rotate_to_heading_angular_vel`, in rad/s.
    pub rotation_rate: f64,
    /// `regulated_linear_scaling_min_radius`: the robot slows on tighter curves than this, in metres.
    pub slow_below_radius: f64,
    /// `regulated_linear_scaling_min_speed`, in m/s.
    pub least_curve_speed: f64,
    /// `approach_velocity_scaling_dist`: the robot slows this many metres before a halt.
    pub approach_distance: f64,
    /// `min_approach_linear_velocity`, in m/s.
    pub least_approach_speed: f64,
}

/// Nav2's default speed and lookahead.
const NAV2_SPEED: f64 = 0.5;
const NAV2_LOOKAHEAD: f64 = 0.6;
/// A slower robot, in m/s, is taken to be this fast, so that every simulation ends.
const LEAST_SPEED: f64 = 1e-3;

impl Controller {
    /// The least and the greatest lookahead that can be modelled, in metres.
    pub const LOOKAHEADS: std::ops::RangeInclusive<f64> = 0.1..=100.0;

    /// The settings that plans assume: Nav2's defaults, with a tighter search distance and goal tolerance.
    ///
    /// The model has no delay, so it would flatter a robot that is fast for its lookahead. The speed is
    /// therefore `top_speed`, but no more than Nav2's 0.5 m/s, or above 0.6 m, that in step with the lookahead.
    /// A lookahead outside [`LOOKAHEADS`](Self::LOOKAHEADS) is moved to the nearer end.
    pub fn new(lookahead: f64, top_speed: f64) -> Self {
        let lookahead = Self::LOOKAHEADS.start().max(lookahead).min(*Self::LOOKAHEADS.end());
        let speed =
            top_speed.max(LEAST_SPEED).min(NAV2_SPEED * (lookahead / NAV2_LOOKAHEAD).max(1.0));
        Self {
            targeting: Targeting::FromRobot,
            lookahead,
            speed,
            search_distance: tuning::SEARCH_DISTANCE * lookahead,
            goal_tolerance: tuning::GOAL_TOLERANCE,
            pose_spacing: tuning::POSE_SPACING.max(lookahead / tuning::POSES_PER_LOOKAHEAD),
            frequency: 20.0,
            rotate_above: 0.785,
            rotation_rate: 1.8,
            slow_below_radius: 0.9,
            least_curve_speed: speed.min(0.25),
            approach_distance: 0.6,
            least_approach_speed: speed.min(0.05),
        }
    }

    /// These settings under each way of targeting.
    pub fn releases(&self) -> [Self; 2] {
        [Targeting::FromRobot, Targeting::AlongPath].map(|targeting| Self { targeting, ..*self })
    }

    /// All the controllers that a plan must be safe for: first the [`releases`](Self::releases), and then
    /// ones with a lookahead 10% longer or shorter. Those that most often come near a wall are first.
    pub fn variants(&self) -> Vec<Self> {
        let [old, new] = self.releases();
        let off = |base: Self, lookahead: f64, search: f64| Self {
            lookahead: base.lookahead * (1.0 + lookahead * tuning::LOOKAHEAD_SPREAD),
            search_distance: base.search_distance * (1.0 + search * tuning::SEARCH_SPREAD),
            goal_tolerance: base.goal_tolerance
                * (1.0 - if search < 0.0 { tuning::OVERSHOOT } else { 0.0 }),
            ..base
        };
        vec![
            old,
            new,
            off(old, 1.0, -1.0),
            off(new, 1.0, 1.0),
            off(old, 1.0, 1.0),
            off(new, 1.0, -1.0),
            off(old, -1.0, 1.0),
            off(new, -1.0, -1.0),
        ]
    }

    /// A leg that comes this many metres from its end before its last stretch might succeed there.
    pub fn early_success_distance(&self) -> f64 {
        2.0 * self.goal_tolerance
    }
}
