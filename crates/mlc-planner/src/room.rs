//! The one connected room that a real robot works in.

use mlc_coverage::Floor;
use mlc_map::{Map, Point, Region};
use mlc_transit::Navigator;

use crate::space::{self, CORNER_TOLERANCE, Space, floor_of, nearest_on_outline};
use crate::{Options, PlanError, Stage, memory};

/// Where the path must not go, beyond what the options say, so that a controller's track or a vehicle's chords are safe too.
#[derive(Default)]
pub(crate) struct Restrictions {
    /// Metres from the walls.
    pub(crate) extra_clearance: f64,
    /// Passages with fewer metres than this to spare on each side, after that, are closed.
    pub(crate) least_play: f64,
    /// Closed to the robot's centre.
    pub(crate) closed: Region,
}

/// The space around the start, or else the one with most floor, and the floor that can be swept from it.
pub(crate) fn find(
    map: &Map,
    restrictions: &Restrictions,
    options: &Options,
) -> Result<(Space, Floor), PlanError> {
    find_and_meanwhile(map, restrictions, options, |_, _| ())
        .map(|(space, floor, ())| (space, floor))
}

/// As [`find`]. The navigator is built mostly on one thread, so another is free to run `meanwhile`, which
/// is given the configuration space and the floor.
pub(crate) fn find_and_meanwhile<T: Send>(
    map: &Map,
    restrictions: &Restrictions,
    options: &Options,
    meanwhile: impl FnOnce(&Region, &Floor) -> T + Send,
) -> Result<(Space, Floor, T), PlanError> {
    options.enter(Stage::Space);
    let allowed = space::allowed(map, options)?;
    let radius = options.clearance() + restrictions.extra_clearance;
    let tolerance = corner_tolerance(map, radius, options);
    let config_space =
        restrictions.apply_to(space::eroded_within(&allowed, map.frame, radius, tolerance));
    if config_space.is_empty() {
        return Err(PlanError::RobotDoesNotFit(radius));
    }
    let anchor = options.starts_on(map).first().copied().or(options.end());
    let config_space = choose_room(&config_space, anchor, map.zone.as_ref());
    if !options.is_vehicle() {
        memory::check(&config_space, map, options)?;
    }
    let (navigator, (result, floor)) = rayon::join(
        || Navigator::new(&config_space),
        || {
            let floor = floor_of(&allowed, &config_space, radius, options.tool_width, map);
            ((!floor.coverable().is_empty()).then(|| meanwhile(&config_space, &floor)), floor)
        },
    );
    let space = Space::new(
        allowed,
        config_space,
        radius,
        navigator.map_err(PlanError::internal)?,
        floor.walls().clone(),
    );
    let space = space.with_ends(map, options)?;
    Ok((space, floor, result.ok_or(PlanError::OutOfReach)?))
}

/// Where a tile of the map holds the whole robot, no passage depends on how finely corners are rounded.
/// Two bends then do for a corner, which saves turns and makes every search quicker.
fn corner_tolerance(map: &Map, radius: f64, options: &Options) -> f64 {
    /// An octagon stands out from its circle by a little less than this share of the radius.
    const OCTAGON: f64 = 0.09;
    let is_of_tiles =
        map.resolution.is_some_and(|tile| tile >= 2.0 * radius) && map.keep_out.is_empty();
    if is_of_tiles && !options.is_vehicle() {
        CORNER_TOLERANCE.max(OCTAGON * radius)
    } else {
        CORNER_TOLERANCE
    }
}

/// The floor that an exact follower could sweep, which takes in the strip that extra clearance leaves along walls.
pub(crate) fn floor_of_exact_follower(space: &Space, map: &Map, options: &Options) -> Floor {
    let width = options.tool_width + 2.0 * (space.radius - options.clearance());
    floor_of(&space.allowed, &space.config_space, space.radius, width, map)
}

impl Restrictions {
    fn apply_to(&self, mut config_space: Region) -> Region {
        if self.least_play > 0.0 {
            // Growing back by twice as much keeps the corners of rooms, and still leaves the narrows out.
            let roomy = config_space.eroded(self.least_play, CORNER_TOLERANCE / 3.0);
            config_space =
                config_space.intersection(&roomy.dilated(2.0 * self.least_play, CORNER_TOLERANCE));
        }
        if self.closed.is_empty() { config_space } else { config_space.difference(&self.closed) }
    }
}

/// The part of `config_space` that is nearest to `anchor`, or else the one with most floor to cover.
fn choose_room(config_space: &Region, anchor: Option<Point>, zone: Option<&Region>) -> Region {
    let merit = |room: &Region| match (anchor, zone) {
        (Some(anchor), _) if room.contains(anchor) => 0.0,
        (Some(anchor), _) => {
            nearest_on_outline(room, anchor).map_or(f64::MIN, |foot| -foot.distance(anchor))
        }
        (None, Some(zone)) => room.intersection(zone).area(),
        (None, None) => room.area(),
    };
    let rooms = config_space.parts().into_iter().map(|room| (merit(&room), room));
    rooms.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, room)| room).unwrap_or_default()
}
