use mlc_map::{Map, Point, Region};
use mlc_path::{Plan, Report, Robot, Route, Tool};

use crate::history::{History, Resumed};
use crate::{Options, tuning};

/// One floor to plan, with all that the steps of the pipeline need to know. Its points are in the map's metres.
#[derive(Clone)]
pub(crate) struct Request<'a> {
    pub(crate) map: &'a Map,
    pub(crate) robot: Robot,
    pub(crate) options: Options,
    /// What was done before. For a first plan, it is empty.
    pub(crate) history: &'a History,
    /// The number in the plan of each robot. Those of broken robots, and of robots in other areas, are missing.
    pub(crate) numbers: Vec<usize>,
    /// Whether a warning may advise picking areas.
    pub(crate) may_pick_areas: bool,
}

impl<'a> Request<'a> {
    pub(crate) fn new(map: &'a Map, options: Options, history: &'a History) -> Self {
        let number =
            |index| history.robots.get(index).map_or(index, |robot: &Resumed| robot.number);
        let numbers = (0..options.robot_count()).map(number).collect();
        Self { map, numbers, robot: options.robot(), options, history, may_pick_areas: false }
    }

    /// The width of the tool.
    pub(crate) fn width(&self) -> f64 {
        self.robot.tool.width
    }

    /// The tool, as narrow as the distance between passes.
    pub(crate) fn pass(&self) -> Tool {
        let mut tool = self.robot.tool;
        tool.width -= self.options.overlap;
        tool
    }

    pub(crate) fn shortest_segment(&self) -> f64 {
        self.width() / tuning::SEGMENTS_PER_WIDTH
    }

    /// The starts that were given, or else the map's dock.
    pub(crate) fn starts(&self) -> Vec<Point> {
        self.options.starts_on(self.map)
    }

    /// The plan of these routes, not yet verified. `report` has only the figures that do not follow from them.
    pub(crate) fn unverified_plan(&self, routes: Vec<Route>, report: Report) -> Plan {
        let mut plan = self.options.new_plan(routes);
        plan.has_start = !self.starts().is_empty() || self.options.end().is_some();
        plan.driven.clone_from(&self.history.swept);
        plan.keep_out.clone_from(&self.map.keep_out);
        plan.zone = chosen_zone(self.map);
        plan.place_on(self.map);
        plan.report = report;
        if plan.routes.len() > 1 {
            // The bounds are for one tour.
            plan.report.lower_bound = None;
            plan.report.proved_ratio = None;
        }
        plan
    }
}

/// The zone that the user chose, which a plan keeps. One that the map's own file marks is read from there again.
pub(crate) fn chosen_zone(map: &Map) -> Option<Region> {
    if map.zone_is_own { None } else { map.zone.clone() }
}
