//! The files that `-o` asks for. All are made first and then written together, or none is.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use mlc_io::{Nav2Options, QgcOptions};
use mlc_planner::{Map, Outcome, Plan, Region};
use mlc_render::Scene;

use crate::failure::{Failure, tell, warn};
use crate::map_args::MapArgs;
use crate::summary;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// A file to write; may be repeated. By extension: .json (the plan), .csv, .svg, .png,
    /// .yaml (a Nav2 FollowPath goal), .geojson, .plan (QGroundControl). `-` is the plan on stdout
    #[arg(short, long = "output", value_name = "FILE")]
    outputs: Vec<PathBuf>,
    /// Metres between the poses of a Nav2 path [default: 0.1]
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    spacing: Option<f64>,
    /// The frame of a Nav2 path [default: map]
    #[arg(long, value_name = "NAME")]
    frame_id: Option<String>,
    /// Metres above home, for a QGroundControl mission [default: 30]
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    altitude: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Stdout,
    Json,
    Csv,
    Svg,
    Png,
    Nav2,
    GeoJson,
    Mission,
}

impl Format {
    fn of(path: &Path) -> Result<Self, Failure> {
        Ok(match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            _ if path == Path::new("-") => Self::Stdout,
            "json" => Self::Json,
            "csv" => Self::Csv,
            "svg" => Self::Svg,
            "png" => Self::Png,
            "yaml" | "yml" => Self::Nav2,
            "geojson" => Self::GeoJson,
            "plan" => Self::Mission,
            _ => {
                return Err(Failure::usage(format!(
                    "{}: the extension names no output format; use .json, .csv, .svg, .png, .yaml, .geojson or .plan",
                    path.display()
                )));
            }
        })
    }
}

impl OutputArgs {
    /// Refuses outputs that could not be written, or that would destroy the map, before the work of planning.
    pub(crate) fn check(&self, map: &MapArgs) -> Result<(), Failure> {
        let inputs: Vec<PathBuf> =
            map.files().filter_map(|path| path.canonicalize().ok()).collect();
        for path in &self.outputs {
            Format::of(path)?;
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            if folder.is_some_and(|folder| !folder.is_dir()) {
                return Err(Failure::usage(format!(
                    "{}: its folder does not exist; create it first",
                    path.display()
                )));
            } else if path.canonicalize().is_ok_and(|path| inputs.contains(&path)) {
                return Err(Failure::usage(format!(
                    "{}: this is an input too; choose another name",
                    path.display()
                )));
            }
        }
        Ok(())
    }

    fn has_picture(&self) -> bool {
        self.outputs.iter().any(|path| matches!(Format::of(path), Ok(Format::Svg | Format::Png)))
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
            .unreachable(&unreachable);
        if let Some(stages) = &outcome.stages {
            scene = scene.stages(stages);
        }
        self.write(&outcome.plan, &scene, &summary::of(&outcome.plan))
    }

    /// Writes the files, and then the summary: to stdout, unless the plan itself goes there.
    pub(crate) fn write(&self, plan: &Plan, scene: &Scene, summary: &str) -> Result<(), Failure> {
        let (mut files, mut piped) = (Vec::new(), None);
        for path in &self.outputs {
            let named = |error: &dyn std::error::Error| {
                Failure::usage(format!("{}: {error}", path.display()))
            };
            let bytes = match Format::of(path)? {
                Format::Stdout => {
                    piped = Some(mlc_io::plan_to_json(plan));
                    continue;
                }
                Format::Json => mlc_io::plan_to_json(plan).into_bytes(),
                Format::Csv => mlc_io::plan_to_csv(plan).into_bytes(),
                Format::Svg => scene.to_svg().into_bytes(),
                Format::Png => scene.to_png().map_err(|error| named(&error))?,
                Format::Nav2 => mlc_io::plan_to_nav2(plan, &self.nav2())
                    .map_err(|error| named(&error))?
                    .into_bytes(),
                Format::GeoJson => mlc_io::plan_to_geojson(plan).into_bytes(),
                Format::Mission => mlc_io::plan_to_qgc(plan, &self.mission())
                    .map_err(|error| named(&error))?
                    .into_bytes(),
            };
            files.push((path.clone(), bytes));
        }
        mlc_io::write_files(&files)?;
        if piped.is_some() {
            tell(summary.trim_end());
        }
        print(piped.as_deref().unwrap_or(summary))
    }

    fn nav2(&self) -> Nav2Options {
        let mut options = Nav2Options::default();
        options.spacing = self.spacing.unwrap_or(options.spacing);
        options.frame_id = self.frame_id.clone().unwrap_or(options.frame_id);
        options
    }

    fn mission(&self) -> QgcOptions {
        let mut options = QgcOptions::default();
        options.altitude = self.altitude.unwrap_or(options.altitude);
        options
    }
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
