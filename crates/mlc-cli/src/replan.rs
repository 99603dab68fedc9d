//! `mlc replan`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use mlc_job::{Job, Key, Part};
use mlc_planner::{Options, Progress};

use crate::failure::Failure;
use crate::flags::{JobFlags, TakesOptions};
use crate::map_arg::MapArg;
use crate::outputs::Outputs;
use crate::running;

#[derive(Args)]
#[command(
    after_help = "Whatever is not given is as the plan was made. Its keep-outs and its zone still apply."
)]
#[command(mut_arg("start", |start| start.help(
    "Where the robot now stands, such as at its dock; repeat it for each robot (default: where --done or --track leaves it)"
)))]
pub(crate) struct ReplanArgs {
    #[command(flatten)]
    map: MapArg,
    /// The JSON of the plan being driven; `-o` may replace it
    #[arg(value_name = "PLAN")]
    plan: PathBuf,
    /// How far along the plan the robot has driven; repeat it for one distance for each robot
    #[arg(
        long,
        value_name = "METRES",
        required_unless_present = "track",
        allow_hyphen_values = true
    )]
    done: Vec<f64>,
    /// In place of --done, what was really driven: a CSV with the columns x and y, and if need be sweep, reverse and robot
    #[arg(long, value_name = "FILE", conflicts_with = "done")]
    track: Option<PathBuf>,
    /// This robot, counted from 0, can no longer move: the others take over its work and keep clear of it; may be repeated
    #[arg(long, value_name = "ROBOT")]
    broken: Vec<usize>,
    #[command(flatten)]
    flags: JobFlags<Self>,
}

impl TakesOptions for ReplanArgs {
    fn takes(key: &Key<Job>) -> bool {
        // The plan has its robots, its pattern and its areas.
        let is_fixed = matches!(key.part, Part::Robot | Part::Pattern | Part::Research);
        !is_fixed && !matches!(key.name, "area" | "robots")
    }
}

impl ReplanArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        let old = mlc_io::read_plan(&self.plan)?;
        let job = self.flags.job.clone().over(old.job.handed_on());
        let inputs = self.map.files(&job).into_iter().chain(self.track.clone());
        let outputs = Outputs::new(&job, inputs, old.lookahead)?;
        let map = self.map.read(&self.flags.job, Some(&old))?;
        let progress = match &self.track {
            Some(path) => Progress::Track(mlc_io::read_track_csv(path, &map)?),
            None => Progress::Done(self.done.clone()),
        };
        let planned = Options::of_plan(&old).with_job(&job).and_then(|mut options| {
            options.broken.clone_from(&self.broken);
            running::watch(options, &job, |options| {
                mlc_planner::replan_from(&map, &old, &progress, options)
            })
        });
        let mut outcome = planned.map_err(|error| Failure::planning(&self.plan, &error))?;
        outcome.plan.remember(&job);
        outputs.write_outcome(&map, &self.map.name(), &outcome)?;
        Ok(ExitCode::SUCCESS)
    }
}
