//! The robot, from a profile and from flags, which win.

use std::path::{Path, PathBuf};

use clap::Args;
use mlc_path::figures::rounded;
use mlc_planner::{Footprint, Map, Options, Point, ToolShape};
use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::failure::Failure;
use crate::values;

#[derive(Args, Default, Deserialize)]
#[command(next_help_heading = "Robot")]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(crate) struct RobotArgs {
    /// A TOML profile that sets any of the options below, such as `tool_width = 0.5`
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    robot: Option<PathBuf>,
    /// The width that one pass sweeps; required, unless a profile, a plan's JSON or a QGroundControl survey gives it
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    #[serde(alias = "tool-width", alias = "width")]
    #[serde(default, deserialize_with = "number")]
    tool_width: Option<f64>,
    /// The outline of the tool [default: square]
    #[arg(long, value_name = "SHAPE", ignore_case = true)]
    #[serde(alias = "tool-shape")]
    tool_shape: Option<Shape>,
    /// Where the tool's middle is, with x ahead and y to the left of the point on the path [default: 0,0]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = values::offset)]
    #[serde(alias = "tool-offset")]
    #[serde(default, deserialize_with = "offset")]
    tool_offset: Option<Point>,
    /// The tightest circle that the path may follow [default: 0, it turns on the spot]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    #[serde(alias = "turn-radius")]
    #[serde(default, deserialize_with = "number")]
    turn_radius: Option<f64>,
    /// The robot may drive backwards; it needs a turning radius or a footprint
    #[arg(long)]
    #[serde(default, deserialize_with = "switch")]
    reverse: bool,
    /// The robot's outline, in place of a radius, with x ahead and y to the left; its convex hull counts
    #[arg(long, value_name = "X,Y X,Y …", allow_hyphen_values = true, value_parser = values::footprint)]
    #[serde(default, deserialize_with = "footprint")]
    footprint: Option<Footprint>,
    /// The least distance from the path to anything not free [default: W/2]
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    #[serde(alias = "robot-radius", alias = "radius")]
    #[serde(default, deserialize_with = "number")]
    robot_radius: Option<f64>,
    /// Metres of clearance to keep on top of the radius, for errors of localisation [default: 0]
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    #[serde(default, deserialize_with = "number")]
    margin: Option<f64>,
    /// The robot is steered by pure pursuit that aims this far ahead (Nav2's lookahead_dist), and
    /// the track that it drives must be safe too [default: it follows the path exactly]
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    #[serde(alias = "lookahead_dist", alias = "lookahead-dist")]
    #[serde(default, deserialize_with = "number")]
    lookahead: Option<f64>,
    /// Metres by which neighbouring passes overlap [default: 0]
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    #[serde(default, deserialize_with = "number")]
    overlap: Option<f64>,
    /// Cruising speed in m/s [default: 1, or that of a QGroundControl plan]
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    #[serde(default, deserialize_with = "number")]
    speed: Option<f64>,
    /// Acceleration in m/s² [default: 1]
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    #[serde(default, deserialize_with = "number")]
    acceleration: Option<f64>,
    /// Speed of turning in degrees a second [default: 57.3]
    #[arg(long, value_name = "DEG", allow_hyphen_values = true)]
    #[serde(alias = "turn-rate")]
    #[serde(default, deserialize_with = "number")]
    turn_rate: Option<f64>,
}

#[derive(Clone, Copy, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
enum Shape {
    Square,
    Round,
    Bar,
}

impl RobotArgs {
    /// Reads the profile, if there is one.
    pub(crate) fn read(&self) -> Result<Robot<'_>, Failure> {
        let profile = self.robot.as_deref().map(read_profile).transpose()?.unwrap_or_default();
        Ok(Robot { profile, flags: self })
    }
}

pub(crate) struct Robot<'a> {
    profile: RobotArgs,
    flags: &'a RobotArgs,
}

impl Robot<'_> {
    pub(crate) fn lookahead(&self) -> Option<f64> {
        self.flags.lookahead.or(self.profile.lookahead)
    }

    fn tool_width(&self) -> Option<f64> {
        self.flags.tool_width.or(self.profile.tool_width)
    }

    /// Options for a first plan of `map`, and a note on each that the map's mission gave.
    pub(crate) fn options_for(&self, map: &Map) -> Result<(Options, Vec<String>), Failure> {
        let options = self.options(Options::for_map(map, self.tool_width()))?;
        let mut notes = Vec::new();
        if self.tool_width().is_none() {
            notes.push(format!(
                "the tool width is the survey's spacing, {} m",
                rounded(options.tool_width, 2)
            ));
        }
        let has_own_speed = self.flags.speed.or(self.profile.speed).is_some();
        if !has_own_speed && map.mission.as_ref().is_some_and(|mission| mission.speed.is_some()) {
            notes.push(format!(
                "the speed is the mission's, {} m/s",
                rounded(options.drive.speed, 2)
            ));
        }
        Ok((options, notes))
    }

    /// Options for this robot. What neither the flags nor the profile say comes from `fallback`.
    pub(crate) fn options(&self, fallback: Option<Options>) -> Result<Options, Failure> {
        let mut options = fallback.or(self.tool_width().map(Options::new)).ok_or_else(|| {
            Failure::usage("the tool width is missing; give --tool-width in metres, or `tool_width` in a --robot profile")
        })?;
        for source in [&self.profile, self.flags] {
            options.tool_width = source.tool_width.unwrap_or(options.tool_width);
            options.tool_shape =
                source.tool_shape.map_or(options.tool_shape, |shape| match shape {
                    Shape::Square => ToolShape::Square,
                    Shape::Round => ToolShape::Round,
                    Shape::Bar => ToolShape::Bar,
                });
            // Either of these replaces the other from an earlier source.
            if source.robot_radius.is_some() || source.footprint.is_some() {
                (options.robot_radius, options.footprint) =
                    (source.robot_radius, source.footprint.clone());
            }
            options.tool_offset = source.tool_offset.unwrap_or(options.tool_offset);
            options.turn_radius = source.turn_radius.unwrap_or(options.turn_radius);
            options.reverse |= source.reverse;
            options.margin = source.margin.unwrap_or(options.margin);
            options.lookahead = source.lookahead.or(options.lookahead);
            options.overlap = source.overlap.unwrap_or(options.overlap);
            options.drive.speed = source.speed.unwrap_or(options.drive.speed);
            options.drive.acceleration = source.acceleration.unwrap_or(options.drive.acceleration);
            options.drive.turn_rate =
                source.turn_rate.map_or(options.drive.turn_rate, f64::to_radians);
        }
        Ok(options)
    }
}

/// A number of a profile, in quotes or not.
fn number<'de, D: Deserializer<'de>>(source: D) -> Result<Option<f64>, D::Error> {
    let number = match toml::Value::deserialize(source)? {
        toml::Value::Float(number) => Some(number),
        toml::Value::Integer(number) => Some(number as f64),
        toml::Value::String(text) => text.trim().parse().ok(),
        _ => None,
    };
    number
        .map(Some)
        .ok_or_else(|| D::Error::custom("this must be a number, with a decimal point and no unit"))
}

/// `true` or `false`, in quotes or not.
fn switch<'de, D: Deserializer<'de>>(source: D) -> Result<bool, D::Error> {
    let is_on = match toml::Value::deserialize(source)? {
        toml::Value::Boolean(is_on) => Some(is_on),
        toml::Value::String(text) => text.trim().parse().ok(),
        _ => None,
    };
    is_on.ok_or_else(|| D::Error::custom("this must be true or false"))
}

fn offset<'de, D: Deserializer<'de>>(source: D) -> Result<Option<Point>, D::Error> {
    values::offset(&text(source)?).map(Some).map_err(D::Error::custom)
}

fn footprint<'de, D: Deserializer<'de>>(source: D) -> Result<Option<Footprint>, D::Error> {
    values::footprint(&text(source)?).map(Some).map_err(D::Error::custom)
}

/// A string of a profile, or a list written out.
fn text<'de, D: Deserializer<'de>>(source: D) -> Result<String, D::Error> {
    fn written(value: &toml::Value) -> String {
        match value {
            toml::Value::String(text) => text.clone(),
            toml::Value::Float(number) => number.to_string(),
            toml::Value::Integer(number) => number.to_string(),
            toml::Value::Array(items) => {
                format!("[{}]", Vec::from_iter(items.iter().map(written)).join(","))
            }
            other => other.type_str().into(),
        }
    }
    Ok(written(&toml::Value::deserialize(source)?))
}

fn read_profile(path: &Path) -> Result<RobotArgs, Failure> {
    // Every word of a profile may be in any letter case, and none is the user's own.
    toml::from_str(&mlc_io::read_text(path)?.to_ascii_lowercase()).map_err(|error| {
        Failure::usage(format!(
            "{}: {error}a profile has lines such as `tool_width = 0.5`",
            path.display()
        ))
    })
}
