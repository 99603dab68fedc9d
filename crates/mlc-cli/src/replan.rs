//! `mlc replan`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use mlc_planner::Options;

use crate::ending_args::EndingArgs;
use crate::failure::Failure;
use crate::map_args::MapArgs;
use crate::outputs::OutputArgs;
use crate::search_args::SearchArgs;

#[derive(Args)]
pub(crate) struct ReplanArgs {
    #[command(flatten)]
    map: MapArgs,
    /// The JSON of the plan being driven; `-o` may replace it
    #[arg(value_name = "PLAN")]
    plan: PathBuf,
    /// How far along the plan the robot has driven; repeat it for one distance for each robot
    #[arg(long, value_name = "METRES", required = true, allow_hyphen_values = true)]
    done: Vec<f64>,
    /// This robot, counted from 0, can no longer move: the others take over its work and keep clear of it; may be repeated
    #[arg(long, value_name = "ROBOT")]
    broken: Vec<usize>,
    #[command(flatten)]
    ending: EndingArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl ReplanArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        let plan = mlc_io::read_plan(&self.plan)?;
        self.output.check(self.map.files(), plan.lookahead)?;
        let map = self.map.read_for(&plan)?;
        let mut options = Options::of_plan(&plan);
        self.ending.apply(&mut options);
        options.broken.clone_from(&self.broken);
        let outcome = self
            .search
            .run(options, |options| mlc_planner::replan(&map, &plan, &self.done, options));
        let outcome = outcome.map_err(|error| Failure::planning(&self.plan, &error))?;
        self.output.write_outcome(&map, &self.map.name(), &outcome)?;
        Ok(ExitCode::SUCCESS)
    }
}
