use std::ops::RangeInclusive;

use mlc_grid::GridError;
use mlc_map::{Point, Pose};
use mlc_path::Robot;
use mlc_path::figures::rounded;

/// Why there is no plan. Each message gives the cause and a remedy.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// An option is out of range, or at odds with another.
    #[error("{0}")]
    Option(String),
    /// The grid would be too large.
    #[error(transparent)]
    Grid(#[from] GridError),
    /// The floor has more cells than there is memory for.
    #[error(
        "planning this floor takes about {gigabytes:.1} GB of memory, which is not to be had; plan a part of it with a zone, use a wider tool, or use the pattern `stripes`, which takes far less"
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// What it would take.
        gigabytes: f64,
    },
    /// A start or end is far from anywhere that the robot can be.
    #[error(
        "the {name} {point} is not where the robot can be; the nearest valid point is {nearest}"
    )]
    #[non_exhaustive]
    Misplaced {
        /// `start` or `end`.
        name: &'static str,
        /// The point asked for.
        point: Point,
        /// The nearest point that would do.
        nearest: Point,
    },
    /// The robot's footprint does not fit at a start or end, in the heading that was given there.
    #[error(
        "the robot's body, with its margin and room to steer, does not fit at the {name} {}; the nearest pose where it does is {}",
        written(pose),
        written(nearest)
    )]
    #[non_exhaustive]
    BodyDoesNotFit {
        /// `start` or `end`.
        name: &'static str,
        /// The pose asked for.
        pose: Pose,
        /// The nearest pose that would do.
        nearest: Pose,
    },
    /// Nothing in the map is free.
    #[error("the map has no free space; check its thresholds, its `negate` and the keep-outs")]
    NoFreeSpace,
    /// No place is wide enough for a robot of this radius.
    #[error(
        "a robot of radius {} m, with its margin, fits nowhere; check the map's scale, or lower the robot radius, the margin or the tool width", rounded(*.0, 3)
    )]
    RobotDoesNotFit(f64),
    /// No cell of this width has a free centre.
    #[error("no cell of {} m has a free centre; check the map's scale, or lower the tool width", rounded(*.0, 4))]
    NoCellFits(f64),
    /// None of the floor to cover can be reached.
    #[error(
        "the robot cannot reach the floor to cover; move the start or the zone, or lower the robot radius"
    )]
    OutOfReach,
    /// After a change to the map, the robot can no longer get to this end.
    #[error(
        "the robot can no longer get to its end, {0}; clear the way, choose another end, or let the route be open"
    )]
    EndCutOff(Point),
    /// After a change to the map, or a breakdown, the robot that stands here cannot get to the others.
    #[error(
        "the robot at {0} is cut off from the others; clear the way, or count it as broken too"
    )]
    RobotCutOff(Point),
    /// No safe way was found for the controller, even with the passages that failed left out.
    #[error(
        "the controller cannot drive safely near {0}, and there is no way round; move the start or the end from the walls, or lower the lookahead or the margin"
    )]
    Undrivable(Point),
    /// A vehicle has no room to manoeuvre: on the floor, at its start, or on the way to its end, as the text says.
    /// The text ends with the remedies that could help this robot.
    #[error("{0}")]
    NoRoomToManoeuvre(String),
    /// A baseline cannot take a map this large.
    #[error("{0}")]
    Baseline(String),
    /// The limit on a route's length is too short to sweep the farthest floor and come back.
    #[error(
        "a route of {limit} m cannot reach the far end and return; the least that works is {least} m"
    )]
    #[non_exhaustive]
    RouteLimit {
        /// The limit asked for.
        limit: f64,
        /// The least that would do.
        least: f64,
    },
    /// A step failed, or its result did not pass verification. Nothing unsafe is ever returned.
    #[error(
        "planning failed: {0}; this is a fault in mlc, so please report it with the map and the options"
    )]
    Internal(String),
}

impl PlanError {
    /// Whether the map and the options are valid, and yet allow no plan.
    pub fn is_infeasible(&self) -> bool {
        !matches!(
            self,
            Self::Option(_)
                | Self::Grid(_)
                | Self::OutOfMemory { .. }
                | Self::Baseline(_)
                | Self::Misplaced { .. }
                | Self::BodyDoesNotFit { .. }
                | Self::Internal(_)
        )
    }

    pub(crate) fn option(cause: impl ToString) -> Self {
        Self::Option(cause.to_string())
    }

    /// The error, with the remedies that depend on what `robot` can do.
    pub(crate) fn with_remedy_for(self, robot: &Robot) -> Self {
        let Self::NoRoomToManoeuvre(cause) = self else { return self };
        let could_reverse = !robot.may_reverse && !robot.pivots_anywhere();
        let others = match (could_reverse, robot.turn_radius > 0.0) {
            (true, true) => ", allow it to reverse, or lower its turning radius",
            (true, false) => ", or allow it to reverse",
            (false, true) => ", or lower its turning radius",
            (false, false) => "",
        };
        Self::NoRoomToManoeuvre(format!("{cause}; give it more room{others}"))
    }

    /// The pipeline adds the remedies to `cause`.
    pub(crate) fn no_room(cause: impl ToString) -> Self {
        Self::NoRoomToManoeuvre(cause.to_string())
    }

    pub(crate) fn baseline(cause: impl ToString) -> Self {
        Self::Baseline(cause.to_string())
    }

    pub(crate) fn internal(cause: impl ToString) -> Self {
        Self::Internal(cause.to_string())
    }
}

/// A pose as X,Y,DEG, which is how a start or an end is given.
fn written(pose: &Pose) -> String {
    format!("{},{}", pose.origin(), rounded(pose.angle().to_degrees(), 1))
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
