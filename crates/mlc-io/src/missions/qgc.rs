//! QGroundControl's `.plan` file.

use mlc_path::Plan;
use serde_json::json;

use crate::missions::{mavlink, source};
use crate::{ExportError, Machine, Mission, MissionOptions, plan_to_missions};

const MAV_AUTOPILOT_GENERIC: u8 = 0;
const MAV_TYPE_GENERIC: u8 = 0;
const MAV_TYPE_QUADROTOR: u8 = 2;
const MAV_TYPE_GROUND_ROVER: u8 = 10;

/// How a plan becomes a QGroundControl mission.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct QgcOptions {
    /// Metres above the home position; 30 by default. Ground vehicles ignore it.
    pub altitude: f64,
}

impl Default for QgcOptions {
    fn default() -> Self {
        Self { altitude: 30.0 }
    }
}

/// A QGroundControl `.plan` with a waypoint at each point of a geographic plan, and no other command.
/// It is always at the altitude of `options`. [`plan_to_missions`] makes missions for a rover or a copter,
/// and keeps the altitude of the mission that the map was read from.
///
/// Several routes make one mission only if one robot drives them and each starts where the last ended.
pub fn plan_to_qgc(plan: &Plan, options: &QgcOptions) -> Result<String, ExportError> {
    let options = MissionOptions { altitude: Some(options.altitude), ..MissionOptions::default() };
    match &plan_to_missions(plan, &options)?[..] {
        [only] => Ok(only.to_qgc()),
        _ => Err(ExportError::NotOnePath),
    }
}

impl Mission {
    /// The mission as a QGroundControl `.plan`, with the fences and rally points of the one that the map was read from.
    pub fn to_qgc(&self) -> String {
        let items = self.items.iter().zip(1..).map(|(item, id)| {
            // A parameter that is not a number becomes null, which is how the format spells it.
            let mut entry = json!({
                "type": "SimpleItem",
                "command": item.command,
                "frame": item.frame,
                "params": item.params,
                "autoContinue": true,
                "doJumpId": id,
            });
            if let Some(mode) = mavlink::mode_of(item.frame) {
                entry["Altitude"] = item.params[6].into();
                entry["AltitudeMode"] = mode.into();
                entry["AMSLAltAboveTerrain"] = json!(null);
            }
            entry
        });
        let vehicle = match self.machine {
            None => MAV_TYPE_GENERIC,
            Some(Machine::Rover) => MAV_TYPE_GROUND_ROVER,
            Some(Machine::Copter) => MAV_TYPE_QUADROTOR,
        };
        let mut file = json!({
            "fileType": "Plan",
            "version": 1,
            "groundStation": "mlc",
            "mission": {
                "version": 2,
                "firmwareType": MAV_AUTOPILOT_GENERIC,
                "vehicleType": vehicle,
                "globalPlanAltitudeMode": mavlink::mode_of(self.height.frame),
                "cruiseSpeed": self.speed,
                "hoverSpeed": self.speed,
                "plannedHomePosition": source::position_to_json(self.home),
                "items": items.collect::<Vec<_>>(),
            },
        });
        for (key, member) in source::safety_to_json(&self.source) {
            file[key] = member;
        }
        format!("{file:#}\n")
    }
}
