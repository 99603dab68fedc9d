use std::f64::consts::FRAC_PI_2;

use crate::{Drive, LEAST_TURN, Route};

/// What a turn costs, in metres of path.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TurnPrice {
    fixed: f64,
    per_radian: f64,
    /// Reached at a quarter turn, when the robot has to halt.
    braking: f64,
}

impl TurnPrice {
    /// A quarter turn costs `metres`: half for turning at all, and half in step with the angle.
    pub fn per_quarter_turn(metres: f64) -> Self {
        Self { fixed: metres / 2.0, per_radian: metres / 2.0 / FRAC_PI_2, braking: 0.0 }
    }

    /// Every turn costs `metres`, whatever its angle.
    pub fn per_turn(metres: f64) -> Self {
        Self { fixed: metres, per_radian: 0.0, braking: 0.0 }
    }

    /// A turn costs what the robot would drive in the time that it takes.
    pub fn of_time(drive: &Drive) -> Self {
        let braking = drive.speed * drive.speed / drive.acceleration;
        Self { fixed: 0.0, per_radian: drive.speed / drive.turn_rate, braking }
    }

    /// The cost of a heading change of `angle` radians.
    #[inline]
    pub fn of_turn(&self, angle: f64) -> f64 {
        let fixed = if angle > LEAST_TURN { self.fixed } else { 0.0 };
        fixed + self.per_radian * angle + self.braking * (angle / FRAC_PI_2).min(1.0)
    }

    /// The cost of a quarter turn.
    pub fn of_quarter_turn(&self) -> f64 {
        self.of_turn(FRAC_PI_2)
    }

    /// The length of `route` plus the cost of its turns.
    pub fn of_route(&self, route: &Route) -> f64 {
        route.length() + route.heading_changes().map(|angle| self.of_turn(angle)).sum::<f64>()
    }
}
