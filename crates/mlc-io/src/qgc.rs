use mlc_map::Point;
use mlc_path::Plan;
use serde_json::json;

use crate::{ExportError, to_lon_lat};

const MAV_CMD_NAV_WAYPOINT: u8 = 16;
const MAV_FRAME_GLOBAL_RELATIVE_ALT: u8 = 3;
const MAV_AUTOPILOT_GENERIC: u8 = 0;
const MAV_TYPE_GENERIC: u8 = 0;
const ALTITUDE_MODE_RELATIVE: u8 = 1;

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

/// A QGroundControl `.plan` with a waypoint at each point of a geographic plan.
///
/// Several routes make one mission only if one robot drives them and each starts where the last ended.
pub fn plan_to_qgc(plan: &Plan, options: &QgcOptions) -> Result<String, ExportError> {
    let origin = plan.geo_origin.ok_or(ExportError::NotGeographic)?;
    let altitude = options.altitude;
    if !altitude.is_finite() {
        return Err(ExportError::Altitude(altitude));
    }
    if plan.routes.iter().any(|route| route.reverses()) {
        return Err(ExportError::Reverses);
    }
    let points = one_path(plan).ok_or(ExportError::NotOnePath)?;
    if points.len() > usize::from(u16::MAX) {
        return Err(ExportError::TooManyWaypoints(points.len()));
    }
    let items = points.iter().zip(1..).map(|(&point, id)| {
        let (longitude, latitude) = to_lon_lat(origin, point);
        json!({
            "type": "SimpleItem",
            "command": MAV_CMD_NAV_WAYPOINT,
            "frame": MAV_FRAME_GLOBAL_RELATIVE_ALT,
            "params": [0, 0, 0, null, latitude, longitude, altitude],
            "autoContinue": true,
            "doJumpId": id,
            "Altitude": altitude,
            "AltitudeMode": ALTITUDE_MODE_RELATIVE,
            "AMSLAltAboveTerrain": null,
        })
    });
    let (longitude, latitude) = to_lon_lat(origin, points[0]);
    let file = json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "mlc",
        "mission": {
            "version": 2,
            "firmwareType": MAV_AUTOPILOT_GENERIC,
            "vehicleType": MAV_TYPE_GENERIC,
            "globalPlanAltitudeMode": ALTITUDE_MODE_RELATIVE,
            "cruiseSpeed": plan.drive.speed,
            "hoverSpeed": plan.drive.speed,
            "plannedHomePosition": [latitude, longitude, 0],
            "items": items.collect::<Vec<_>>(),
        },
        "geoFence": {"version": 2, "circles": [], "polygons": []},
        "rallyPoints": {"version": 2, "points": []},
    });
    Ok(format!("{file:#}\n"))
}

/// All points in order, unless driving them so would add a segment that nobody planned.
fn one_path(plan: &Plan) -> Option<Vec<Point>> {
    let first = plan.routes.first()?;
    let mut points = vec![*first.points.first()?];
    for route in &plan.routes {
        let (start, rest) = route.points.split_first()?;
        if route.robot != first.robot || start.distance(*points.last()?) > 1e-6 {
            return None;
        }
        points.extend(rest);
    }
    Some(points)
}
