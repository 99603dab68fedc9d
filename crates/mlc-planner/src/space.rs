//! Where the robot's centre can go, and where it starts and ends.

use mlc_coverage::Floor;
use mlc_map::{Map, Point, Pose, Region};
use mlc_path::{Plan, Report, Route, unsafe_segments};
use mlc_transit::{Navigator, Walls};

use crate::paper::Grid;
use crate::{Angle, Ending, Options, PlanError, Planner, Stage};

/// The radius is kept to within this many metres, so that a corridor that fits exactly stays open.
pub(crate) const RADIUS_SLACK: f64 = 0.0004;
/// How far the polygon around a corner may stand out beyond the radius. It narrows passages, and
/// keeps the tool that far from a wall that is all corners, as a slanted one of pixels is.
pub(crate) const CORNER_TOLERANCE: f64 = 0.003;
/// Closes the gaps that rounding can open where polygons touch.
const LEAST_RADIUS: f64 = 2e-5;

/// Where the path must not go, beyond what the options say, so that a controller's track is safe too.
#[derive(Default)]
pub(crate) struct Restrictions {
    /// Metres from the walls.
    pub(crate) extra_clearance: f64,
    /// Passages with fewer metres than this to spare on each side, after that, are closed.
    pub(crate) least_play: f64,
    /// Closed to the robot's centre.
    pub(crate) closed: Region,
}

pub(crate) struct Space {
    /// The free space less the keep-outs.
    pub(crate) allowed: Region,
    /// Where the centre can get to. Under the paper's protocol it may have several parts.
    pub(crate) reach: Region,
    /// Paths in `reach`. With a grid, only those between its cells, the starts and the end.
    pub(crate) navigator: Navigator,
    /// The cells of the paper's protocol.
    pub(crate) grid: Option<Grid>,
    pub(crate) starts: Vec<Point>,
    pub(crate) ending: Ending,
    pub(crate) warnings: Vec<String>,
    /// A robot's floor, until it is taken.
    floor: Option<Floor>,
    /// The walls of `allowed`.
    walls: Walls,
    /// The least distance from `reach` to those walls.
    pub(crate) radius: f64,
}

impl Space {
    /// `ends` are the points where robots end, besides any that the options give.
    pub(crate) fn new(
        map: &Map,
        ends: &[Point],
        restrictions: &Restrictions,
        options: &Options,
    ) -> Result<Self, PlanError> {
        // A grid that is too large is refused before any work is done for it.
        mlc_grid::Lattice::around(&map.free, map.frame, options.pass().width)?;
        let (allowed, radius) = (map.allowed(), options.clearance() + restrictions.extra_clearance);
        if allowed.is_empty() {
            return Err(PlanError::NoFreeSpace);
        }
        let is_exact = options.paper && map.resolution.is_some() && map.keep_out.is_empty();

        let mut reach = if is_exact {
            allowed.clone()
        } else {
            eroded(&allowed, map.frame, (radius - RADIUS_SLACK).max(LEAST_RADIUS))
        };
        if restrictions.least_play > 0.0 {
            // Growing back by twice as much keeps the corners of rooms, and still leaves the narrows out.
            let roomy = reach.eroded(restrictions.least_play, CORNER_TOLERANCE / 3.0);
            reach =
                reach.intersection(&roomy.dilated(2.0 * restrictions.least_play, CORNER_TOLERANCE));
        }
        if !restrictions.closed.is_empty() {
            reach = reach.difference(&restrictions.closed);
        }
        if reach.is_empty() {
            return Err(PlanError::RobotDoesNotFit(radius));
        }
        let starts = if options.starts.is_empty() {
            map.dock.into_iter().collect()
        } else {
            options.starts.clone()
        };
        let end = if let Ending::At(end) = options.ending { Some(end) } else { None };
        if !options.paper {
            reach = choose_room(&reach, starts.first().copied().or(end), map.zone.as_ref());
        }
        let grid = options.paper.then(|| Grid::new(map, &reach, options)).transpose()?;
        let navigator = || match &grid {
            Some(grid) if options.planner != Planner::Bcd => {
                // A point outside is moved to the nearest wall, which must stay where it is.
                let asked = starts.iter().chain(ends).copied().chain(end);
                let feet = asked.clone().filter_map(|point| nearest_on_outline(&reach, point));
                let stops: Vec<Point> = grid.centres().chain(asked).chain(feet).collect();
                Navigator::between(&reach, &stops)
            }
            _ => Navigator::new(&reach),
        };
        let floor = || {
            (!options.paper).then(|| floor_of(&allowed, &reach, radius, options.tool_width, map))
        };
        let (navigator, (walls, floor)) =
            rayon::join(navigator, || (Walls::new(&allowed), floor()));
        let navigator = navigator.map_err(PlanError::internal)?;
        let mut space = Self {
            allowed,
            reach,
            navigator,
            grid,
            starts: Vec::new(),
            ending: options.ending,
            warnings: Vec::new(),
            floor,
            walls,
            radius,
        };
        space.starts = starts
            .into_iter()
            .map(|start| space.make_safe("start", start))
            .collect::<Result<_, _>>()?;
        if let Some(end) = end {
            space.ending = Ending::At(space.make_safe("end", end)?);
        }
        if options.planner == Planner::Bcd && map.zone.is_some() {
            space.warnings.push(
                "the baseline `bcd` knows no zones, and sweeps all the floor that it can reach"
                    .into(),
            );
        }
        Ok(space)
    }

    /// A dock stands against a wall, or is itself mapped as one, so a point may move a little, but not through a wall.
    pub(crate) fn make_safe(
        &mut self,
        name: &'static str,
        point: Point,
    ) -> Result<Point, PlanError> {
        let nearest = self.navigator.nearest_inside(point).ok_or(PlanError::OutOfReach)?;
        let distance = nearest.distance(point);
        let is_walled_off =
            self.walls.crossings(point, nearest).len() > 1 && self.walls.encloses(point);
        if distance > 2.0 * self.radius + 0.05 || (is_walled_off && distance > 1e-3) {
            return Err(PlanError::Misplaced { name, point, nearest });
        } else if distance > 1e-3 {
            self.warnings.push(format!(
                "the {name} {point} is too close to a wall; using the nearest safe point, {nearest}, {distance:.2} m away"
            ));
        }
        Ok(nearest)
    }

    /// The floor that can be swept: under the paper's protocol, in the part that holds the grid.
    pub(crate) fn take_floor(&mut self, map: &Map, options: &Options) -> Result<Floor, PlanError> {
        let of_grid = self.grid.as_ref().map(|grid| {
            floor_of(&self.allowed, &grid.room(self), self.radius, options.tool_width, map)
        });
        of_grid
            .or(self.floor.take())
            .filter(|floor| !floor.coverable().is_empty())
            .ok_or(PlanError::OutOfReach)
    }

    /// The floor that an exact follower could sweep, which takes in the strip that extra clearance leaves along walls.
    pub(crate) fn floor_of_exact_follower(&self, map: &Map, options: &Options) -> Floor {
        let width = options.tool_width + 2.0 * (self.radius - options.clearance());
        floor_of(&self.allowed, &self.reach, self.radius, width, map)
    }

    pub(crate) fn verify(&self, routes: &[Route], options: &Options) -> Result<(), PlanError> {
        options.enter(Stage::Verify);
        match unsafe_segments(&self.walls, routes, options.clearance()).first() {
            Some((from, to)) => {
                Err(PlanError::internal(format!("the segment from {from} to {to} is not safe")))
            }
            None => Ok(()),
        }
    }

    /// The only way to a plan: routes are refused unless they are safe by the map's own walls.
    pub(crate) fn verified(
        &self,
        map: &Map,
        routes: Vec<Route>,
        report: Report,
        options: &Options,
    ) -> Result<Plan, PlanError> {
        self.verify(&routes, options)?;
        let mut plan = Plan::new(options.tool(), options.radius(), routes);
        (plan.margin, plan.lookahead) = (options.margin, options.lookahead);
        (plan.overlap, plan.drive, plan.paper, plan.max_route) =
            (options.overlap, options.drive, options.paper, options.max_route);
        if let Angle::Fixed(angle) = options.angle {
            plan.grid_angle = options.paper.then_some(angle);
        }
        plan.has_start = !self.starts.is_empty() || matches!(self.ending, Ending::At(_));
        (plan.keep_out, plan.zone, plan.geo_origin, plan.report) = (
            map.keep_out.clone(),
            map.zone.clone().filter(|_| !map.zone_is_own),
            map.geo_origin,
            report,
        );
        plan.crs = map.crs.clone();
        if plan.routes.len() > 1 {
            (plan.report.lower_bound, plan.report.proved_ratio) = (None, None);
        }
        Ok(plan)
    }
}

fn floor_of(allowed: &Region, reach: &Region, radius: f64, width: f64, map: &Map) -> Floor {
    Floor::new(allowed, map.zone.as_ref(), reach, radius - RADIUS_SLACK, width)
}

/// Erodes along the map's own axes, where the edges of pixels line up exactly, which is much quicker.
fn eroded(region: &Region, frame: Pose, radius: f64) -> Region {
    if frame.angle() == 0.0 {
        return region.eroded(radius, CORNER_TOLERANCE);
    }
    let moved = |region: &Region, by: fn(&Pose, Point) -> Point| {
        let rings =
            region.rings().iter().map(|ring| ring.iter().map(|&point| by(&frame, point)).collect());
        Region::from_windings(&rings.collect::<Vec<_>>())
    };
    moved(&moved(region, Pose::to_local).eroded(radius, CORNER_TOLERANCE), Pose::to_world)
}

/// The part of `reach` that is nearest to `anchor`, or else the one with most floor to cover.
fn choose_room(reach: &Region, anchor: Option<Point>, zone: Option<&Region>) -> Region {
    let merit = |room: &Region| match (anchor, zone) {
        (Some(anchor), _) if room.contains(anchor) => 0.0,
        (Some(anchor), _) => {
            nearest_on_outline(room, anchor).map_or(f64::MIN, |foot| -foot.distance(anchor))
        }
        (None, Some(zone)) => room.intersection(zone).area(),
        (None, None) => room.area(),
    };
    let rooms = reach.parts().into_iter().map(|room| (merit(&room), room));
    rooms.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, room)| room).unwrap_or_default()
}

fn nearest_on_outline(region: &Region, point: Point) -> Option<Point> {
    let feet = region.edges().map(|(a, b)| point.onto_segment(a, b));
    feet.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
}
