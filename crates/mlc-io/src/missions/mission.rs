//! Turns a plan's routes into missions for an autopilot.

use mlc_path::{Plan, Route};

use crate::gis::earth::Earth;
use crate::missions::mavlink::Item;
use crate::{ExportError, Machine, MissionOptions};

/// What an autopilot runs in one go.
#[derive(Clone, Debug)]
pub struct Mission {
    pub(crate) machine: Option<Machine>,
    pub(crate) speed: f64,
    /// The longitude and the latitude of the first waypoint.
    pub(crate) home: (f64, f64),
    pub(crate) items: Vec<Item>,
}

/// The missions of a plan that is tied to the Earth, in the order of its routes.
///
/// Each route is a mission, or several if it has more than the most items. With no machine, routes that
/// make one unbroken drive of one robot are one mission.
pub fn plan_to_missions(
    plan: &Plan,
    options: &MissionOptions,
) -> Result<Vec<Mission>, ExportError> {
    let earth = Earth::of(plan)?;
    options.check()?;
    if plan.routes.iter().any(Route::reverses) {
        return Err(ExportError::Reverses);
    }
    let joined = options.machine.is_none().then(|| one_path(plan)).flatten();
    let mut missions = Vec::new();
    for route in joined.as_ref().map_or(&plan.routes[..], std::slice::from_ref) {
        let places = route.points.iter().map(|&point| earth.lon_lat(point));
        let places = places.collect::<Result<Vec<_>, _>>()?;
        let mut first = 0;
        while first < places.len() {
            let sweeps = route.sweeps.get(first..).unwrap_or_default();
            let (mission, segments) = mission(plan, options, &places[first..], sweeps);
            if mission.items.len() > usize::from(u16::MAX) {
                return Err(ExportError::TooManyWaypoints(mission.items.len()));
            }
            missions.push(mission);
            first += segments;
            if first + 1 == places.len() {
                break;
            }
        }
    }
    if missions.is_empty() { Err(ExportError::NotOnePath) } else { Ok(missions) }
}

/// A mission along as many of `places` as fit in one, and the number of segments that it drives.
fn mission(
    plan: &Plan,
    options: &MissionOptions,
    places: &[(f64, f64)],
    sweeps: &[bool],
) -> (Mission, usize) {
    let (altitude, radius) = (options.height(), options.acceptance_radius(plan));
    let waypoint = |place| Item::waypoint(place, altitude, radius);
    let switch = |on| Item::switch(options.switch(), on, plan.tool.width - plan.overlap);
    let (home, speed) = (places[0], Item::speed(plan.drive.speed));
    // ArduPilot drops the commands before a waypoint that it has already reached, as it may have the
    // first. So the speed is set after that one.
    let mut items = match options.machine {
        None => vec![waypoint(home)],
        Some(Machine::Rover) => vec![speed, waypoint(home), speed],
        Some(Machine::Copter) => vec![Item::take_off(home, altitude), waypoint(home), speed],
    };
    // Home takes an item, and a machine's ending up to two.
    let reserved = if options.machine.is_some() { 3 } else { 1 };
    let room = options.max_items.map_or(usize::MAX, |most| most - reserved);
    let (mut is_on, mut segments) = (false, 0);
    for &place in &places[1..] {
        let sweeps = sweeps.get(segments) != Some(&false);
        let change = switch(sweeps).filter(|_| sweeps != is_on);
        if items.len() + usize::from(change.is_some()) >= room {
            break;
        }
        items.extend(change.into_iter().chain([waypoint(place)]));
        (is_on, segments) = (sweeps, segments + 1);
    }
    let off = switch(false).filter(|_| is_on);
    items.extend(off);
    match options.machine {
        Some(Machine::Copter) => items.push(Item::return_to_launch()),
        // ArduPilot's mission ends with its last waypoint, so one must follow the switch.
        Some(Machine::Rover) if off.is_some() => items.push(waypoint(places[segments])),
        _ => {}
    }
    (Mission { machine: options.machine, speed: plan.drive.speed, home, items }, segments)
}

/// All routes as one, unless driving them so would add a segment that nobody planned.
pub(crate) fn one_path(plan: &Plan) -> Option<Route> {
    let first = plan.routes.first()?;
    let mut points = vec![*first.points.first()?];
    for route in &plan.routes {
        let (start, rest) = route.points.split_first()?;
        if route.robot != first.robot || start.distance(*points.last()?) > 1e-6 {
            return None;
        }
        points.extend(rest);
    }
    Some(Route::new(points, false))
}
