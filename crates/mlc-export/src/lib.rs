#![doc = include_str!("../README.md")]

mod export;
mod files;

use std::path::Path;

use mlc_io::{ExportError, Machine, MissionOptions, Nav2Options, ToolSwitch};
use mlc_job::Job;
use mlc_path::Plan;
use mlc_render::{RenderError, Scene};

pub use export::{Export, export};
pub use files::{FileError, files};

/// A kind of output file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The plan file.
    Json,
    /// A point to a row.
    Csv,
    /// A vector picture.
    Svg,
    /// A raster picture.
    Png,
    /// The interactive viewer.
    Html,
    /// Nav2 `FollowPath` goals.
    Nav2,
    /// Lines in the map's own coordinates.
    GeoJson,
    /// A QGroundControl mission.
    Mission,
    /// The Nav2 parameters that a plan with a lookahead assumes. No extension names it: see [`files`].
    Nav2Parameters,
    /// Lines for Google Earth.
    Kml,
    /// Tracks for a GPS receiver.
    Gpx,
    /// A Mission Planner mission.
    Waypoints,
}

/// What some formats need to know. Whatever is `None` takes that format's default.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The most metres between the poses of a Nav2 path.
    pub spacing: Option<f64>,
    /// The frame of a Nav2 path.
    pub frame_id: Option<String>,
    /// Metres above home, for a mission.
    pub altitude: Option<f64>,
    /// What runs a mission.
    pub machine: Option<Machine>,
    /// How a mission switches the tool.
    pub tool_switch: Option<ToolSwitch>,
    /// The most items in a mission. A longer one is split.
    pub max_items: Option<usize>,
}

impl Settings {
    /// The settings that `job` gives.
    pub fn for_job(job: &Job) -> Result<Self, ExportError> {
        Ok(Self {
            spacing: job.spacing,
            frame_id: job.frame_id.clone(),
            altitude: job.altitude,
            machine: job.mission.map(str::parse).transpose()?,
            tool_switch: job.tool_switch.as_deref().map(str::parse).transpose()?,
            max_items: job.max_items,
        })
    }

    /// The settings that bear on missions.
    pub fn mission(&self) -> MissionOptions {
        let mut options = MissionOptions::default();
        options.machine = self.machine;
        options.altitude = self.altitude;
        options.tool_switch = self.tool_switch;
        options.max_items = self.max_items;
        options
    }

    fn nav2(&self, plan: &Plan) -> Nav2Options {
        let mut options = Nav2Options::for_plan(plan);
        options.spacing = self.spacing.unwrap_or(options.spacing);
        options.frame_id = self.frame_id.clone().unwrap_or(options.frame_id);
        options
    }
}

/// Why there is no output.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// The file name has no known extension.
    #[error(
        "the extension names no output format; use .json, .csv, .svg, .png, .html, .yaml, .geojson, .kml, .gpx, .plan or .waypoints"
    )]
    Extension,
    /// A picture was asked for without a scene.
    #[error("a picture needs the map; give the map that the plan was made for")]
    NoScene,
    /// The plan does not fit the format.
    #[error(transparent)]
    Export(#[from] ExportError),
    /// The picture could not be rasterised.
    #[error(transparent)]
    Render(#[from] RenderError),
    /// An output has the name of the parameters that go with another.
    #[error("the controller's parameters are written to this file; choose another name")]
    NameTaken,
    /// An output has the name of a later mission of another.
    #[error("one of the plan's missions is written to this file; choose another name")]
    NameOfMission,
    /// One file was asked for, and the plan makes this many missions.
    #[error("the plan makes {0} missions, each a file of its own; save them to files")]
    SeveralMissions(usize),
}

impl Format {
    /// The format that the extension of `path` names, in any letter case.
    pub fn of(path: &Path) -> Result<Self, FormatError> {
        Ok(match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "json" => Self::Json,
            "csv" => Self::Csv,
            "svg" => Self::Svg,
            "png" => Self::Png,
            "html" | "htm" => Self::Html,
            "yaml" | "yml" => Self::Nav2,
            "geojson" => Self::GeoJson,
            "plan" => Self::Mission,
            "waypoints" => Self::Waypoints,
            "kml" => Self::Kml,
            "gpx" => Self::Gpx,
            _ => return Err(FormatError::Extension),
        })
    }

    /// Whether the format shows the map, and so needs a scene.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Html)
    }

    /// Whether the format is a mission, of which a plan may make several.
    pub fn is_mission(self) -> bool {
        matches!(self, Self::Mission | Self::Waypoints)
    }

    /// What to know before using `plan` in this format.
    pub fn warnings(self, plan: &Plan, settings: &Settings) -> Vec<String> {
        match self {
            Self::Nav2 => mlc_io::nav2_warnings(plan, &settings.nav2(plan)),
            Self::Kml | Self::Gpx => Vec::from_iter(mlc_io::datum_warning(plan)),
            Self::Mission | Self::Waypoints => {
                let mut warnings = mlc_io::mission_warnings(plan, &settings.mission());
                warnings.extend(mlc_io::datum_warning(plan));
                let has_more = plan.mission.as_ref().is_some_and(|source| {
                    !source.fences.is_empty() || !source.rally_points.is_empty()
                });
                if self == Self::Waypoints && has_more {
                    warnings.push("a .waypoints file cannot hold the fences and rally points of the map's mission; upload them from that, or write a .plan".into());
                }
                warnings
            }
            _ => Vec::new(),
        }
    }

    /// The content of the file.
    pub fn encode(
        self,
        plan: &Plan,
        scene: Option<&Scene>,
        settings: &Settings,
    ) -> Result<Vec<u8>, FormatError> {
        let scene = scene.ok_or(FormatError::NoScene);
        Ok(match self {
            Self::Json => mlc_io::plan_to_json(plan).into(),
            Self::Csv => mlc_io::plan_to_csv(plan).into(),
            Self::Svg => scene?.to_svg().into(),
            Self::Png => scene?.to_png()?,
            Self::Html => scene?.to_html().into(),
            Self::Nav2 => mlc_io::plan_to_nav2(plan, &settings.nav2(plan))?.into(),
            Self::Nav2Parameters => mlc_io::plan_to_nav2_parameters(plan)?.into(),
            Self::GeoJson => mlc_io::plan_to_geojson(plan).into(),
            Self::Kml => mlc_io::plan_to_kml(plan)?.into(),
            Self::Gpx => mlc_io::plan_to_gpx(plan)?.into(),
            Self::Mission | Self::Waypoints => match &mut self.missions(plan, settings)?[..] {
                [only] => std::mem::take(only),
                several => return Err(FormatError::SeveralMissions(several.len())),
            },
        })
    }

    /// The content of each mission's file.
    fn missions(self, plan: &Plan, settings: &Settings) -> Result<Vec<Vec<u8>>, FormatError> {
        let encode = |mission: &mlc_io::Mission| match self {
            Self::Waypoints => Ok(mission.to_waypoints()?.into()),
            _ => Ok(mission.to_qgc().into()),
        };
        mlc_io::plan_to_missions(plan, &settings.mission())?.iter().map(encode).collect()
    }
}
