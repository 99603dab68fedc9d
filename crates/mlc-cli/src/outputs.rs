//! The files that `-o` asks for. All are made first and then written together, or none is.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use mlc_export::{Format, FormatError, Settings};
use mlc_planner::{Map, Outcome, Plan, Region};
use mlc_render::Scene;

use crate::failure::{Failure, tell, warn};
use crate::summary;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// A file to write; may be repeated. By extension: .json (the plan), .csv, .svg, .png,
    /// .html (a viewer), .yaml (Nav2 FollowPath goals), .geojson, .plan (QGroundControl).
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
    /// Metres above home, for a QGroundControl mission [default: 30]
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    altitude: Option<f64>,
}

impl OutputArgs {
    /// Refuses outputs that could not be written, or that would destroy an input, before the work of planning.
    pub(crate) fn check(
        &self,
        inputs: impl Iterator<Item = PathBuf>,
        lookahead: Option<f64>,
    ) -> Result<(), Failure> {
        let inputs: Vec<PathBuf> = inputs.filter_map(|path| path.canonicalize().ok()).collect();
        for (path, format) in mlc_export::files(&self.names(), lookahead.is_some())? {
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            if folder.is_some_and(|folder| !folder.is_dir()) {
                return Err(Failure::usage(format!(
                    "{}: its folder does not exist; create it first",
                    path.display()
                )));
            } else if path.canonicalize().is_ok_and(|path| inputs.contains(&path)) {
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
            }
        }
        Ok(())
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

    /// Writes the files, and then the summary: to stdout, unless the plan itself goes there.
    pub(crate) fn write(&self, plan: &Plan, scene: &Scene, summary: &str) -> Result<(), Failure> {
        let mut settings = Settings::default();
        (settings.spacing, settings.frame_id, settings.altitude) =
            (self.spacing, self.frame_id.clone(), self.altitude);
        let (names, mut summary) = (self.names(), summary.to_owned());
        let (mut files, mut warnings) = (Vec::new(), Vec::new());
        for (path, format) in mlc_export::files(&names, plan.lookahead.is_some())? {
            let bytes = format
                .encode(plan, Some(scene), &settings)
                .map_err(|error| named(&path, &error))?;
            let in_file = |warning| format!("{}: {warning}", path.display());
            warnings.extend(format.warnings(plan, &settings).iter().map(in_file));
            if format == Format::Nav2Parameters {
                summary += &format!("{:<13} for Nav2, in {}\n", "parameters", path.display());
            }
            files.push((path, bytes));
        }
        mlc_io::write_files(&files)?;
        warn(&warnings);
        let piped = (names.len() < self.outputs.len()).then(|| mlc_io::plan_to_json(plan));
        if piped.is_some() {
            tell(summary.trim_end());
        }
        print(piped.as_deref().unwrap_or(&summary))
    }
}

fn named(path: &Path, error: &FormatError) -> Failure {
    Failure::usage(format!("{}: {error}", path.display()))
}

/// Writes to stdout. A reader that stops early, as `head` does, is no failure.
pub(crate) fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()).and_then(|()| std::io::stdout().flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::usage(format!("stdout: {error}")))
        }
        _ => Ok(()),
    }
}
