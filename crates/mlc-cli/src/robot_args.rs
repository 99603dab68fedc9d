//! The robot, from a profile and from flags, which win.

use std::path::{Path, PathBuf};

use clap::Args;
use mlc_planner::{Options, ToolShape};
use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::failure::Failure;

#[derive(Args, Default, Deserialize)]
#[command(next_help_heading = "Robot")]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(crate) struct RobotArgs {
    /// A TOML profile that sets any of the options below, such as `tool_width = 0.5`
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    robot: Option<PathBuf>,
    /// The width that one pass sweeps; required, unless a profile or a plan's JSON gives it
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    #[serde(alias = "tool-width", alias = "width")]
    #[serde(default, deserialize_with = "number")]
    tool_width: Option<f64>,
    /// The outline of the tool [default: square]
    #[arg(long, value_name = "SHAPE")]
    #[serde(alias = "tool-shape")]
    tool_shape: Option<Shape>,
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
    /// Cruising speed in m/s [default: 1]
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
}

impl RobotArgs {
    /// Options for this robot. What neither the flags nor the profile say comes from `fallback`.
    pub(crate) fn options(&self, fallback: Option<Options>) -> Result<Options, Failure> {
        let profile = self.robot.as_deref().map(read_profile).transpose()?.unwrap_or_default();
        let width = self.tool_width.or(profile.tool_width);
        let mut options = fallback.or(width.map(Options::new)).ok_or_else(|| {
            Failure::usage("the tool width is missing; give --tool-width in metres, or `tool_width` in a --robot profile")
        })?;
        for source in [&profile, self] {
            options.tool_width = source.tool_width.unwrap_or(options.tool_width);
            options.tool_shape =
                source.tool_shape.map_or(options.tool_shape, |shape| match shape {
                    Shape::Square => ToolShape::Square,
                    Shape::Round => ToolShape::Round,
                });
            options.robot_radius = source.robot_radius.or(options.robot_radius);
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

fn read_profile(path: &Path) -> Result<RobotArgs, Failure> {
    toml::from_str(&mlc_io::read_text(path)?).map_err(|error| {
        Failure::usage(format!(
            "{}: {error}a profile has lines such as `tool_width = 0.5`",
            path.display()
        ))
    })
}
