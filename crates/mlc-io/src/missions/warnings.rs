//! What a mission cannot say, and its user must see to.

use mlc_map::Altitude;
use mlc_path::Plan;
use mlc_path::figures::rounded;

use crate::missions::mission::one_path;
use crate::{Machine, MissionOptions, ToolSwitch, plan_to_missions};

/// The items that PX4 stores by default, which is fewer than ArduPilot does on a Pixhawk.
const USUAL_CAPACITY: usize = 500;

/// What to know before running the missions of `plan`.
pub fn mission_warnings(plan: &Plan, options: &MissionOptions) -> Vec<String> {
    let missions = plan_to_missions(plan, options).unwrap_or_default();
    let mut warnings = Vec::new();
    if plan.has_waits() {
        warnings.push("a mission cannot wait for another machine, so these missions do not keep the robots apart; obey the waits of the plan's JSON by other means".into());
    }
    let most = missions.iter().map(|mission| mission.items.len() + 1).max().unwrap_or(0);
    if options.max_items.is_none() && most > USUAL_CAPACITY {
        warnings.push(format!(
            "a mission has {most} items, but PX4 stores {USUAL_CAPACITY} by default and ArduPilot about 720 on a Pixhawk; split it with --max-items"
        ));
    }
    warnings.extend(of_source(plan, options));
    let Some(machine) = options.machine else {
        warnings.push("the mission is only waypoints, with no speed, acceptance radius, tool commands, take-off or return; give --mission as rover or copter".into());
        if plan.routes.len() > 1 && one_path(plan).is_some() {
            warnings.push(
                "the trips run on without a stop; with --mission each is a mission of its own"
                    .into(),
            );
        }
        return warnings;
    };
    let radius = options.acceptance_radius(plan);
    let setting = match machine {
        Machine::Rover => format!("WP_RADIUS to {radius:.2} m"),
        Machine::Copter => format!("WPNAV_RADIUS to {:.0} cm", 100.0 * radius),
    };
    warnings.push(format!("ArduPilot ignores a mission's acceptance radius; set its {setting}"));
    if radius > plan.margin {
        warnings.push(format!(
            "corners may be cut by {radius:.2} m, which is more than the plan's margin; plan with a --margin of at least that"
        ));
    }
    if machine == Machine::Rover && options.tool_switch.is_none() {
        warnings.push("the tool is switched by ArduPilot's relay 0, which PX4 lacks; --tool-switch chooses another output, or none".into());
    }
    let is_split = missions.len() > plan.routes.len();
    if machine == Machine::Copter && (is_split || plan.routes.iter().any(|route| !route.closed)) {
        warnings.push("the copter flies straight to a mission's first point and straight home from its last, at heights that must clear every obstacle; those flights are not checked against the map or its keep-outs".into());
    } else if let Some(metres) = distance_from_home(plan) {
        warnings.push(format!(
            "the path begins {metres:.0} m from the mission's home; the way there and back is straight, and is not checked against the map or its fences, so look at it first"
        ));
    } else if !plan.has_start {
        warnings.push("the way to the first waypoint is not checked against the map; plan with --start at the machine's place".into());
    }
    warnings
}

/// The metres from the home of the map's mission to the first route, unless that begins there.
fn distance_from_home(plan: &Plan) -> Option<f64> {
    /// Nobody sets a machine down more exactly than this many metres.
    const AT_HOME: f64 = 1.0;
    let home = plan.mission.as_ref()?.home?;
    let home = plan.geo_origin?.to_local(home.longitude, home.latitude);
    let metres = plan.routes.first()?.points.first()?.distance(home);
    (metres > AT_HOME).then_some(metres)
}

/// Where a figure of the mission that the map was read from may no longer be what is wanted.
fn of_source(plan: &Plan, options: &MissionOptions) -> Option<String> {
    let source = plan.mission.as_ref()?;
    if options.machine == Some(Machine::Rover) {
        let speed = source.speed.filter(|&speed| speed == plan.drive.speed)?;
        return Some(format!(
            "the rover's speed is {} m/s, as in the map's mission; --speed sets another",
            rounded(speed, 2)
        ));
    }
    let is_at_other_height = source.altitude? != Altitude::AboveHome(options.altitude?);
    let keeps_spacing = source.spacing == Some(plan.tool.width);
    let keeps_photos =
        source.photo_distance.is_some() && options.switch() == ToolSwitch::Camera(None);
    (is_at_other_height && (keeps_spacing || keeps_photos)).then(|| {
        "the survey's spacing and its distance between photographs were set for another altitude; give --tool-width and --tool-switch camera:METRES for this one".into()
    })
}
