//! The files that `-o` asks for. All are made first and then written together, or none is.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use mlc_export::{Format, Settings};
use mlc_io::Machine;
use mlc_job::Job;
use mlc_planner::{Map, Outcome, Plan, Region};
use mlc_render::Scene;

use crate::failure::{Failure, tell, warn};
use crate::summary;

pub(crate) struct Outputs {
    /// The files to export the plan to.
    names: Vec<PathBuf>,
    /// Whether the plan goes to stdout.
    is_piped: bool,
    settings: Settings,
    /// The job file to save, with its content.
    job_file: Option<(PathBuf, Vec<u8>)>,
    /// These must not be replaced. How many missions there are to write is known only after planning.
    inputs: Vec<PathBuf>,
}

impl Outputs {
    /// Refuses outputs that could not be written, or that would destroy an input, before the work of planning.
    pub(crate) fn new(
        job: &Job,
        inputs: impl IntoIterator<Item = PathBuf>,
        lookahead: Option<f64>,
    ) -> Result<Self, Failure> {
        let (piped, names): (Vec<_>, Vec<_>) =
            job.output.iter().flatten().cloned().partition(|path| path == Path::new("-"));
        let outputs = Self {
            names,
            is_piped: !piped.is_empty(),
            settings: Settings::for_job(job)?,
            job_file: None,
            inputs: inputs.into_iter().filter_map(|path| path.canonicalize().ok()).collect(),
        };
        for (path, format) in mlc_export::files(&outputs.names, lookahead.is_some())? {
            if format == Format::Nav2Parameters && outputs.is_input(&path) {
                return Err(named(
                    &path,
                    "the controller's parameters would replace this input; choose another name",
                ));
            }
            outputs.check_place(&path)?;
            if format.is_mission() {
                outputs.settings.mission().check().map_err(|error| named(&path, error))?;
            }
        }
        Ok(outputs)
    }

    /// Saves `job` at `path` along with the other files.
    pub(crate) fn add_job(&mut self, path: &Path, job: &Job) -> Result<(), Failure> {
        self.check_place(path)?;
        self.job_file = Some((path.to_owned(), mlc_io::job_to_toml(job, path)?.into()));
        Ok(())
    }

    fn check_place(&self, path: &Path) -> Result<(), Failure> {
        if path.parent().is_some_and(|folder| !Path::new(".").join(folder).is_dir()) {
            Err(named(path, "its folder does not exist; create it first"))
        } else if self.is_input(path) {
            Err(named(path, "this is an input too; choose another name"))
        } else {
            Ok(())
        }
    }

    fn is_input(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| self.inputs.contains(&path))
    }

    fn has(&self, is_of_kind: fn(Format) -> bool) -> bool {
        self.names.iter().any(|path| Format::of(path).is_ok_and(is_of_kind))
    }

    pub(crate) fn write_outcome(
        &self,
        map: &Map,
        title: &str,
        outcome: &Outcome,
    ) -> Result<(), Failure> {
        warn(&outcome.warnings);
        let unreachable =
            if self.has(Format::is_picture) { outcome.unreachable() } else { Region::default() };
        let mut scene = Scene::new(map, &outcome.plan)
            .title(title)
            .missed(&outcome.missed)
            .beyond_body(&outcome.beyond_body)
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
        let mut summary = summary.to_owned();
        let mut export = mlc_export::export(&self.names, plan, Some(scene), &self.settings)?;
        if let Some((path, _)) = export.files.iter().find(|(path, _)| self.is_input(path)) {
            return Err(named(path, "a mission would replace this input; choose another name"));
        }
        for (path, format) in mlc_export::files(&self.names, plan.lookahead.is_some())? {
            if format == Format::Nav2Parameters {
                summary += &format!("{:<13} for Nav2, in {}\n", "parameters", path.display());
            }
        }
        let Settings { altitude, machine, .. } = self.settings;
        if self.has(Format::is_mission) && altitude.is_none() && machine != Some(Machine::Rover) {
            summary.extend(summary::kept_altitude(plan));
        }
        export.files.extend(self.job_file.clone());
        // Printing may fail too, and must then leave the old files as they were.
        let staged = mlc_io::stage_files(&export.files)?;
        let in_file =
            |(path, warning): &(PathBuf, String)| format!("{}: {warning}", path.display());
        warn(&export.warnings.iter().map(in_file).collect::<Vec<_>>());
        if self.is_piped {
            tell(summary.trim_end());
            print(&mlc_io::plan_to_json(plan))?;
        } else {
            print(&summary)?;
        }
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
