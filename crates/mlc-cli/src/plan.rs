//! `mlc plan`.

use std::process::ExitCode;

use clap::Args;
use mlc_planner::{Planner, Point, RankSolver};

use crate::ending_args::EndingArgs;
use crate::failure::Failure;
use crate::map_args::MapArgs;
use crate::outputs::OutputArgs;
use crate::pattern_args::PatternArgs;
use crate::robot_args::RobotArgs;
use crate::search_args::SearchArgs;
use crate::values;

#[derive(Args)]
pub(crate) struct PlanArgs {
    #[command(flatten)]
    map: MapArgs,
    /// Cover this area of the map, with routes of its own; may be repeated. `mlc areas` lists them [default: the start's, or the largest]
    #[arg(long, value_name = "NAME|N|all", help_heading = "Map")]
    area: Vec<String>,
    #[command(flatten)]
    robot: RobotArgs,
    /// Where the path begins, in metres or as longitude,latitude, with a vehicle's heading anticlockwise from the x axis; repeat it for one start for each robot [default: the map's dock, or anywhere]
    #[arg(long, value_name = "X,Y[,DEG]", allow_hyphen_values = true, value_parser = values::start, help_heading = "Route")]
    start: Vec<(Point, Option<f64>)>,
    #[command(flatten)]
    ending: EndingArgs,
    /// Share the work among this many robots, which are kept apart if each has a start of its own [default: one for each start]
    #[arg(long, value_name = "K", help_heading = "Route")]
    robots: Option<usize>,
    #[command(flatten)]
    pattern: PatternArgs,
    #[command(flatten)]
    search: SearchArgs,
    /// The paper's protocol: a point robot through the centres of a fixed grid. It touches walls
    #[arg(long, help_heading = "Research")]
    paper: bool,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "mlc", help_heading = "Research",
        value_parser = values::choice(Planner::ALL.iter().map(|&planner| (planner.name(), planner))))]
    planner: Planner,
    /// How ranks are found; `lp` needs a build with `--features lp`
    #[arg(long, value_name = "NAME", default_value = "cut", help_heading = "Research",
        value_parser = values::choice([("cut", RankSolver::Cut), ("lp", RankSolver::Lp)]))]
    rank_solver: RankSolver,
    /// Evaluate the whole transition graph, and not only what the matching needs
    #[arg(long, help_heading = "Research")]
    eager: bool,
    /// Where a path is this much longer than its straight line, evaluate the other candidates at its ends too
    #[arg(long, value_name = "M", allow_hyphen_values = true, help_heading = "Research")]
    difference_threshold: Option<f64>,
    /// Draw each stage of MLC-Approx in the pictures
    #[arg(long, help_heading = "Research")]
    stages: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl PlanArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        let robot = self.robot.read()?;
        self.output.check(self.map.files(), robot.lookahead())?;
        let starts: Vec<Point> = self.start.iter().map(|start| start.0).collect();
        let map = self.map.read_areas(&self.area, &starts)?;
        let (mut options, notes) = robot.options_for(&map)?;
        self.ending.apply(&mut options);
        self.pattern.apply(&mut options);
        options.starts = starts;
        options.start_heading = self.start.iter().find_map(|start| start.1);
        options.robots = self.robots;
        (options.paper, options.planner, options.rank_solver) =
            (self.paper, self.planner, self.rank_solver);
        (options.eager, options.difference_threshold, options.keep_stages) =
            (self.eager, self.difference_threshold, self.stages);
        let outcome = self.search.run(options, |options| mlc_planner::plan(&map, options));
        let mut outcome = outcome.map_err(|error| Failure::planning(&self.map.path, &error))?;
        outcome.notes.extend(notes);
        self.output.write_outcome(&map, &self.map.name(), &outcome)?;
        Ok(ExitCode::SUCCESS)
    }
}
