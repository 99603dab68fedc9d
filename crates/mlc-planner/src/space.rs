//! Where the robot's centre can go, and where it starts and ends.

use std::sync::Arc;

use mlc_coverage::Floor;
use mlc_map::{Map, Point, Pose, Region};
use mlc_path::{Plan, Report, Route, SAFETY_TOLERANCE, collisions, tight_turns, unsafe_segments};
use mlc_transit::{Navigator, Walls};

use crate::{Ending, Options, PlanError, Stage};

/// The radius is kept to within this many metres, so that a corridor that fits exactly stays open.
pub(crate) const RADIUS_SLACK: f64 = 0.0004;
/// How far the polygon around a corner may stand out beyond the radius. It narrows passages, and
/// keeps the tool that far from a wall that is all corners, as a slanted one of pixels is.
pub(crate) const CORNER_TOLERANCE: f64 = 0.003;
/// Closes the gaps that rounding can open where polygons touch.
const LEAST_RADIUS: f64 = 2e-5;
/// A start may move by the robot's diameter and this many metres more, which is one pixel of most maps.
pub(crate) const DOCK_SLACK: f64 = 0.05;

pub(crate) struct Space {
    /// The free space less the keep-outs.
    pub(crate) allowed: Region,
    /// The configuration space: where the robot's centre can get to.
    pub(crate) config_space: Region,
    /// The least distance from `config_space` to the edge of `allowed`.
    pub(crate) radius: f64,
    /// Shortest paths in `config_space`.
    pub(crate) navigator: Navigator,
    /// The edge of `allowed`, against which routes are verified.
    pub(crate) walls: Arc<Walls>,
    pub(crate) starts: Vec<Point>,
    pub(crate) ending: Ending,
    pub(crate) warnings: Vec<String>,
}

impl Space {
    /// A space with no start yet, whose routes are closed.
    pub(crate) fn new(
        allowed: Region,
        config_space: Region,
        radius: f64,
        navigator: Navigator,
        walls: Arc<Walls>,
    ) -> Self {
        Self {
            allowed,
            config_space,
            radius,
            navigator,
            walls,
            starts: Vec::new(),
            ending: Ending::Closed,
            warnings: Vec::new(),
        }
    }

    /// Takes the starts and the ending from the options, each at the nearest safe point.
    pub(crate) fn with_ends(mut self, map: &Map, options: &Options) -> Result<Self, PlanError> {
        let starts = options.starts_on(map).into_iter().map(|start| self.make_safe("start", start));
        self.starts = starts.collect::<Result<_, _>>()?;
        self.ending = match options.ending {
            Ending::At(end) => Ending::At(self.make_safe("end", end)?),
            other => other,
        };
        Ok(self)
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
        if distance > 2.0 * self.radius + DOCK_SLACK
            || (is_walled_off && distance > SAFETY_TOLERANCE)
        {
            return Err(PlanError::Misplaced { name, point, nearest });
        } else if distance > SAFETY_TOLERANCE {
            self.warnings.push(format!(
                "the {name} {point} is too close to a wall; using the nearest safe point, {nearest}, {distance:.2} m away"
            ));
        }
        Ok(nearest)
    }

    pub(crate) fn verify(&self, routes: &[Route], options: &Options) -> Result<(), PlanError> {
        options.enter(Stage::Verify);
        if let Some(at) = tight_turns(routes, options.turn_radius).first() {
            return Err(PlanError::internal(format!("the turn at {at} is too tight")));
        } else if !options.reverse && routes.iter().any(Route::reverses) {
            return Err(PlanError::internal("the path reverses, and the robot may not"));
        }
        let mut faults = unsafe_segments(&self.walls, routes, options.clearance());
        if let Some(footprint) = &options.footprint {
            faults.extend(collisions(&self.walls, routes, footprint, options.margin));
        }
        match faults.first() {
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
        (plan.turn_radius, plan.may_reverse) = (options.turn_radius, options.reverse);
        (plan.footprint, plan.pattern) = (options.footprint.clone(), options.pattern);
        (plan.laps, plan.laps_first) = (options.laps, options.laps_first);
        (plan.margin, plan.lookahead) = (options.margin, options.lookahead);
        (plan.overlap, plan.drive, plan.max_route) =
            (options.overlap, options.drive, options.max_route);
        plan.has_start = !self.starts.is_empty() || matches!(self.ending, Ending::At(_));
        plan.keep_out = map.keep_out.clone();
        plan.zone = map.zone.clone().filter(|_| !map.zone_is_own);
        plan.report = report;
        plan.place_on(map);
        if plan.routes.len() > 1 {
            (plan.report.lower_bound, plan.report.proved_ratio) = (None, None);
        }
        Ok(plan)
    }
}

/// The free space less the keep-outs. A map that would need too large a grid is refused before any work is done for it.
pub(crate) fn allowed(map: &Map, options: &Options) -> Result<Region, PlanError> {
    mlc_grid::Lattice::around(&map.free, map.frame, options.pass().width)?;
    Some(map.allowed()).filter(|allowed| !allowed.is_empty()).ok_or(PlanError::NoFreeSpace)
}

/// The floor that a tool of this `width` can sweep from `config_space`, which keeps `radius` from the walls.
pub(crate) fn floor_of(
    allowed: &Region,
    config_space: &Region,
    radius: f64,
    width: f64,
    map: &Map,
) -> Floor {
    Floor::new(allowed, map.zone.as_ref(), config_space, radius - RADIUS_SLACK, width)
}

/// Where the centre of a disc of this `radius` fits in `region`.
///
/// Erodes along the map's own axes, where the edges of pixels line up exactly, which is much quicker.
pub(crate) fn eroded(region: &Region, frame: Pose, radius: f64) -> Region {
    eroded_within(region, frame, radius, CORNER_TOLERANCE)
}

/// As [`eroded`], with corners that may stand out by `tolerance` metres.
pub(crate) fn eroded_within(region: &Region, frame: Pose, radius: f64, tolerance: f64) -> Region {
    let radius = (radius - RADIUS_SLACK).max(LEAST_RADIUS);
    if frame.angle() == 0.0 {
        return region.eroded(radius, tolerance);
    }
    let moved = |region: &Region, by: fn(&Pose, Point) -> Point| {
        let rings =
            region.rings().iter().map(|ring| ring.iter().map(|&point| by(&frame, point)).collect());
        Region::from_windings(&rings.collect::<Vec<_>>())
    };
    moved(&moved(region, Pose::to_local).eroded(radius, tolerance), Pose::to_world)
}

pub(crate) fn nearest_on_outline(region: &Region, point: Point) -> Option<Point> {
    let feet = region.edges().map(|(a, b)| point.onto_segment(a, b));
    feet.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
}
