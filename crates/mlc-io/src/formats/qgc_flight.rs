//! How high, how fast and how densely the items of a QGroundControl mission are flown.

use mlc_map::{Altitude, SourceMission};

use crate::Cause;
use crate::input::node::Node;
use crate::missions::mavlink::{
    self, DO_CHANGE_SPEED, NAV_RETURN_TO_LAUNCH, NAV_TAKEOFF, NAV_WAYPOINT, OVER_GROUND,
};
use crate::warnings::Warnings;

/// MAVLink's commands up to this one move the machine.
const LAST_NAV_COMMAND: u16 = 95;
/// MAVLink's types of vehicle that hover, and those that drive or float.
const MULTIROTORS: [usize; 9] = [2, 3, 4, 13, 14, 15, 29, 35, 43];
const SURFACE_VEHICLES: [usize; 2] = [10, 11];
/// QGroundControl's `cruiseSpeed`, in m/s, if nobody has set it. No mower is meant to go so fast.
const UNSET_CRUISE_SPEED: f64 = 15.0;

#[derive(Default)]
pub(super) struct Flight {
    /// What the last command so far sets.
    commanded_speed: Option<f64>,
    /// What is commanded when each survey begins.
    survey_speeds: Vec<Option<f64>>,
    /// A figure for each survey that has one.
    spacings: Vec<f64>,
    photo_distances: Vec<f64>,
    survey_altitudes: Vec<Altitude>,
    waypoint_altitudes: Vec<Altitude>,
}

impl Flight {
    pub(super) fn add_survey(&mut self, survey: Node) -> Result<(), Cause> {
        self.survey_speeds.push(self.commanded_speed);
        if let Some(transects) = survey.get("TransectStyleComplexItem")
            && let Some(camera) = transects.get("CameraCalc")
        {
            self.spacings.extend(positive(camera, "AdjustedFootprintSide")?);
            self.photo_distances.extend(positive(camera, "AdjustedFootprintFrontal")?);
            if let Some(metres) = camera.optional("DistanceToSurface", Node::number)? {
                self.survey_altitudes.push(survey_altitude(transects, camera, metres)?);
            }
        } else if let Some(grid) = survey.get("grid") {
            // Before 2018, a survey kept its figures here.
            self.spacings.extend(positive(grid, "spacing")?);
            self.photo_distances.extend(positive(survey, "cameraTriggerDistance")?);
            let is_relative = grid.optional("relativeAltitude", Node::boolean)? != Some(false);
            let altitude = if is_relative { Altitude::AboveHome } else { Altitude::AboveSea };
            self.survey_altitudes.extend(grid.optional("altitude", Node::number)?.map(altitude));
        }
        Ok(())
    }

    /// Notes any other item, and says whether it leads somewhere that a new mission will not go.
    pub(super) fn add_item(&mut self, item: Node) -> Result<bool, Cause> {
        let Some(command) = item.optional("command", Node::count)? else { return Ok(true) };
        let command = u16::try_from(command).unwrap_or(u16::MAX);
        let params = item.optional("params", |list| list.list(|param| Ok(param.number().ok())))?;
        let param = |index: usize| params.as_ref()?.get(index).copied()?;
        if command == DO_CHANGE_SPEED {
            // A speed of -1 changes nothing.
            if param(0).is_none_or(|kind| kind <= OVER_GROUND)
                && param(1).is_some_and(|it| it > 0.0)
            {
                self.commanded_speed = param(1);
            }
        } else if command == NAV_WAYPOINT
            && let Some(metres) = param(6).filter(|&metres| metres > 0.0)
        {
            let frame = item.optional("frame", Node::count)?;
            self.waypoint_altitudes.push(mavlink::altitude_in(frame, metres));
        }
        Ok(command <= LAST_NAV_COMMAND && ![NAV_TAKEOFF, NAV_RETURN_TO_LAUNCH].contains(&command))
    }

    /// One mission has one of each figure. Where the surveys differ, it takes the safest.
    pub(super) fn record_in(
        self,
        kept: &mut SourceMission,
        mission: Node,
        warnings: &mut Warnings,
    ) -> Result<(), Cause> {
        let usual = usual_speed(mission)?;
        let mut speeds =
            Vec::from_iter(self.survey_speeds.iter().filter_map(|speed| speed.or(usual)));
        if self.survey_speeds.is_empty() {
            speeds.extend(self.commanded_speed.or(usual));
        }
        let lists = [&speeds, &self.spacings, &self.photo_distances];
        if lists.iter().any(|list| differ(list)) || differ(&self.survey_altitudes) {
            warnings.push("its surveys differ in height, speed or spacing; a mission takes the highest, the slowest and the densest, unless --altitude, --speed or --tool-width says otherwise");
        }
        let least = |list: &[f64]| list.iter().copied().reduce(f64::min);
        kept.spacing = least(&self.spacings);
        kept.photo_distance = least(&self.photo_distances);
        kept.altitude = highest(&self.survey_altitudes).or(highest(&self.waypoint_altitudes));
        kept.speed = least(&speeds);
        Ok(())
    }
}

fn survey_altitude(transects: Node, camera: Node, metres: f64) -> Result<Altitude, Cause> {
    let is_relative = camera.optional("DistanceToSurfaceRelative", Node::boolean)? != Some(false);
    let follows_terrain = transects.optional("FollowTerrain", Node::boolean)? == Some(true);
    Ok(match camera.optional("DistanceMode", Node::count)? {
        Some(mode) => mavlink::altitude_in_mode(mode, metres),
        // Older files have two switches in place of the mode.
        None if follows_terrain => Altitude::Varying,
        None if is_relative => Altitude::AboveHome(metres),
        None => Altitude::AboveSea(metres),
    })
}

/// The speed that the mission's settings give for its kind of vehicle.
fn usual_speed(mission: Node) -> Result<Option<f64>, Cause> {
    let (hover, cruise) = (positive(mission, "hoverSpeed")?, positive(mission, "cruiseSpeed")?);
    Ok(match mission.optional("vehicleType", Node::count)? {
        Some(kind) if MULTIROTORS.contains(&kind) => hover,
        Some(kind) if SURFACE_VEHICLES.contains(&kind) => {
            cruise.filter(|&it| it != UNSET_CRUISE_SPEED)
        }
        Some(1..) => cruise,
        _ => hover.into_iter().chain(cruise).reduce(f64::min),
    })
}

/// A figure of 0 is one that is not in use.
fn positive(node: Node, key: &str) -> Result<Option<f64>, Cause> {
    Ok(node.optional(key, Node::number)?.filter(|&figure| figure > 0.0))
}

fn differ<T: PartialEq>(list: &[T]) -> bool {
    list.windows(2).any(|pair| pair[0] != pair[1])
}

/// Heights above different things cannot be compared.
fn highest(altitudes: &[Altitude]) -> Option<Altitude> {
    use Altitude::{AboveGround, AboveHome, AboveSea, Varying};
    altitudes.iter().copied().reduce(|a, b| match (a, b) {
        (AboveHome(a), AboveHome(b)) => AboveHome(a.max(b)),
        (AboveSea(a), AboveSea(b)) => AboveSea(a.max(b)),
        (AboveGround(a), AboveGround(b)) => AboveGround(a.max(b)),
        _ => Varying,
    })
}
