use std::f64::consts::FRAC_PI_2;

/// How fast the robot drives and turns.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drive {
    /// Cruising speed, in m/s.
    pub speed: f64,
    /// Acceleration and braking, in m/s².
    pub acceleration: f64,
    /// Speed of turning on the spot, in rad/s.
    pub turn_rate: f64,
}

impl Default for Drive {
    fn default() -> Self {
        Self { speed: 1.0, acceleration: 1.0, turn_rate: 1.0 }
    }
}

impl Drive {
    /// The seconds lost to a heading change of `angle` radians: the turn itself, and slowing down
    /// for it, to a halt from a quarter turn on.
    pub fn turn_time(&self, angle: f64) -> f64 {
        angle / self.turn_rate + self.speed / self.acceleration * (angle / FRAC_PI_2).min(1.0)
    }
}
