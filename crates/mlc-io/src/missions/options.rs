//! What a mission is for, and how it switches the tool.

use std::str::FromStr;

use mlc_path::Plan;

use crate::ExportError;
use crate::missions::mavlink::Height;

/// Metres above home, where nothing else says how high to fly.
const USUAL_ALTITUDE: f64 = 30.0;

/// How a plan becomes missions.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MissionOptions {
    /// What runs the mission. Without it, a mission is bare waypoints.
    pub machine: Option<Machine>,
    /// Metres above the home position. By default it is 0 for a rover, and otherwise the altitude of the
    /// mission that the map was read from, or 30.
    pub altitude: Option<f64>,
    /// How the tool is switched; by default, relay 0 of a rover and the camera of a copter.
    pub tool_switch: Option<ToolSwitch>,
    /// The most items in a mission, home included. A longer one is split.
    pub max_items: Option<usize>,
}

/// What runs a mission. It is parsed from `rover` or `copter`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Machine {
    /// It drives on the ground.
    Rover,
    /// It takes off first, and returns to its launch point at the end.
    Copter,
}

/// What is switched where sweeping starts and stops.
///
/// It is parsed from `none`, `camera`, `camera:METRES`, `relay:N`, `servo:N:ON:OFF` or `actuator:N`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ToolSwitch {
    /// Nothing.
    None,
    /// A camera, with the metres between photos. By default they are as in the survey that the map was
    /// read from, or as far apart as the passes.
    Camera(Option<f64>),
    /// One of ArduPilot's relays, from 0.
    Relay(u8),
    /// One of ArduPilot's servo outputs, from 1, and its pulses in microseconds when on and when off.
    Servo(u8, u16, u16),
    /// One of PX4's first four actuators, from 1. It is at its most when on, and its least when off.
    Actuator(u8),
}

impl FromStr for Machine {
    type Err = ExportError;

    fn from_str(word: &str) -> Result<Self, ExportError> {
        match word {
            "rover" => Ok(Self::Rover),
            "copter" => Ok(Self::Copter),
            _ => Err(ExportError::Mission("a mission is for a rover or a copter; say which")),
        }
    }
}

const BAD_SWITCH: ExportError = ExportError::Mission(
    "the tool switch is none, camera, camera:METRES, relay:N (from 0), servo:N:ON:OFF (from 1, with pulses of 500 to 2500 µs) or actuator:N (1 to 4); give one of these",
);

impl FromStr for ToolSwitch {
    type Err = ExportError;

    fn from_str(text: &str) -> Result<Self, ExportError> {
        let parsed = || {
            Some(match text.split(':').collect::<Vec<_>>()[..] {
                ["none"] => Self::None,
                ["camera"] => Self::Camera(None),
                ["camera", metres] => Self::Camera(Some(metres.parse().ok()?)),
                ["relay", number] => Self::Relay(number.parse().ok()?),
                ["servo", number, on, off] => {
                    Self::Servo(number.parse().ok()?, on.parse().ok()?, off.parse().ok()?)
                }
                ["actuator", number] => Self::Actuator(number.parse().ok()?),
                _ => return None,
            })
        };
        parsed().filter(Self::is_valid).ok_or(BAD_SWITCH)
    }
}

impl ToolSwitch {
    fn is_valid(&self) -> bool {
        match *self {
            Self::Camera(Some(metres)) => metres > 0.0 && (metres as f32).is_normal(),
            Self::Servo(number, on, off) => {
                number > 0 && [on, off].iter().all(|pulse| (500..=2500).contains(pulse))
            }
            Self::Actuator(number) => (1..=4).contains(&number),
            _ => true,
        }
    }
}

impl MissionOptions {
    /// Refuses options that no plan could meet.
    pub fn check(&self) -> Result<(), ExportError> {
        /// Room for one segment, with all that comes before and after it.
        const FEWEST_ITEMS: usize = 10;
        let altitude = self.altitude.unwrap_or(USUAL_ALTITUDE);
        if !altitude.is_finite() || (self.machine == Some(Machine::Copter) && altitude <= 0.0) {
            Err(ExportError::Altitude(altitude))
        } else if !self.switch().is_valid() {
            Err(BAD_SWITCH)
        } else if self.machine.is_none() && self.switch() != ToolSwitch::None {
            Err(ExportError::Mission("a tool switch needs a machine; add --mission"))
        } else if self.max_items.is_some_and(|most| most < FEWEST_ITEMS) {
            Err(ExportError::Mission("a mission needs room for 10 items; raise --max-items"))
        } else {
            Ok(())
        }
    }

    pub(crate) fn height(&self, plan: &Plan) -> Result<Height, ExportError> {
        let source = plan.mission.as_ref();
        let kept = match (self.altitude, source.and_then(|source| source.altitude)) {
            (Some(metres), _) => return Ok(Height::above_home(metres)),
            (None, _) if self.machine == Some(Machine::Rover) => {
                return Ok(Height::above_home(0.0));
            }
            (None, None) => return Ok(Height::above_home(USUAL_ALTITUDE)),
            (None, Some(altitude)) => Height::of(altitude),
        };
        let height = kept.ok_or(ExportError::Mission(
            "the map's mission has no one altitude, as where it follows the terrain, and mlc knows no terrain; give with --altitude a height above home that clears all of it",
        ))?;
        let home = source.and_then(|source| source.home).map_or(0.0, |home| home.altitude);
        if self.machine.is_some() && height.over(home) <= 0.0 {
            return Err(ExportError::Mission(
                "the map's mission flies no higher than its home; give the metres above home with --altitude",
            ));
        }
        Ok(height)
    }

    pub(crate) fn switch(&self) -> ToolSwitch {
        self.tool_switch.unwrap_or(match self.machine {
            Some(Machine::Rover) => ToolSwitch::Relay(0),
            Some(Machine::Copter) => ToolSwitch::Camera(None),
            None => ToolSwitch::None,
        })
    }

    /// How near a waypoint the machine must come, in metres. 0 leaves that to the autopilot.
    ///
    /// A machine that turns so far before a corner strays from the path by no more than that. So the
    /// radius is the plan's margin, unless that is too small to hit or would leave floor unswept.
    pub(crate) fn acceptance_radius(&self, plan: &Plan) -> f64 {
        /// About what the best receivers can hold.
        const SMALLEST: f64 = 0.05;
        let easy_to_hit = match self.machine {
            None => return 0.0,
            Some(Machine::Rover) => 0.1,
            Some(Machine::Copter) => 1.0,
        };
        let most = plan.clearance().min(plan.tool.width / 2.0);
        plan.margin.max(easy_to_hit).min(most).max(SMALLEST)
    }
}
