//! Refuses options that make no sense, before any work is done.

use mlc_pursuit::Controller;

use crate::error::{require, within};
use crate::{Angle, Ending, Options, Pattern, PlanError, Planner, RankSolver, TurnCost};

/// Points of an AB line that are nearer than this give no direction. It is small enough for degrees.
const LEAST_AB_LINE: f64 = 1e-9;

impl Options {
    /// Checks that every option is in range and that none is at odds with another, as planning does first.
    pub fn validate(&self) -> Result<(), PlanError> {
        self.check_ranges()?;
        check_agreement(self)?;
        check_abilities(self)
    }

    pub(crate) fn check_ranges(&self) -> Result<(), PlanError> {
        within("tool width", self.tool_width, 1e-3..=1e5)?;
        within("tool offset's length", self.tool_offset.length(), 0.0..=1e3)?;
        within("robot radius", self.robot_radius.unwrap_or(0.0), 0.0..=1e5)?;
        within("turning radius", self.turn_radius, 0.0..=1e4)?;
        within("margin", self.margin, 0.0..=1e5)?;
        if let Some(metres) = self.lookahead {
            within("lookahead", metres, Controller::LOOKAHEADS)?;
        }
        within("speed", self.drive.speed, 1e-3..=1e3)?;
        within("acceleration", self.drive.acceleration, 1e-3..=1e3)?;
        within("turn rate", self.drive.turn_rate.to_degrees(), 0.1..=1e5)?;
        within("difference threshold", self.difference_threshold.unwrap_or(0.0), 0.0..=1e9)?;
        within("overlap", self.overlap, 0.0..=0.9 * self.tool_width)?;
        within("least coverage, in per cent,", 100.0 * self.min_coverage, 50.0..=100.0)?;
        within("effort", self.effort, 0.0..=1e4)?;
        within("number of robots", self.robot_count() as f64, 1.0..=200.0)?;
        within("number of laps", self.laps.unwrap_or(0) as f64, 0.0..=100.0)?;
        within("longest route", self.max_route.unwrap_or(1.0), 1e-3..=1e12)?;
        if let Some(TurnCost::Metres(metres)) = self.turn_cost {
            within("turn cost", metres, 0.0..=1e3 * self.tool_width)?;
        }
        if let Angle::Fixed(angle) = self.angle {
            require(angle.is_finite(), "the angle is not a number; give degrees")?;
        }
        for heading in self.start_headings.iter().flatten().chain(&self.start_heading) {
            require(heading.is_finite(), "the start's heading is not a number; give degrees")?;
        }
        if let Some(heading) = self.end_heading {
            require(heading.is_finite(), "the end's heading is not a number; give degrees")?;
        }
        if let Some([a, b]) = self.ab_line {
            require(
                a.is_in_range() && b.is_in_range() && a.distance(b) > LEAST_AB_LINE,
                "the AB line has no direction; give two different points of the map",
            )?;
        }
        require(
            self.starts.iter().chain(&self.end()).all(|point| point.is_in_range()),
            "a start or end is not a point of any map; give X,Y in metres",
        )
    }
}

/// Refuses options that contradict each other, whatever the planner can do.
fn check_agreement(options: &Options) -> Result<(), PlanError> {
    require(
        options.starts.len() <= 1 || options.starts.len() == options.robot_count(),
        "the starts do not match the robots; give one start for all, or one for each",
    )?;
    require(
        options.max_route.is_none() || options.ending == Ending::Closed,
        "trips of limited length return to their start; leave out the end, or the limit",
    )?;
    require(
        options.start_heading.is_none() || !options.starts.is_empty(),
        "a heading at the start needs a start; give one, or leave the heading out",
    )?;
    require(
        options.start_headings.iter().skip(options.starts.len()).all(Option::is_none),
        "there are more headings than starts; give at most one for each start",
    )?;
    require(
        options.end_heading.is_none() || options.end().is_some(),
        "a heading at the end needs an end; give one, or leave the heading out",
    )?;
    if options.footprint.is_some() && options.robot_radius.is_some() {
        return at_odds("a footprint", "a robot radius");
    }
    if options.ab_line.is_some() && matches!(options.angle, Angle::Fixed(_)) {
        return at_odds("an AB line", "a fixed angle");
    }
    require(
        !options.paper || (options.margin == 0.0 && options.lookahead.is_none()),
        "the paper's protocol touches walls, so it takes no margin or lookahead; leave out one or the other",
    )?;
    require(
        !options.paper || options.robot_radius.unwrap_or(0.0) == 0.0,
        "the paper's protocol has a robot radius of 0; leave out one or the other",
    )
}

/// Refuses what a part of the planner is asked for and cannot do.
fn check_abilities(options: &Options) -> Result<(), PlanError> {
    let robot = options.robot();
    require(
        options.rank_solver != RankSolver::Lp || cfg!(feature = "lp"),
        "this build has no LP solver; use the rank solver `cut`, or build with `--features lp`",
    )?;
    let stripes = (options.pattern == Pattern::Stripes).then_some("the pattern `stripes`");
    if let Some(reason) = robot.asymmetry().or(stripes) {
        // The paper's planners order ranks that may be swept in either direction.
        if options.paper {
            return at_odds(reason, "the paper's protocol");
        } else if options.planner != Planner::Mlc {
            return at_odds(reason, &format!("the planner `{}`", options.planner.name()));
        }
        if let Some(option) = options.about_order()
            && options.robot_count() > 1
        {
            return at_odds(option, "several robots");
        }
    } else if let Some(option) = options.about_laps() {
        return needs(option, "the pattern `stripes`, or a vehicle");
    }
    // The controller is simulated for a disc with the tool at its middle.
    if let Some(asymmetry) = robot.asymmetry()
        && robot.lookahead.is_some()
    {
        return at_odds(asymmetry, "a lookahead");
    }
    if robot.pivots_anywhere() && robot.may_reverse {
        return needs("reversing", "a turning radius or a footprint");
    }
    Ok(())
}

fn at_odds(one: &str, other: &str) -> Result<(), PlanError> {
    Err(PlanError::Option(format!("{one} does not go with {other}; leave out one or the other")))
}

fn needs(option: &str, what: &str) -> Result<(), PlanError> {
    Err(PlanError::Option(format!("{option} needs {what}; add that, or leave it out")))
}
