//! `mlc check`.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use mlc_coverage::{CheckOptions, Verdict};
use mlc_job::{Job, Key, Part};
use mlc_path::figures::rounded;
use mlc_path::{Plan, Tool, ToolShape};
use mlc_render::Scene;

use crate::failure::{Failure, warn};
use crate::flags::{JobFlags, TakesOptions};
use crate::map_arg::MapArg;
use crate::outputs::Outputs;
use crate::summary;

const FAULTS_LISTED: usize = 5;

#[derive(Args)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    map: MapArg,
    /// A plan's JSON, or any planner's path as a CSV of x and y in the map's frame
    #[arg(value_name = "PLAN")]
    plan: PathBuf,
    /// Count it as a fault if less than this percentage of the coverable floor is swept
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    min_coverage: Option<f64>,
    /// The path has a given start, so the largest region need not be covered
    #[arg(long)]
    started: bool,
    /// A job file, of which the robot and the options for the map count
    #[arg(long, visible_alias = "job", value_name = "FILE")]
    robot: Option<PathBuf>,
    #[command(flatten)]
    flags: JobFlags<Self>,
}

impl TakesOptions for CheckArgs {
    fn takes(key: &Key<Job>) -> bool {
        matches!(key.part, Part::Map | Part::Robot | Part::Output) && key.name != "area"
    }
}

impl CheckArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        let mut job = self.flags.job.clone();
        if let Some(path) = &self.robot {
            job = job.over(
                mlc_io::read_job(path)?.only(|key| Self::takes(key) && key.part != Part::Output),
            );
        }
        let mut plan = self.read_plan(&job)?;
        let inputs = self.map.files(&job).into_iter().chain([self.plan.clone()]);
        let outputs =
            Outputs::new(&job.clone().over(plan.job.handed_on()), inputs, plan.lookahead)?;
        let map = self.map.read(&job, Some(&plan))?;
        plan.place_on(&map);
        let mut options = CheckOptions::default();
        options.min_coverage = self.min_coverage.map(|percent| percent / 100.0);
        let Verdict { assessment, faults, warnings, .. } =
            mlc_coverage::check(&map, &plan, &options);
        let in_file = |warning| format!("{}: {warning}", self.plan.display());
        warn(&warnings.iter().map(in_file).collect::<Vec<_>>());
        let shortfall = assessment.shortfall(&plan);
        plan.report = assessment.report;

        let mut text = summary::of(&plan);
        if let Some(shortfall) = shortfall {
            let _ = writeln!(text, "{:<13} {shortfall}", "missed");
        }
        let verdict = if faults.is_empty() {
            let margin = if plan.margin > 0.0 {
                format!(" and a margin of {} m", rounded(plan.margin, 3))
            } else {
                String::new()
            };
            let driven = if plan.lookahead.is_some() { ", as driven too" } else { "" };
            let body = match plan.footprint {
                Some(_) => "with its footprint".into(),
                None => format!("at a radius of {} m", rounded(plan.robot_radius, 3)),
            };
            let is_timed_fleet = plan.has_times() && plan.routes_by_robot().len() > 1;
            let apart = if is_timed_fleet { "; the robots are apart" } else { "" };
            format!("none; safe {body}{margin}{driven}{apart}")
        } else {
            faults.len().to_string()
        };
        let _ = writeln!(text, "{:<13} {verdict}", "faults");
        text.extend(faults.iter().take(FAULTS_LISTED).map(|fault| format!("  {fault}\n")));

        let name = self.map.name();
        let unreachable = assessment.floor.unreachable();
        let mut scene = Scene::new(&map, &plan)
            .title(&name)
            .missed(&assessment.missed)
            .beyond_body(&assessment.beyond_body)
            .unreachable(&unreachable)
            .faults(&assessment.faults);
        if let Some(driven) = &assessment.simulation {
            scene = scene
                .missed(&driven.missed)
                .tracks(&driven.tracks)
                .touches(&driven.touches)
                .failed_legs(driven.failed_legs.iter().map(|&(_, _, at)| at));
        }
        outputs.write(&plan, &scene, &text)?;
        Ok(ExitCode::from(u8::from(!faults.is_empty())))
    }

    fn read_plan(&self, job: &Job) -> Result<Plan, Failure> {
        let mut plan = if self.plan.extension().is_some_and(|it| it.eq_ignore_ascii_case("json")) {
            mlc_io::read_plan(&self.plan)?
        } else {
            let width = job.tool_width.ok_or_else(Failure::no_tool_width)?;
            let routes = mlc_io::read_routes_csv(&self.plan)?;
            Plan::new(Tool::new(width, ToolShape::default()), width / 2.0, routes)
        };
        mlc_planner::override_robot(&mut plan, job).map_err(|error| {
            Failure::planning(&self.plan, &error).with_options_from(&error, self.robot.iter())
        })?;
        plan.has_start |= self.started;
        Ok(plan)
    }
}

fn percentage(text: &str) -> Result<f64, &'static str> {
    match text.parse() {
        Ok(value) if (0.0..=100.0).contains(&value) => Ok(value),
        _ => Err("give a number from 0 to 100"),
    }
}
