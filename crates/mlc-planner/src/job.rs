//! Options from a job or from a plan, and back. A job has degrees and per cent, and options have radians and shares.

use mlc_job::{Job, NumberOrWord, Place};
use mlc_map::Point;
use mlc_path::{Footprint, Pattern, Plan, Robot, Route, ToolShape};

use crate::{Angle, Ending, Options, PlanError, Planner, RankSolver, TurnCost};

const TOOL_SHAPES: [(&str, ToolShape); 3] =
    [("square", ToolShape::Square), ("round", ToolShape::Round), ("bar", ToolShape::Bar)];
const PATTERNS: [(&str, Pattern); 2] = [("free", Pattern::Free), ("stripes", Pattern::Stripes)];
const RANK_SOLVERS: [(&str, RankSolver); 2] = [("cut", RankSolver::Cut), ("lp", RankSolver::Lp)];

impl Options {
    /// These options, with whatever `job` gives in place of their own. Ranges are left to [`Self::validate`].
    pub fn with_job(mut self, job: &Job) -> Result<Self, PlanError> {
        self.set_robot(job)?;
        self.set_route(job)?;
        self.set_search(job);

        set(&mut self.pattern, meaning(job.pattern, PATTERNS)?);
        self.laps = job.laps.or(self.laps);
        set(&mut self.laps_first, job.laps_first);
        self.ab_line = job.ab_line.map(|line| line.map(Point::from)).or(self.ab_line);

        let planners = Planner::ALL.iter().map(|&planner| (planner.name(), planner));
        set(&mut self.paper, job.paper);
        set(&mut self.planner, meaning(job.planner, planners)?);
        set(&mut self.rank_solver, meaning(job.rank_solver, RANK_SOLVERS)?);
        set(&mut self.eager, job.eager);
        self.difference_threshold = job.difference_threshold.or(self.difference_threshold);
        set(&mut self.keep_stages, job.stages);
        Ok(self)
    }

    fn set_robot(&mut self, job: &Job) -> Result<(), PlanError> {
        set(&mut self.tool_width, job.tool_width);
        set(&mut self.tool_shape, meaning(job.tool_shape, TOOL_SHAPES)?);
        set(&mut self.tool_offset, job.tool_offset.map(Point::from));
        // Either of these replaces the other.
        if job.robot_radius.is_some() || job.footprint.is_some() {
            let corners =
                job.footprint.as_ref().map(|corners| corners.iter().copied().map(Point::from));
            let footprint = corners.map(|corners| Footprint::new(&Vec::from_iter(corners)));
            self.footprint = footprint.transpose().map_err(PlanError::option)?;
            self.robot_radius = job.robot_radius;
        }
        set(&mut self.turn_radius, job.turn_radius);
        set(&mut self.reverse, job.reverse);
        set(&mut self.margin, job.margin);
        self.lookahead = job.lookahead.or(self.lookahead);
        set(&mut self.overlap, job.overlap);
        set(&mut self.drive.speed, job.speed);
        set(&mut self.drive.acceleration, job.acceleration);
        set(&mut self.drive.turn_rate, job.turn_rate.map(f64::to_radians));
        Ok(())
    }

    fn set_route(&mut self, job: &Job) -> Result<(), PlanError> {
        if let Some(starts) = &job.start {
            self.starts = starts.iter().map(|start| start.at.into()).collect();
            self.start_headings = starts.iter().map(heading_of).collect();
            self.start_heading = None;
        }
        match (job.end, job.open == Some(true)) {
            (Some(_), true) => {
                return Err(PlanError::option("`end` and `open` are at odds; give one"));
            }
            (Some(end), false) => {
                self.ending = Ending::At(end.at.into());
                self.end_heading = heading_of(&end);
            }
            (None, true) => {
                self.ending = Ending::Open;
                self.end_heading = None;
            }
            (None, false) => {}
        }
        self.max_route = job.max_route.or(self.max_route);
        self.robots = job.robots.or(self.robots);
        Ok(())
    }

    fn set_search(&mut self, job: &Job) {
        match job.turn_cost {
            Some(NumberOrWord::Number(metres)) => self.turn_cost = Some(TurnCost::Metres(metres)),
            Some(NumberOrWord::Word(_)) => self.turn_cost = Some(TurnCost::Time),
            None => {}
        }
        match job.angle {
            Some(NumberOrWord::Number(degrees)) => self.angle = Angle::Fixed(degrees.to_radians()),
            Some(NumberOrWord::Word("single")) => self.angle = Angle::Single,
            Some(NumberOrWord::Word(_)) => self.angle = Angle::Mixed,
            None => {}
        }
        set(&mut self.min_coverage, job.min_coverage.map(|percent| percent / 100.0));
        set(&mut self.effort, job.effort);
        set(&mut self.seed, job.seed);
    }

    /// The job that gives these options, less those that are at their defaults.
    pub(crate) fn as_job(&self) -> Job {
        self.whole_job().without(&Self::new(f64::NAN).whole_job())
    }

    fn whole_job(&self) -> Job {
        // Nine decimals hide the rounding that a change of units leaves.
        let tidy = |number: f64| (number * 1e9).round() / 1e9;
        let degrees = |radians: f64| tidy(radians.to_degrees());
        let place = |at: Point, heading: Option<f64>| Place {
            at: at.into(),
            heading: heading.map(degrees),
        };
        let start = |(index, &at): (usize, &Point)| place(at, self.heading_at_start(index));
        let corners =
            |outline: &Footprint| outline.corners().iter().map(|&corner| corner.into()).collect();

        let mut job = Job::default();
        job.tool_width = Some(self.tool_width);
        job.tool_shape = word(self.tool_shape, TOOL_SHAPES);
        job.tool_offset = Some(self.tool_offset.into());
        job.turn_radius = Some(self.turn_radius);
        job.reverse = Some(self.reverse);
        job.footprint = self.footprint.as_ref().map(corners);
        job.robot_radius = self.robot_radius;
        job.margin = Some(self.margin);
        job.lookahead = self.lookahead;
        job.overlap = Some(self.overlap);
        job.speed = Some(self.drive.speed);
        job.acceleration = Some(self.drive.acceleration);
        job.turn_rate = Some(degrees(self.drive.turn_rate));

        job.start = Some(self.starts.iter().enumerate().map(start).collect());
        job.end = self.end().map(|at| place(at, self.end_heading));
        job.open = Some(self.ending == Ending::Open);
        job.max_route = self.max_route;
        job.robots = self.robots;

        job.pattern = word(self.pattern, PATTERNS);
        job.laps = self.laps;
        job.laps_first = Some(self.laps_first);
        job.ab_line = self.ab_line.map(|line| line.map(Into::into));

        job.turn_cost = self.turn_cost.map(|cost| match cost {
            TurnCost::Metres(metres) => NumberOrWord::Number(metres),
            TurnCost::Time => NumberOrWord::Word("time"),
        });
        job.angle = Some(match self.angle {
            Angle::Fixed(radians) => NumberOrWord::Number(degrees(radians)),
            Angle::Single => NumberOrWord::Word("single"),
            _ => NumberOrWord::Word("mixed"),
        });
        job.min_coverage = Some(tidy(100.0 * self.min_coverage));
        job.effort = Some(self.effort);
        job.seed = Some(self.seed);

        job.paper = Some(self.paper);
        job.planner = Some(self.planner.name());
        job.rank_solver = word(self.rank_solver, RANK_SOLVERS);
        job.eager = Some(self.eager);
        job.difference_threshold = self.difference_threshold;
        job.stages = Some(self.keep_stages);
        job
    }

    /// The robot, the pattern and the search that `plan` was made with. Its starts and its ending are left out.
    pub fn of_plan(plan: &Plan) -> Self {
        let mut options =
            Self { drive: plan.drive, ..Self::new(plan.tool.width) }.for_robot_of(plan);
        options.set_search(&plan.job);
        options
    }

    /// These options, for the robot and the pattern of `plan`. The speeds stay.
    pub(crate) fn for_robot_of(&self, plan: &Plan) -> Self {
        Self {
            pattern: plan.pattern,
            laps: plan.laps,
            laps_first: plan.laps_first,
            overlap: plan.overlap,
            max_route: self.max_route.or(plan.max_route),
            drive: self.drive,
            ..self.for_robot(plan.robot())
        }
    }

    pub(crate) fn for_robot(&self, robot: Robot) -> Self {
        Self {
            tool_width: robot.tool.width,
            tool_shape: robot.tool.shape,
            tool_offset: robot.tool.offset,
            robot_radius: if robot.footprint.is_none() { Some(robot.radius) } else { None },
            footprint: robot.footprint,
            margin: robot.margin,
            turn_radius: robot.turn_radius,
            reverse: robot.may_reverse,
            lookahead: robot.lookahead,
            drive: robot.drive,
            ..self.clone()
        }
    }

    /// A plan of these options that has no routes. [`replan_from`](crate::replan_from) takes it, with a track and a start,
    /// for a job whose last plan is lost or no longer wanted.
    pub fn blank_plan(&self) -> Plan {
        let mut plan = self.new_plan(Vec::new());
        plan.job = self.as_job();
        plan
    }

    /// A plan of `routes` for the robot and the pattern of these options.
    pub(crate) fn new_plan(&self, routes: Vec<Route>) -> Plan {
        let robot = self.robot();
        let mut plan = Plan::new(robot.tool, robot.radius, routes);
        plan.set_robot(robot);
        plan.pattern = self.pattern;
        plan.laps = self.laps;
        plan.laps_first = self.laps_first;
        plan.overlap = self.overlap;
        plan.max_route = self.max_route;
        plan.paper = self.paper;
        if let (true, Angle::Fixed(angle)) = (self.paper, self.angle) {
            plan.grid_angle = Some(angle);
        }
        plan
    }
}

/// The heading that is given with `place`, in radians.
pub(crate) fn heading_of(place: &Place) -> Option<f64> {
    place.heading.map(f64::to_radians)
}

fn set<T>(option: &mut T, given: Option<T>) {
    if let Some(value) = given {
        *option = value;
    }
}

/// What the `given` word stands for, among `words`.
fn meaning<T>(
    given: Option<&str>,
    words: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<Option<T>, PlanError> {
    let Some(given) = given else { return Ok(None) };
    match words.into_iter().find(|(word, _)| *word == given) {
        Some((_, value)) => Ok(Some(value)),
        None => Err(PlanError::Option(format!(
            "no option takes the word {given:?}; `mlc plan --help` lists them"
        ))),
    }
}

/// The word for `value`, among `words`.
fn word<T: PartialEq>(
    value: T,
    words: impl IntoIterator<Item = (&'static str, T)>,
) -> Option<&'static str> {
    words.into_iter().find(|(_, meaning)| *meaning == value).map(|(word, _)| word)
}
