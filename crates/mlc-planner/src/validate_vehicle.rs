//! Refuses, by name, the options of vehicles and stripes that do not go together.

use mlc_path::{Pattern, ToolShape};

use crate::validate::{require, within};
use crate::{Angle, Options, PlanError, Planner, Point};

/// Points of an AB line that are nearer than this give no direction. It is small enough for degrees.
const LEAST_AB_LINE: f64 = 1e-9;

impl Options {
    pub(crate) fn validate_vehicle(&self) -> Result<(), PlanError> {
        within("turning radius", self.turn_radius, 0.0..=1e4)?;
        within("tool offset's length", self.tool_offset.length(), 0.0..=1e3)?;
        within("number of laps", self.laps.unwrap_or(0) as f64, 0.0..=100.0)?;
        require(
            self.start_heading.is_none_or(f64::is_finite),
            "the start's heading is not a number; give degrees",
        )?;
        require(
            self.ab_line.is_none_or(|[a, b]| {
                a.is_in_range() && b.is_in_range() && a.distance(b) > LEAST_AB_LINE
            }),
            "the AB line has no direction; give two different points of the map",
        )?;
        require(
            self.start_heading.is_none() || !self.starts.is_empty(),
            "a heading at the start needs a start; give one, or leave the heading out",
        )?;

        let steering = [
            (self.turn_radius > 0.0, "a turning radius"),
            (self.footprint.is_some(), "a footprint"),
        ];
        let tool_and_pattern = [
            (self.pattern == Pattern::Stripes, "the pattern `stripes`"),
            (self.tool_shape == ToolShape::Bar, "the tool shape `bar`"),
            (self.tool_offset != Point::default(), "a tool offset"),
        ];
        let baseline = format!("the planner `{}`", self.planner.name());
        let unsupported = [
            (self.paper, "the paper's protocol"),
            (self.planner != Planner::Mlc, baseline.as_str()),
            (self.lookahead.is_some(), "a lookahead"),
            (self.robot_count() > 1, "several robots"),
        ];
        let vehicle = first(&steering).or(first(&tool_and_pattern));
        at_odds(vehicle, first(&unsupported))?;
        at_odds(
            self.footprint.as_ref().map(|_| "a footprint"),
            self.robot_radius.map(|_| "a robot radius"),
        )?;
        at_odds(
            self.ab_line.map(|_| "an AB line"),
            matches!(self.angle, Angle::Fixed(_)).then_some("a fixed angle"),
        )?;

        let of_steering =
            [(self.reverse, "reversing"), (self.start_heading.is_some(), "a heading at the start")];
        needs(first(&of_steering), first(&steering).is_some(), "a turning radius or a footprint")?;
        let of_laps = [
            (self.laps.is_some(), "a number of laps"),
            (self.laps_first, "driving the laps first"),
            (self.ab_line.is_some(), "an AB line"),
        ];
        needs(first(&of_laps), self.is_vehicle(), "the pattern `stripes`, or a vehicle")
    }
}

/// The name of the first option that is given.
fn first<'a>(options: &[(bool, &'a str)]) -> Option<&'a str> {
    options.iter().find(|option| option.0).map(|option| option.1)
}

fn at_odds(one: Option<&str>, other: Option<&str>) -> Result<(), PlanError> {
    one.zip(other).map_or(Ok(()), |(one, other)| {
        require(false, &format!("{one} does not go with {other}; leave out one or the other"))
    })
}

fn needs(option: Option<&str>, is_met: bool, what: &str) -> Result<(), PlanError> {
    option.map_or(Ok(()), |option| {
        require(is_met, &format!("{option} needs {what}; add that, or leave it out"))
    })
}
