//! The MAVLink commands that missions are made of.

use crate::ToolSwitch;

const NAV_WAYPOINT: u16 = 16;
const NAV_RETURN_TO_LAUNCH: u16 = 20;
const NAV_TAKEOFF: u16 = 22;
const DO_CHANGE_SPEED: u16 = 178;
const DO_SET_RELAY: u16 = 181;
const DO_SET_SERVO: u16 = 183;
pub(crate) const DO_SET_ACTUATOR: u16 = 187;
const DO_SET_CAM_TRIGG_DIST: u16 = 206;

/// The frame of a command that has no place.
const FRAME_MISSION: u8 = 2;
pub(crate) const FRAME_GLOBAL_RELATIVE_ALT: u8 = 3;
/// MAVLink's value for a parameter that changes nothing.
const UNCHANGED: f64 = f64::NAN;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub(crate) command: u16,
    pub(crate) frame: u8,
    /// The last three are the latitude, the longitude and the altitude, if the command has a place.
    pub(crate) params: [f64; 7],
}

impl Item {
    pub(crate) fn waypoint((longitude, latitude): (f64, f64), altitude: f64, radius: f64) -> Self {
        let params = [0.0, radius, 0.0, UNCHANGED, latitude, longitude, altitude];
        Self { command: NAV_WAYPOINT, frame: FRAME_GLOBAL_RELATIVE_ALT, params }
    }

    pub(crate) fn take_off(place: (f64, f64), altitude: f64) -> Self {
        Self { command: NAV_TAKEOFF, ..Self::waypoint(place, altitude, 0.0) }
    }

    pub(crate) fn return_to_launch() -> Self {
        Self::action(NAV_RETURN_TO_LAUNCH, [0.0; 3])
    }

    pub(crate) fn speed(metres_per_second: f64) -> Self {
        const OVER_GROUND: f64 = 1.0;
        const SAME_THROTTLE: f64 = -1.0;
        Self::action(DO_CHANGE_SPEED, [OVER_GROUND, metres_per_second, SAME_THROTTLE])
    }

    /// Turns the tool on or off, if there is one. `spacing` is the default distance between photos.
    pub(crate) fn switch(switch: ToolSwitch, on: bool, spacing: f64) -> Option<Self> {
        let state = f64::from(on);
        Some(match switch {
            ToolSwitch::None => return None,
            // A distance of 0 stops the camera. The third parameter takes a photo at once.
            ToolSwitch::Camera(metres) => {
                Self::action(DO_SET_CAM_TRIGG_DIST, [state * metres.unwrap_or(spacing), 0.0, state])
            }
            ToolSwitch::Relay(number) => Self::action(DO_SET_RELAY, [number.into(), state, 0.0]),
            ToolSwitch::Servo(number, when_on, when_off) => {
                let pulse = if on { when_on } else { when_off };
                Self::action(DO_SET_SERVO, [number.into(), pulse.into(), 0.0])
            }
            ToolSwitch::Actuator(number) => {
                let mut params = [UNCHANGED; 7];
                params[usize::from(number) - 1] = if on { 1.0 } else { -1.0 };
                // Actuators come in sets of six, and this is the first set.
                params[6] = 0.0;
                Self { command: DO_SET_ACTUATOR, frame: FRAME_MISSION, params }
            }
        })
    }

    fn action(command: u16, [a, b, c]: [f64; 3]) -> Self {
        Self { command, frame: FRAME_MISSION, params: [a, b, c, 0.0, 0.0, 0.0, 0.0] }
    }
}
