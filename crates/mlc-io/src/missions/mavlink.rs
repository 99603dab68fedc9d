//! The MAVLink commands that missions are made of.

use mlc_map::Altitude;

use crate::ToolSwitch;

pub(crate) const NAV_WAYPOINT: u16 = 16;
pub(crate) const NAV_RETURN_TO_LAUNCH: u16 = 20;
pub(crate) const NAV_TAKEOFF: u16 = 22;
pub(crate) const DO_CHANGE_SPEED: u16 = 178;
const DO_SET_RELAY: u16 = 181;
const DO_SET_SERVO: u16 = 183;
pub(crate) const DO_SET_ACTUATOR: u16 = 187;
const DO_SET_CAM_TRIGG_DIST: u16 = 206;

/// The frame of a command that has no place.
const FRAME_MISSION: u8 = 2;
/// Frames whose altitudes are above the sea, above home and above the ground.
const FRAME_GLOBAL: u8 = 0;
const FRAME_GLOBAL_RELATIVE_ALT: u8 = 3;
const FRAME_GLOBAL_TERRAIN_ALT: u8 = 10;
/// Each of those frames, and the altitude mode that QGroundControl calls it by.
const QGC_MODES: [(u8, usize); 3] =
    [(FRAME_GLOBAL_RELATIVE_ALT, 1), (FRAME_GLOBAL, 2), (FRAME_GLOBAL_TERRAIN_ALT, 4)];
/// A type of speed. Lower types are speeds through the air, and higher ones of climbing and sinking.
pub(crate) const OVER_GROUND: f64 = 1.0;
/// MAVLink's value for a parameter that changes nothing.
const UNCHANGED: f64 = f64::NAN;

/// An altitude as a command carries it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Height {
    pub(crate) frame: u8,
    pub(crate) metres: f64,
}

impl Height {
    pub(crate) fn above_home(metres: f64) -> Self {
        Self { frame: FRAME_GLOBAL_RELATIVE_ALT, metres }
    }

    pub(crate) fn above_sea(metres: f64) -> Self {
        Self { frame: FRAME_GLOBAL, metres }
    }

    /// There is none for an altitude that varies.
    pub(crate) fn of(altitude: Altitude) -> Option<Self> {
        match altitude {
            Altitude::AboveHome(metres) => Some(Self::above_home(metres)),
            Altitude::AboveSea(metres) => Some(Self::above_sea(metres)),
            Altitude::AboveGround(metres) => Some(Self { frame: FRAME_GLOBAL_TERRAIN_ALT, metres }),
            _ => None,
        }
    }

    /// Its metres above a home that is this high above the sea, on level ground.
    pub(crate) fn over(self, home: f64) -> f64 {
        if self.frame == FRAME_GLOBAL { self.metres - home } else { self.metres }
    }
}

/// What `metres` mean in a command of this frame.
pub(crate) fn altitude_in(frame: Option<usize>, metres: f64) -> Altitude {
    match frame.map(u8::try_from) {
        None | Some(Ok(FRAME_GLOBAL_RELATIVE_ALT)) => Altitude::AboveHome(metres),
        Some(Ok(FRAME_GLOBAL)) => Altitude::AboveSea(metres),
        Some(Ok(FRAME_GLOBAL_TERRAIN_ALT)) => Altitude::AboveGround(metres),
        _ => Altitude::Varying,
    }
}

/// What `metres` mean in one of QGroundControl's altitude modes.
pub(crate) fn altitude_in_mode(mode: usize, metres: f64) -> Altitude {
    let known = QGC_MODES.iter().find(|known| known.1 == mode);
    known.map_or(Altitude::Varying, |&(frame, _)| altitude_in(Some(frame.into()), metres))
}

/// QGroundControl's altitude mode for a frame, if commands in that frame have a place.
pub(crate) fn mode_of(frame: u8) -> Option<usize> {
    QGC_MODES.iter().find(|known| known.0 == frame).map(|&(_, mode)| mode)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub(crate) command: u16,
    pub(crate) frame: u8,
    /// The last three are the latitude, the longitude and the altitude, if the command has a place.
    pub(crate) params: [f64; 7],
}

impl Item {
    pub(crate) fn waypoint((longitude, latitude): (f64, f64), height: Height, radius: f64) -> Self {
        let params = [0.0, radius, 0.0, UNCHANGED, latitude, longitude, height.metres];
        Self { command: NAV_WAYPOINT, frame: height.frame, params }
    }

    pub(crate) fn take_off(place: (f64, f64), height: Height) -> Self {
        Self { command: NAV_TAKEOFF, ..Self::waypoint(place, height, 0.0) }
    }

    pub(crate) fn return_to_launch() -> Self {
        Self::action(NAV_RETURN_TO_LAUNCH, [0.0; 3])
    }

    pub(crate) fn speed(metres_per_second: f64) -> Self {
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
