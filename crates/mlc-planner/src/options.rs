use std::fmt;
use std::sync::Arc;

use mlc_map::Point;
use mlc_path::{Drive, Tool, ToolShape};

/// What to plan. Start from [`Options::new`] and change fields. Lengths are in metres.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The width that one pass sweeps.
    pub tool_width: f64,
    /// The outline of the tool.
    pub tool_shape: ToolShape,
    /// The least distance from the path to anything not free. By default, half the tool width.
    pub robot_radius: Option<f64>,
    /// Follow the paper's protocol: a point robot through the centres of a fixed grid.
    pub paper: bool,
    /// The algorithm.
    pub planner: Planner,
    /// How the minimum rank partition is found.
    pub rank_solver: RankSolver,
    /// Plan a path between every two ends of ranks, and not only those that the matching needs.
    pub eager: bool,
    /// Section V's difference threshold for the lazy matching. By default, ten tool widths.
    pub difference_threshold: Option<f64>,
    /// Where to begin: nowhere in particular (or at the map's dock), at one point, or at one for each robot.
    pub starts: Vec<Point>,
    /// Where to end.
    pub ending: Ending,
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
            robot_radius: None,
            paper: false,
            planner: Planner::default(),
            rank_solver: RankSolver::default(),
            eager: false,
            difference_threshold: None,
            starts: Vec::new(),
            ending: Ending::default(),
            drive: Drive::default(),
            seed: 0,
            keep_stages: false,
            monitor: None,
        }
    }

    pub(crate) fn radius(&self) -> f64 {
        if self.paper { 0.0 } else { self.robot_radius.unwrap_or(self.tool_width / 2.0) }
    }

    pub(crate) fn tool(&self) -> Tool {
        Tool::new(self.tool_width, self.tool_shape)
    }

    pub(crate) fn enter(&self, stage: Stage) {
        self.monitor.iter().for_each(|monitor| monitor.enter(stage));
    }
}

/// A planning algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Planner {
    /// MLC-Approx.
    #[default]
    Mlc,
    /// MLC-Approx with double-edge merges only.
    MlcDeOnly,
    /// MLC-Approx without regard to the turns that merges add.
    MlcNoTurnMin,
}

impl Planner {
    /// Every planner.
    pub const ALL: &[Self] = &[Self::Mlc, Self::MlcDeOnly, Self::MlcNoTurnMin];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mlc => "mlc",
            Self::MlcDeOnly => "mlc-de-only",
            Self::MlcNoTurnMin => "mlc-no-turn-min",
        }
    }

    /// The planner with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|planner| planner.name() == name)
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

/// A step of planning. A stage may be skipped, or entered more than once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Finding where the robot fits.
    Space,
    /// Laying the grid and its ranks.
    Ranks,
    /// Joining the ranks into one tour.
    Tour,
    /// Making the tour cheaper.
    Refine,
    /// Checking that the finished routes are safe.
    Verify,
    /// Measuring their coverage.
    Measure,
}

/// Watches a run from outside. It may be called from any thread.
pub trait Monitor: Send + Sync {
    /// Called as each stage begins.
    fn enter(&self, _stage: Stage) {}

    /// Asked often while a plan is being improved. Once it is true, the best plan so far is finished and returned.
    fn should_stop(&self) -> bool {
        false
    }
}

impl fmt::Debug for dyn Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Monitor")
    }
}
