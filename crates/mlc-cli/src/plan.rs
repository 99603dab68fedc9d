//! `mlc plan`.

use std::process::ExitCode;

use clap::Args;
use mlc_planner::{Options, Planner, RankSolver};
use mlc_render::Scene;

use crate::failure::{Failure, warn};
use crate::map_args::MapArgs;
use crate::outputs::OutputArgs;
use crate::{summary, values};

#[derive(Args)]
pub(crate) struct PlanArgs {
    #[command(flatten)]
    map: MapArgs,
    /// The width that one pass sweeps
    #[arg(long, value_name = "W", allow_hyphen_values = true, help_heading = "Robot")]
    tool_width: f64,
    /// The paper's protocol: a point robot through the centres of a fixed grid. It touches walls
    #[arg(long, help_heading = "Algorithm")]
    paper: bool,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "mlc", help_heading = "Algorithm",
        value_parser = values::choice(Planner::ALL.iter().map(|&planner| (planner.name(), planner))))]
    planner: Planner,
    /// How ranks are found; `lp` needs a build with `--features lp`
    #[arg(long, value_name = "NAME", default_value = "cut", help_heading = "Algorithm",
        value_parser = values::choice([("cut", RankSolver::Cut), ("lp", RankSolver::Lp)]))]
    rank_solver: RankSolver,
    /// Evaluate the whole transition graph, and not only what the matching needs
    #[arg(long, help_heading = "Algorithm")]
    eager: bool,
    /// The same input and seed give the same bytes
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Running")]
    seed: u64,
    /// Draw each stage of MLC-Approx in the pictures
    #[arg(long, help_heading = "Output")]
    stages: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl PlanArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        self.output.check(&self.map)?;
        let map = self.map.read()?;
        let mut options = Options::new(self.tool_width);
        (options.paper, options.planner, options.rank_solver) =
            (self.paper, self.planner, self.rank_solver);
        (options.eager, options.seed, options.keep_stages) = (self.eager, self.seed, self.stages);
        let outcome = mlc_planner::plan(&map, &options)
            .map_err(|error| Failure::planning(&self.map.path, &error))?;
        warn(&outcome.warnings);
        let unreachable =
            if self.output.has_picture() { outcome.unreachable() } else { Default::default() };
        let name = self.map.name();
        let mut scene = Scene::new(&map, &outcome.plan)
            .title(&name)
            .missed(&outcome.missed)
            .unreachable(&unreachable);
        if let Some(stages) = &outcome.stages {
            scene = scene.stages(stages);
        }
        self.output.write(&outcome.plan, &scene, &summary::of(&outcome.plan))?;
        Ok(ExitCode::SUCCESS)
    }
}
