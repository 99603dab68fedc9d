//! `mlc check`.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use mlc_coverage::{CheckOptions, Verdict};
use mlc_path::figures::rounded;
use mlc_path::{Plan, Tool};
use mlc_planner::{Footprint, Options, Pattern};
use mlc_render::Scene;

use crate::failure::{Failure, warn};
use crate::map_args::MapArgs;
use crate::outputs::OutputArgs;
use crate::robot_args::RobotArgs;
use crate::summary;

const FAULTS_LISTED: usize = 5;

#[derive(Args)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    map: MapArgs,
    /// A plan's JSON, or any planner's path as a CSV of x and y in the map's frame
    #[arg(value_name = "PLAN")]
    plan: PathBuf,
    /// Count it as a fault if less than this percentage of the coverable floor is swept
    #[arg(long, value_name = "PERCENT", value_parser = crate::values::percentage)]
    min_coverage: Option<f64>,
    /// The path has a given start, so the largest region need not be covered
    #[arg(long)]
    started: bool,
    #[command(flatten)]
    robot: RobotArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl CheckArgs {
    pub(crate) fn run(&self) -> Result<ExitCode, Failure> {
        let mut plan = self.read_plan()?;
        self.output.check(self.map.files().chain([self.plan.clone()]), plan.lookahead)?;
        let map = self.map.read_for(&plan)?;
        plan.place_on(&map);
        let mut options = CheckOptions::default();
        options.min_coverage = self.min_coverage.map(|percent| percent / 100.0);
        let Verdict { assessment, faults, warnings, .. } =
            mlc_coverage::check(&map, &plan, &options);
        let in_file = |warning| format!("{}: {warning}", self.plan.display());
        warn(&warnings.iter().map(in_file).collect::<Vec<_>>());
        plan.report = assessment.report;

        let mut text = summary::of(&plan);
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

        let (name, unreachable) = (self.map.name(), assessment.floor.unreachable());
        let mut scene = Scene::new(&map, &plan)
            .title(&name)
            .missed(&assessment.missed)
            .unreachable(&unreachable)
            .faults(&assessment.faults);
        if let Some(driven) = &assessment.simulation {
            scene = scene
                .missed(&driven.missed)
                .tracks(&driven.tracks)
                .touches(&driven.touches)
                .failed_legs(driven.failed_legs.iter().map(|&(_, _, at)| at));
        }
        self.output.write(&plan, &scene, &text)?;
        Ok(ExitCode::from(u8::from(!faults.is_empty())))
    }

    fn read_plan(&self) -> Result<Plan, Failure> {
        let is_json =
            self.plan.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        let stored = is_json.then(|| mlc_io::read_plan(&self.plan)).transpose()?;
        let mut options = self.robot.read()?.options(stored.as_ref().map(Options::of_plan))?;
        // These have no bearing on a finished path, and the plan's may not suit another robot.
        (options.overlap, options.paper) = (0.0, false);
        (options.pattern, options.laps, options.laps_first) = (Pattern::Free, None, false);
        options.reverse = false;
        options.validate().map_err(|error| Failure::planning(&self.plan, &error))?;
        let (tool, radius) = (
            Tool::new(options.tool_width, options.tool_shape).with_offset(options.tool_offset),
            options
                .footprint
                .as_ref()
                .map(Footprint::inner_radius)
                .or(options.robot_radius)
                .unwrap_or(options.tool_width / 2.0),
        );
        let mut plan = match stored {
            Some(plan) => plan,
            None => Plan::new(tool, radius, mlc_io::read_routes_csv(&self.plan)?),
        };
        (plan.tool, plan.robot_radius, plan.drive) = (tool, radius, options.drive);
        (plan.margin, plan.lookahead) = (options.margin, options.lookahead);
        (plan.turn_radius, plan.footprint) = (options.turn_radius, options.footprint);
        if plan.lookahead.is_some() && plan.routes.iter().any(|route| route.reverses()) {
            return Err(Failure::usage(
                "the controller is not simulated in reverse; leave out the lookahead",
            ));
        }
        plan.has_start |= self.started;
        Ok(plan)
    }
}
