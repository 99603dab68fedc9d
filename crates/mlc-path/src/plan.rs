use std::collections::BTreeMap;

use mlc_job::Job;
use mlc_map::{Crs, GeoOrigin, Map, Point, Region, SourceMission};

use crate::{Drive, Footprint, Pattern, Robot, Route, SAFETY_TOLERANCE, Tool};

/// Routes, with all that is needed to judge them against their map or to plan again from them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// What sweeps the floor.
    pub tool: Tool,
    /// The least distance from the path to anything that is not free.
    pub robot_radius: f64,
    /// The metres of clearance that are kept on top of the radius.
    pub margin: f64,
    /// The lookahead of the pure-pursuit controller that the plan is for, if it is not for an exact follower.
    pub lookahead: Option<f64>,
    /// The tightest circle that the path may follow, in metres. At 0 the robot turns on the spot.
    pub turn_radius: f64,
    /// Whether the robot may drive backwards.
    pub may_reverse: bool,
    /// The robot's outline, if it is not a disc. The robot's radius is then the outline's inner radius.
    pub footprint: Option<Footprint>,
    /// How the passes are laid out.
    pub pattern: Pattern,
    /// The number of laps along the edges, if one was asked for.
    pub laps: Option<usize>,
    /// Whether the laps come before the passes.
    pub laps_first: bool,
    /// The metres by which neighbouring passes overlap.
    pub overlap: f64,
    /// The speeds behind the drive times.
    pub drive: Drive,
    /// Whether the plan follows the paper's protocol.
    pub paper: bool,
    /// Under the paper's protocol, the radians that the grid was fixed at, if it is not along the map's axes.
    pub grid_angle: Option<f64>,
    /// Whether the start was given. If not, the largest region is the one to cover.
    pub has_start: bool,
    /// The routes to drive.
    pub routes: Vec<Route>,
    /// The longest that a route may be, in metres.
    pub max_route: Option<f64>,
    /// Paths that swept floor before this plan was made, if it replaces an earlier one. Each runs the way
    /// that the robot faced.
    pub driven: Vec<Vec<Point>>,
    /// The keep-outs that the plan obeys.
    pub keep_out: Region,
    /// The floor that was chosen to be covered, if any was.
    pub zone: Option<Region>,
    /// Where on Earth the plan's frame is.
    pub geo_origin: Option<GeoOrigin>,
    /// The projected system that the plan's map declares.
    pub crs: Option<Crs>,
    /// What the plan's map says of the flight, if it was read from a mission.
    pub mission: Option<SourceMission>,
    /// The options that the plan was made with, but for those at their defaults. Where another field says the same, that one counts.
    pub job: Job,
    /// The plan's figures.
    pub report: Report,
}

impl Plan {
    /// A plan of these routes, with default speeds and an empty report.
    pub fn new(tool: Tool, robot_radius: f64, routes: Vec<Route>) -> Self {
        Self {
            tool,
            robot_radius,
            margin: 0.0,
            lookahead: None,
            turn_radius: 0.0,
            may_reverse: false,
            footprint: None,
            pattern: Pattern::Free,
            laps: None,
            laps_first: false,
            overlap: 0.0,
            drive: Drive::default(),
            paper: false,
            grid_angle: None,
            has_start: false,
            routes,
            max_route: None,
            driven: Vec::new(),
            keep_out: Region::default(),
            zone: None,
            geo_origin: None,
            crs: None,
            mission: None,
            job: Job::default(),
            report: Report::default(),
        }
    }

    /// The robot that the plan is for.
    pub fn robot(&self) -> Robot {
        Robot {
            tool: self.tool,
            radius: self.robot_radius,
            footprint: self.footprint.clone(),
            margin: self.margin,
            turn_radius: self.turn_radius,
            may_reverse: self.may_reverse,
            lookahead: self.lookahead,
            drive: self.drive,
        }
    }

    /// Makes this a plan for `robot`. The routes and the report stay as they are.
    pub fn set_robot(&mut self, robot: Robot) {
        self.tool = robot.tool;
        self.robot_radius = robot.radius;
        self.footprint = robot.footprint;
        self.margin = robot.margin;
        self.turn_radius = robot.turn_radius;
        self.may_reverse = robot.may_reverse;
        self.lookahead = robot.lookahead;
        self.drive = robot.drive;
    }

    /// The least distance from the path to anything that is not free: the radius and the margin.
    pub fn clearance(&self) -> f64 {
        self.robot_radius + self.margin
    }

    /// `map` with this plan's keep-outs too, and with its zone and its mission unless the map has its own.
    pub fn restrict(&self, map: &Map) -> Map {
        let mut map = map.clone();
        map.add_keep_out(&self.keep_out);
        map.mission = map.mission.or_else(|| self.mission.clone());
        if let Some(zone) = self.zone.as_ref().filter(|_| map.zone.is_none() || map.zone_is_own) {
            map.add_zone(zone);
        }
        map
    }

    /// Adds to the plan's job the options of `job` that the planner never sees.
    pub fn remember(&mut self, job: &Job) {
        self.job = job.beyond_the_planner().over(std::mem::take(&mut self.job));
    }

    /// Takes from `map` where on Earth the plan is, and the mission that the map was read from, if any.
    pub fn place_on(&mut self, map: &Map) {
        self.geo_origin = map.geo_origin;
        self.crs.clone_from(&map.crs);
        if map.mission.is_some() {
            self.mission.clone_from(&map.mission);
        }
    }

    /// The numbers of the areas that the routes cover, in order and once each.
    pub fn areas(&self) -> Vec<usize> {
        let numbers = self.routes.iter().filter_map(|route| route.area);
        numbers.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// Whether a robot has a route that does not begin where its last one ended, so that it has to be carried.
    pub fn has_jumps(&self) -> bool {
        let jumps = |pair: &[usize]| {
            let ends = self.routes[pair[0]].points.last().zip(self.routes[pair[1]].points.first());
            ends.is_some_and(|(end, start)| end.distance(*start) > SAFETY_TOLERANCE)
        };
        self.routes_by_robot().into_iter().any(|(_, routes)| routes.windows(2).any(jumps))
    }

    /// The map on which the routes of this area were planned, if `map` is of polygons and has the area.
    pub fn map_of_area(&self, map: &Map, number: usize) -> Option<Map> {
        let area =
            map.areas.iter().find(|area| area.number == number && map.resolution.is_none())?;
        let routes = self.routes.iter().filter(|route| route.area == Some(number));
        let ends = routes.flat_map(|route| [route.points.first(), route.points.last()]).flatten();
        Some(map.of_area(area, &ends.copied().collect::<Vec<_>>(), 0.0))
    }

    /// Every segment of the routes, and of what was driven before them.
    pub fn segments(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        self.routes.iter().flat_map(Route::segments).chain(mlc_map::segments(&self.driven))
    }

    /// Sets the report's length, turns and times from the routes.
    pub fn measure_routes(&mut self) {
        let mut robot_times = BTreeMap::new();
        for route in &self.routes {
            *robot_times.entry(route.robot).or_insert(0.0) += self.drive_time_of(route);
        }
        self.report.length = self.routes.iter().fold(0.0, |length, route| length + route.length());
        self.report.turns = self.routes.iter().map(Route::turns).sum();
        self.report.drive_time = robot_times.values().sum();
        self.report.longest_drive_time = robot_times.into_values().fold(0.0, f64::max);
        self.report.makespan = self.makespan();
    }
}

/// The figures of a plan. Lengths, turns and times are sums over its routes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// Metres driven.
    pub length: f64,
    /// Heading changes above one degree.
    pub turns: usize,
    /// Seconds driven.
    pub drive_time: f64,
    /// Seconds driven by the robot that drives longest.
    pub longest_drive_time: f64,
    /// If the plan has times, the seconds until the last robot has finished, waits included.
    pub makespan: Option<f64>,
    /// The share of the coverable floor that is swept, from 0 to 1.
    pub coverage: f64,
    /// Square metres of floor that the tool can reach.
    pub coverable_area: f64,
    /// Square metres of floor, asked for, that the tool cannot reach.
    pub unreachable_area: f64,
    /// Square metres of the coverable floor that are missed because the body is too wide to bring the tool over them.
    pub beyond_body_area: f64,
    /// Length × tool width / coverable area.
    pub sweep_ratio: f64,
    /// Grid cells that the tour was built on.
    pub cells: usize,
    /// Ranks in their partition.
    pub ranks: usize,
    /// Obstacle-free paths planned between the ends of ranks.
    pub edge_evaluations: usize,
    /// Under the paper's protocol, cells × tool width: no closed tour of the cells is shorter.
    pub lower_bound: Option<f64>,
    /// Where it is proved, the most that the length can be as a multiple of the shortest tour's.
    pub proved_ratio: Option<f64>,
    /// With a lookahead, the figures of the controller's track.
    pub as_driven: Option<AsDriven>,
}

impl Report {
    /// The share that is swept of the coverable floor that is not beyond the body, from 0 to 1.
    pub fn coverage_within_reach(&self) -> f64 {
        let within_reach = self.coverable_area - self.beyond_body_area;
        if self.beyond_body_area > 0.0 && within_reach > 0.0 {
            (self.coverage * self.coverable_area / within_reach).min(1.0)
        } else {
            self.coverage
        }
    }
}

/// The figures of the track that a simulated controller drives. Each is the worst among the controllers tried.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AsDriven {
    /// The share of the coverable floor that is swept, from 0 to 1.
    pub coverage: f64,
    /// The least metres from the robot's centre to anything that is not free.
    pub clearance: f64,
    /// Seconds driven, summed over the routes.
    pub time: f64,
    /// Stretches of the track that are not safe.
    pub touches: usize,
    /// Legs on which the controller stalls, or reports success early.
    pub failed_legs: usize,
}
