use std::sync::Arc;

use mlc_map::{Map, Point};
use mlc_path::{Drive, Footprint, Pattern, Robot, Tool, ToolShape, TurnPrice};
use mlc_strokes::Angle;

use crate::{Monitor, Planner, Stage};

/// What to plan. Start from [`Options::new`] and change fields. Lengths are in metres.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The width that one pass sweeps.
    pub tool_width: f64,
    /// The outline of the tool.
    pub tool_shape: ToolShape,
    /// Where the tool's middle is: x ahead and y to the left of the point on the path.
    pub tool_offset: Point,
    /// The tightest circle that the path may follow. At 0 the robot turns on the spot.
    pub turn_radius: f64,
    /// Whether the robot may drive backwards. It needs a turning radius or a footprint.
    pub reverse: bool,
    /// The robot's outline, in place of a radius.
    pub footprint: Option<Footprint>,
    /// How the passes are laid out.
    pub pattern: Pattern,
    /// The number of whole laps along the edges. By default, as many as the turns need.
    pub laps: Option<usize>,
    /// Drive the laps before the passes, and not after them.
    pub laps_first: bool,
    /// Two points that one pass runs through, which fix the angle too. They are read as starts are.
    pub ab_line: Option<[Point; 2]>,
    /// The way that a robot faces at a start that has no heading of its own, in radians anticlockwise from the x axis.
    /// By default, any. A closed route, and each trip, comes back facing as it left.
    pub start_heading: Option<f64>,
    /// The headings of the [`starts`](Self::starts), in their order. The list may be shorter than theirs.
    pub start_headings: Vec<Option<f64>>,
    /// The way that a robot faces at the end that [`Ending::At`] gives. By default, any.
    pub end_heading: Option<f64>,
    /// The least distance from the path to anything not free. By default, half the tool width.
    pub robot_radius: Option<f64>,
    /// The metres of clearance to keep on top of the radius, for errors of localisation.
    pub margin: f64,
    /// Plan for a pure-pursuit controller that aims this far ahead, so that the track which it drives is safe too.
    /// By default the robot follows the path exactly.
    pub lookahead: Option<f64>,
    /// The metres by which neighbouring passes overlap.
    pub overlap: f64,
    /// The share of the coverable floor to sweep at least. Within it, slivers along rough walls are
    /// left for the sake of straight paths; a lower share gives fewer turns, and a higher one more floor.
    pub min_coverage: f64,
    /// Follow the paper's protocol: a point robot through the centres of a fixed grid.
    pub paper: bool,
    /// The algorithm.
    pub planner: Planner,
    /// How the minimum rank partition is found.
    pub rank_solver: RankSolver,
    /// Plan a path between every two ends of ranks, and not only those that the matching needs.
    pub eager: bool,
    /// Section V's difference threshold for the lazy matching. By default, none.
    pub difference_threshold: Option<f64>,
    /// Where to begin: nowhere in particular (or at the map's dock), at one point, or at one for each robot.
    /// A start or end that lies on the map when read in the coordinates of its file, such as longitude and latitude, is read so.
    pub starts: Vec<Point>,
    /// Where to end.
    pub ending: Ending,
    /// What turns cost. By default a quarter turn is worth one tool width, and under the paper's
    /// protocol nothing is refined.
    pub turn_cost: Option<TurnCost>,
    /// Multiplies the search's work. 0 skips refining and polishing. From 2 on, the lanes themselves are moved too.
    pub effort: f64,
    /// The direction of the passes. Under the paper's protocol a fixed angle turns the grid, whose ranks run both ways.
    pub angle: Angle,
    /// How many robots share the work. By default, one for each start.
    /// They are kept apart if their starts are at least two radii apart.
    pub robots: Option<usize>,
    /// For a replan, the numbers of the robots that can no longer move. The others take over their work.
    pub broken: Vec<usize>,
    /// The longest that one route may be. Longer work is split into trips from the start.
    pub max_route: Option<f64>,
    /// The speeds behind drive times.
    pub drive: Drive,
    /// The same map, options and seed give the same plan, at any thread count.
    pub seed: u64,
    /// Keep what each stage made, in [`Outcome::stages`](crate::Outcome::stages).
    pub keep_stages: bool,
    /// Told of progress, and asked whether to stop improving.
    pub monitor: Option<Arc<dyn Monitor>>,
}

impl Options {
    /// The defaults for a tool of this width.
    pub fn new(tool_width: f64) -> Self {
        Self {
            tool_width,
            tool_shape: ToolShape::default(),
            tool_offset: Point::default(),
            turn_radius: 0.0,
            reverse: false,
            footprint: None,
            pattern: Pattern::Free,
            laps: None,
            laps_first: false,
            ab_line: None,
            start_heading: None,
            start_headings: Vec::new(),
            end_heading: None,
            robot_radius: None,
            margin: 0.0,
            lookahead: None,
            overlap: 0.0,
            min_coverage: 0.99,
            paper: false,
            planner: Planner::default(),
            rank_solver: RankSolver::default(),
            eager: false,
            difference_threshold: None,
            starts: Vec::new(),
            ending: Ending::default(),
            turn_cost: None,
            effort: 1.0,
            angle: Angle::default(),
            robots: None,
            broken: Vec::new(),
            max_route: None,
            drive: Drive::default(),
            seed: 0,
            keep_stages: false,
            monitor: None,
        }
    }

    /// The defaults for `map`. If it was read from a mission, they have its speed, and the spacing of its
    /// survey stands in for a `tool_width` that is not given. `None` means that there is no width at all.
    pub fn for_map(map: &Map, tool_width: Option<f64>) -> Option<Self> {
        let mission = map.mission.as_ref();
        let mut options = Self::new(tool_width.or(mission.and_then(|mission| mission.spacing))?);
        if let Some(speed) = mission.and_then(|mission| mission.speed) {
            options.drive.speed = speed;
        }
        Some(options)
    }

    /// The robot that the options describe.
    pub fn robot(&self) -> Robot {
        let tool = Tool::new(self.tool_width, self.tool_shape).with_offset(self.tool_offset);
        let radius = match (&self.footprint, self.robot_radius) {
            (Some(footprint), _) => footprint.inner_radius(),
            (None, Some(radius)) => radius,
            (None, None) if self.paper => 0.0,
            (None, None) => self.tool_width / 2.0,
        };
        let mut robot = Robot::disc(tool, radius);
        robot.footprint.clone_from(&self.footprint);
        robot.margin = self.margin;
        robot.turn_radius = self.turn_radius;
        robot.may_reverse = self.reverse;
        robot.lookahead = self.lookahead;
        robot.drive = self.drive;
        robot
    }

    /// An option that is given and that only laps and passes heed, in words.
    pub(crate) fn about_laps(&self) -> Option<&'static str> {
        if self.laps.is_some() {
            Some("a number of laps")
        } else if self.ab_line.is_some() {
            Some("an AB line")
        } else {
            self.about_order()
        }
    }

    /// An option that is given and that orders the work, in words. Robots that work side by side cannot keep to it.
    pub(crate) fn about_order(&self) -> Option<&'static str> {
        if self.laps_first { Some("driving the laps first") } else { None }
    }

    pub(crate) fn robot_count(&self) -> usize {
        self.robots.unwrap_or(self.starts.len().max(1))
    }

    /// What turns cost. `of_metres` says what it means for a turn to be worth so many metres.
    pub(crate) fn price(&self, of_metres: fn(f64) -> TurnPrice) -> TurnPrice {
        match self.turn_cost.unwrap_or(TurnCost::Metres(self.tool_width)) {
            TurnCost::Time => TurnPrice::of_time(&self.drive),
            TurnCost::Metres(metres) => of_metres(metres),
        }
    }

    pub(crate) fn may_refine(&self) -> bool {
        self.planner.is_ours() && self.effort > 0.0
    }

    /// The starts that were given, or else the map's dock.
    pub(crate) fn starts_on(&self, map: &Map) -> Vec<Point> {
        if self.starts.is_empty() { Vec::from_iter(map.dock) } else { self.starts.clone() }
    }

    /// The heading at the start of the robot with this `index`. Robots that share a start share its heading.
    pub(crate) fn heading_at_start(&self, index: usize) -> Option<f64> {
        let start = if index < self.starts.len() { index } else { 0 };
        self.start_headings.get(start).copied().flatten().or(self.start_heading)
    }

    pub(crate) fn end(&self) -> Option<Point> {
        self.ending.point()
    }

    pub(crate) fn should_stop(&self) -> bool {
        self.monitor.as_ref().is_some_and(|monitor| monitor.should_stop())
    }

    pub(crate) fn enter(&self, stage: Stage) {
        if let Some(monitor) = &self.monitor {
            monitor.enter(stage);
        }
    }
}

/// A way to find a minimum rank partition. Both find equally few ranks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RankSolver {
    /// A minimum cut.
    #[default]
    Cut,
    /// The paper's linear program, on HiGHS. Needs the cargo feature `lp`.
    Lp,
}

/// How turns are weighed against length.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TurnCost {
    /// A quarter turn is worth this many metres of path.
    Metres(f64),
    /// Minimise the drive time.
    Time,
}

/// Where a route ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Ending {
    /// Where it began.
    #[default]
    Closed,
    /// At this point.
    At(Point),
    /// Wherever the work ends.
    Open,
}

impl Ending {
    /// The end, if it is a given point.
    pub(crate) fn point(self) -> Option<Point> {
        if let Self::At(end) = self { Some(end) } else { None }
    }
}
