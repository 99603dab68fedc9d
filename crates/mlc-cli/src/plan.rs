//! `mlc plan`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use mlc_job::{Job, Key};
use mlc_path::figures::rounded;
use mlc_planner::{Map, Options};

use crate::failure::Failure;
use crate::flags::{JobFlags, TakesOptions};
use crate::map_arg::MapArg;
use crate::outputs::Outputs;
use crate::running;

#[derive(Args)]
pub(crate) struct PlanArgs {
    #[command(flatten)]
    map: MapArg,
    /// A TOML file with any of the options below, such as `tool_width = 0.5`. Flags override it, and add to its keep-outs
    #[arg(long, value_name = "FILE")]
    job: Option<PathBuf>,
    /// A job file that describes the robot. It overrides --job
    #[arg(long, value_name = "FILE")]
    robot: Option<PathBuf>,
    /// Write the options to this file, from which --job makes the same plan
    #[arg(long, value_name = "FILE")]
    save_job: Option<PathBuf>,
    #[command(flatten)]
    flags: JobFlags<Self>,
}

impl TakesOptions for PlanArgs {
    fn takes(_: &Key<Job>) -> bool {
        true
    }
}

impl PlanArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        let mut filed = Job::default();
        for path in self.job.iter().chain(&self.robot) {
            filed = mlc_io::read_job(path)?.over(filed);
        }
        let job = self.flags.job.clone().over(filed.clone());
        running::use_threads(job.threads)?;

        let mut inputs = self.map.files(&job);
        inputs.extend(self.robot.clone());
        inputs.extend(self.job.as_deref().and_then(mlc_io::profile_of));
        let mut outputs = Outputs::new(&job, inputs, job.lookahead)?;
        if let Some(path) = &self.save_job {
            // What `-o` names belongs to this run, and a later one must not write over it unasked.
            let mut saved = job.clone();
            saved.output = filed.output;
            outputs.add_job(path, &saved)?;
        }

        let map = self.map.read(&job, None)?;
        let options = Options::for_map(&map, job.tool_width).ok_or_else(Failure::no_tool_width)?;
        let planned = options.with_job(&job).and_then(|options| {
            running::watch(options, &job, |options| mlc_planner::plan(&map, options))
        });
        let mut outcome = planned.map_err(|error| {
            let failure = Failure::planning(&self.map.path, &error);
            failure.with_options_from(&error, self.job.iter().chain(&self.robot))
        })?;
        outcome.plan.remember(&job);
        outcome.notes.extend(notes_on_mission(&job, &map));
        outputs.write_outcome(&map, &self.map.name(), &outcome)?;
        Ok(ExitCode::SUCCESS)
    }
}

/// A note on each option that `job` leaves to the mission that `map` was read from.
fn notes_on_mission(job: &Job, map: &Map) -> Vec<String> {
    let mut notes = Vec::new();
    let Some(mission) = &map.mission else { return notes };
    if let (None, Some(spacing)) = (job.tool_width, mission.spacing) {
        notes.push(format!("the tool width is the survey's spacing, {} m", rounded(spacing, 2)));
    }
    if let (None, Some(speed)) = (job.speed, mission.speed) {
        notes.push(format!("the speed is the mission's, {} m/s", rounded(speed, 2)));
    }
    notes
}
