//! Turns a plan's routes into missions for an autopilot.

use mlc_map::{Position, SourceMission};
use mlc_path::{Plan, Route};

use crate::gis::earth::Earth;
use crate::missions::mavlink::{Height, Item};
use crate::{ExportError, Machine, MissionOptions};

/// What an autopilot runs in one go.
#[derive(Clone, Debug)]
pub struct Mission {
    pub(crate) machine: Option<Machine>,
    pub(crate) speed: f64,
    pub(crate) height: Height,
    /// That of the source, or else the first waypoint.
    pub(crate) home: Position,
    /// The mission that the map was read from, which is empty if there was none.
    pub(crate) source: SourceMission,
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
    let height = options.height(plan)?;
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
            let (mission, segments) = mission(plan, options, height, &places[first..], sweeps);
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
    height: Height,
    places: &[(f64, f64)],
    sweeps: &[bool],
) -> (Mission, usize) {
    let source = plan.mission.clone().unwrap_or_default();
    let radius = options.acceptance_radius(plan);
    let waypoint = |place| Item::waypoint(place, height, radius);
    let photo_distance = source.photo_distance.unwrap_or(plan.tool.width - plan.overlap);
    let switch = |on| Item::switch(options.switch(), on, photo_distance);
    let (first, speed) = (places[0], Item::speed(plan.drive.speed));
    let home =
        source.home.unwrap_or(Position { longitude: first.0, latitude: first.1, altitude: 0.0 });
    // A start that was given is where the machine stands.
    let launch = if plan.has_start { first } else { (home.longitude, home.latitude) };
    // ArduPilot drops the commands before a waypoint that it has already reached, as it may have the
    // first. So the speed is set after that one.
    let mut items = match options.machine {
        None => vec![waypoint(first)],
        Some(Machine::Rover) => vec![speed, waypoint(first), speed],
        Some(Machine::Copter) => {
            vec![Item::take_off(launch, height), waypoint(first), speed]
        }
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
        is_on = sweeps;
        segments += 1;
    }
    let off = switch(false).filter(|_| is_on);
    items.extend(off);
    match options.machine {
        Some(Machine::Copter) => items.push(Item::return_to_launch()),
        // ArduPilot's mission ends with its last waypoint, so one must follow the switch.
        Some(Machine::Rover) if off.is_some() => items.push(waypoint(places[segments])),
        _ => {}
    }
    (
        Mission { machine: options.machine, speed: plan.drive.speed, height, home, source, items },
        segments,
    )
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
