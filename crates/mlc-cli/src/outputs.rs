//! The files that `-o` asks for. All are made first and then written together, or none is.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;
use mlc_export::{Format, Settings};
use mlc_io::{Machine, ToolSwitch};
use mlc_planner::{Map, Outcome, Plan, Region};
use mlc_render::Scene;

use crate::failure::{Failure, tell, warn};
use crate::summary;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// A file to write; may be repeated. By extension: .json (the plan), .csv, .svg, .png,
    /// .html (a viewer), .yaml (Nav2 FollowPath goals), .geojson, .kml, .gpx,
    /// .plan (QGroundControl), .waypoints (Mission Planner). A second mission goes in NAME.2.plan.
    /// With a lookahead, NAME.yaml comes with Nav2's parameters in NAME.controller.yaml.
    /// `-` is the plan on stdout
    #[arg(short, long = "output", value_name = "FILE")]
    outputs: Vec<PathBuf>,
    /// Metres between the poses of a Nav2 path [default: 0.1; with a lookahead, what the controller needs]
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    spacing: Option<f64>,
    /// The frame of a Nav2 path [default: map]
    #[arg(long, value_name = "NAME")]
    frame_id: Option<String>,
    /// Metres above home, for a mission [default: that of a QGroundControl plan, or 30; for a rover, 0]
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    altitude: Option<f64>,
    /// What runs the mission: rover or copter [default: neither, which gives bare waypoints]
    #[arg(long, value_name = "MACHINE")]
    mission: Option<Machine>,
    /// What a mission switches where sweeping starts and stops: none, camera, camera:METRES, relay:N,
    /// servo:N:ON:OFF or actuator:N [default: relay:0 for a rover, camera for a copter]
    #[arg(long, value_name = "OUTPUT")]
    tool_switch: Option<ToolSwitch>,
    /// Split a mission of more items than this [default: only warn, above 500]
    #[arg(long, value_name = "N")]
    max_items: Option<usize>,
    /// The inputs, kept by `check`: how many missions there are to write is known only after planning.
    #[arg(skip)]
    inputs: OnceLock<Vec<PathBuf>>,
}

impl OutputArgs {
    /// Refuses outputs that could not be written, or that would destroy an input, before the work of planning.
    pub(crate) fn check(
        &self,
        inputs: impl Iterator<Item = PathBuf>,
        lookahead: Option<f64>,
    ) -> Result<(), Failure> {
        self.inputs.get_or_init(|| inputs.filter_map(|path| path.canonicalize().ok()).collect());
        for (path, format) in mlc_export::files(&self.names(), lookahead.is_some())? {
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            if folder.is_some_and(|folder| !folder.is_dir()) {
                return Err(Failure::usage(format!(
                    "{}: its folder does not exist; create it first",
                    path.display()
                )));
            } else if self.is_input(&path) {
                let clash = match format {
                    Format::Nav2Parameters => {
                        "the controller's parameters would replace this input"
                    }
                    _ => "this is an input too",
                };
                return Err(Failure::usage(format!(
                    "{}: {clash}; choose another name",
                    path.display()
                )));
            } else if format.is_mission() {
                self.settings().mission().check().map_err(|error| named(&path, error))?;
            }
        }
        Ok(())
    }

    fn is_input(&self, path: &Path) -> bool {
        let inputs = self.inputs.get();
        path.canonicalize().is_ok_and(|path| inputs.is_some_and(|inputs| inputs.contains(&path)))
    }

    fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        (settings.spacing, settings.frame_id) = (self.spacing, self.frame_id.clone());
        (settings.altitude, settings.machine) = (self.altitude, self.mission);
        (settings.tool_switch, settings.max_items) = (self.tool_switch, self.max_items);
        settings
    }

    /// The outputs other than stdout.
    fn names(&self) -> Vec<PathBuf> {
        self.outputs.iter().filter(|path| *path != Path::new("-")).cloned().collect()
    }

    fn has_picture(&self) -> bool {
        self.names().iter().any(|path| Format::of(path).is_ok_and(Format::is_picture))
    }

    pub(crate) fn write_outcome(
        &self,
        map: &Map,
        title: &str,
        outcome: &Outcome,
    ) -> Result<(), Failure> {
        warn(&outcome.warnings);
        let unreachable =
            if self.has_picture() { outcome.unreachable() } else { Region::default() };
        let mut scene = Scene::new(map, &outcome.plan)
            .title(title)
            .missed(&outcome.missed)
            .tracks(&outcome.tracks)
            .unreachable(&unreachable);
        if let Some(stages) = &outcome.stages {
            scene = scene.stages(stages);
        }
        let mut text = summary::of(&outcome.plan);
        text.extend(outcome.notes.iter().map(|note| format!("{:<13} {note}\n", "note")));
        self.write(&outcome.plan, &scene, &text)
    }

    /// Writes the files, and the summary: to stdout, unless the plan itself goes there.
    pub(crate) fn write(&self, plan: &Plan, scene: &Scene, summary: &str) -> Result<(), Failure> {
        let (names, mut summary) = (self.names(), summary.to_owned());
        let export = mlc_export::export(&names, plan, Some(scene), &self.settings())?;
        if let Some((path, _)) = export.files.iter().find(|(path, _)| self.is_input(path)) {
            return Err(named(path, "a mission would replace this input; choose another name"));
        }
        for (path, format) in mlc_export::files(&names, plan.lookahead.is_some())? {
            if format == Format::Nav2Parameters {
                summary += &format!("{:<13} for Nav2, in {}\n", "parameters", path.display());
            }
        }
        let has_mission = names.iter().any(|name| Format::of(name).is_ok_and(Format::is_mission));
        if has_mission && self.altitude.is_none() && self.mission != Some(Machine::Rover) {
            summary.extend(summary::kept_altitude(plan));
        }
        // Printing may fail too, and must then leave the old files as they were.
        let staged = mlc_io::stage_files(&export.files)?;
        let in_file =
            |(path, warning): &(PathBuf, String)| format!("{}: {warning}", path.display());
        warn(&export.warnings.iter().map(in_file).collect::<Vec<_>>());
        let piped = (names.len() < self.outputs.len()).then(|| mlc_io::plan_to_json(plan));
        if piped.is_some() {
            tell(summary.trim_end());
        }
        print(piped.as_deref().unwrap_or(&summary))?;
        Ok(staged.commit()?)
    }
}

fn named(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::usage(format!("{}: {error}", path.display()))
}

/// Writes to stdout. A reader that stops early, as `head` does, is no failure.
pub(crate) fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()).and_then(|()| std::io::stdout().flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::usage(format!("cannot write to stdout: {error}; send it somewhere else")))
        }
        _ => Ok(()),
    }
}
