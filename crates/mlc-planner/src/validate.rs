//! Refuses options that make no sense, before any work is done.

use std::ops::RangeInclusive;

use mlc_pursuit::Controller;

use crate::{Angle, Ending, Options, PlanError, RankSolver, TurnCost};

impl Options {
    /// Checks that every option is in range and that none is at odds with another, as planning does first.
    pub fn validate(&self) -> Result<(), PlanError> {
        within("tool width", self.tool_width, 1e-3..=1e5)?;
        within("robot radius", self.robot_radius.unwrap_or(0.0), 0.0..=1e5)?;
        within("margin", self.margin, 0.0..=1e5)?;
        self.lookahead
            .map_or(Ok(()), |metres| within("lookahead", metres, Controller::LOOKAHEADS))?;
        require(
            !self.paper || (self.margin == 0.0 && self.lookahead.is_none()),
            "the paper's protocol touches walls, so it takes no margin or lookahead; leave out one or the other",
        )?;
        within("difference threshold", self.difference_threshold.unwrap_or(0.0), 0.0..=1e9)?;
        within("overlap", self.overlap, 0.0..=0.9 * self.tool_width)?;
        within("least coverage, in per cent,", 100.0 * self.min_coverage, 50.0..=100.0)?;
        within("effort", self.effort, 0.0..=1e4)?;
        within("number of robots", self.robot_count() as f64, 1.0..=200.0)?;
        within("longest route", self.max_route.unwrap_or(1.0), 1e-3..=1e12)?;
        if let Some(TurnCost::Metres(metres)) = self.turn_cost {
            within("turn cost", metres, 0.0..=1e3 * self.tool_width)?;
        }
        require(
            !matches!(self.angle, Angle::Fixed(angle) if !angle.is_finite()),
            "the angle is not a number; give degrees",
        )?;
        require(
            self.starts.len() <= 1 || self.starts.len() == self.robot_count(),
            "the starts do not match the robots; give one start for all, or one for each",
        )?;
        require(
            self.max_route.is_none() || self.ending == Ending::Closed,
            "trips of limited length return to their start; leave out the end, or the limit",
        )?;
        within("speed", self.drive.speed, 1e-3..=1e3)?;
        within("acceleration", self.drive.acceleration, 1e-3..=1e3)?;
        within("turn rate", self.drive.turn_rate.to_degrees(), 0.1..=1e5)?;
        require(
            self.starts.iter().chain(&self.end()).all(|point| point.is_in_range()),
            "a start or end is not a point of any map; give X,Y in metres",
        )?;
        require(
            !self.paper || self.robot_radius.unwrap_or(0.0) == 0.0,
            "the paper's protocol has a robot radius of 0; leave out one or the other",
        )?;
        require(
            self.rank_solver != RankSolver::Lp || cfg!(feature = "lp"),
            "this build has no LP solver; use the rank solver `cut`, or build with `--features lp`",
        )?;
        self.validate_vehicle()
    }
}

pub(crate) fn within(name: &str, value: f64, range: RangeInclusive<f64>) -> Result<(), PlanError> {
    // Single precision hides the rounding that a change of units leaves.
    let [shown, least, most] = [value, *range.start(), *range.end()].map(|number| number as f32);
    require(
        range.contains(&value),
        &format!("the {name} is {shown}; give a number from {least} to {most}"),
    )
}

pub(crate) fn require(holds: bool, message: &str) -> Result<(), PlanError> {
    if holds { Ok(()) } else { Err(PlanError::Option(message.into())) }
}
