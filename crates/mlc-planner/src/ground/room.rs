//! The one connected room that a real robot works in.

use mlc_coverage::Floor;
use mlc_map::{Point, Region};
use mlc_transit::Navigator;

use super::erosion::{allowed, eroded, floor_of};
use super::memory;
use super::space::{Space, nearest_on_outline};
use crate::patterns::Choice;
use crate::request::Request;
use crate::tuning::CORNER_TOLERANCE;
use crate::{PlanError, Stage};

/// Where the path must not go, beyond what the robot's body rules out, so that a controller's track or a vehicle's chords are safe too.
#[derive(Clone, Default)]
pub(crate) struct Restrictions {
    /// Metres from the walls.
    pub(crate) extra_clearance: f64,
    /// Passages with fewer metres than this to spare on each side, after that, are closed.
    pub(crate) least_play: f64,
    /// Further metres from the walls, after an attempt has failed.
    pub(crate) retreat: f64,
    /// Closed to the robot's centre, after an attempt has failed.
    pub(crate) closed: Region,
    /// Whether robots keep away from each other's docks, after they have blocked each other.
    pub(crate) spares_docks: bool,
}

pub(crate) struct Room {
    pub(crate) space: Space,
    /// The floor that can be swept under the restrictions.
    pub(crate) workable: Floor,
    /// The floor that could be swept without them, if that is more.
    whole: Option<Floor>,
}

impl Room {
    /// The room around the start, or else the one with most floor.
    ///
    /// The navigator is built mostly on one thread, so another is free to run `meanwhile`, which
    /// is given the configuration space and the floor.
    pub(crate) fn find<T: Send>(
        request: &Request,
        restrictions: &Restrictions,
        meanwhile: impl FnOnce(&Region, &Floor) -> T + Send,
    ) -> Result<(Self, T), PlanError> {
        request.options.enter(Stage::Space);
        let allowed = allowed(request)?;
        let (config_space, radius) = restrictions.config_space(&allowed, request)?;
        if Choice::of(&request.options) != Choice::Stripes {
            memory::check(&config_space, request)?;
        }
        let lay_floor = || {
            let floor = floor_of(&allowed, &config_space, radius, request.width(), request.map);
            let has_floor = !floor.coverable().is_empty();
            (has_floor.then(|| meanwhile(&config_space, &floor)), floor)
        };
        let (navigator, (result, workable)) =
            rayon::join(|| Navigator::new(&config_space), lay_floor);
        let navigator = navigator.map_err(PlanError::internal)?;
        let walls = workable.walls().clone();
        let space = Space::new(allowed, config_space, radius, navigator, walls, request)?;
        let result = result.ok_or(PlanError::OutOfReach)?;
        let whole = restrictions.whole_floor(&space, request)?;
        Ok((Self { space, workable, whole }, result))
    }

    /// All that an exact follower could sweep. Coverage is a share of this, so that what the restrictions cost shows in it.
    pub(crate) fn floor(&self) -> &Floor {
        self.whole.as_ref().unwrap_or(&self.workable)
    }
}

impl Restrictions {
    /// Where the robot's centre can get to, and the least distance from there to a wall.
    fn config_space(
        &self,
        allowed: &Region,
        request: &Request,
    ) -> Result<(Region, f64), PlanError> {
        let radius = request.robot.clearance() + (self.extra_clearance + self.retreat);
        let mut all = eroded(allowed, request.map.frame, radius, corner_tolerance(radius, request));
        if self.least_play > 0.0 {
            // Growing back by twice as much keeps the corners of rooms, and still leaves the narrows out.
            let roomy = all.eroded(self.least_play, CORNER_TOLERANCE / 3.0);
            all = all.intersection(&roomy.dilated(2.0 * self.least_play, CORNER_TOLERANCE));
        }
        if !self.closed.is_empty() {
            all = all.difference(&self.closed);
        }
        if all.is_empty() {
            return Err(PlanError::RobotDoesNotFit(radius));
        }
        let anchor = request.starts().first().copied().or(request.options.end());
        Ok((choose_room(&all, anchor, request.map.zone.as_ref()), radius))
    }

    /// The floor with the strip that extra clearance leaves along walls, and with all that failed attempts have closed.
    fn whole_floor(&self, space: &Space, request: &Request) -> Result<Option<Floor>, PlanError> {
        let floor = |config_space: &Region, radius: f64| {
            let width = request.width() + 2.0 * (radius - request.robot.clearance());
            Some(floor_of(&space.allowed, config_space, radius, width, request.map))
        };
        if !self.closed.is_empty() {
            let at_first = Self { retreat: 0.0, closed: Region::default(), ..*self };
            let (config_space, radius) = at_first.config_space(&space.allowed, request)?;
            Ok(floor(&config_space, radius))
        } else if self.extra_clearance > 0.0 {
            Ok(floor(&space.config_space, space.radius))
        } else {
            Ok(None)
        }
    }
}

/// Where a tile of the map holds the whole robot, no passage depends on how finely corners are rounded.
/// Two bends then do for a corner, which saves turns and makes every search quicker.
fn corner_tolerance(radius: f64, Request { map, options, .. }: &Request) -> f64 {
    /// An octagon stands out from its circle by a little less than this share of the radius.
    const OCTAGON: f64 = 0.09;
    let is_of_tiles =
        map.resolution.is_some_and(|tile| tile >= 2.0 * radius) && map.keep_out.is_empty();
    if is_of_tiles && !Choice::of(options).uses_roadmap() {
        CORNER_TOLERANCE.max(OCTAGON * radius)
    } else {
        CORNER_TOLERANCE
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
