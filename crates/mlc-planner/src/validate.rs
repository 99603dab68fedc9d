//! Refuses options that make no sense, before any work is done.

use std::ops::RangeInclusive;

use mlc_grid::Lattice;
use mlc_map::Map;

use crate::{Ending, Options, PlanError, RankSolver};

pub(crate) fn validate(map: &Map, options: &Options) -> Result<(), PlanError> {
    within("tool width", options.tool_width, 1e-3..=1e5)?;
    within("robot radius", options.robot_radius.unwrap_or(0.0), 0.0..=1e5)?;
    within("difference threshold", options.difference_threshold.unwrap_or(0.0), 0.0..=1e9)?;
    within("speed", options.drive.speed, 1e-3..=1e3)?;
    within("acceleration", options.drive.acceleration, 1e-3..=1e3)?;
    within("turn rate", options.drive.turn_rate, 1e-3..=1e3)?;
    let end = if let Ending::At(end) = options.ending { Some(end) } else { None };
    require(
        options.starts.iter().chain(&end).all(|point| point.is_in_range()),
        "a start or end is not a point of any map; give X,Y in metres",
    )?;
    require(
        !options.paper || options.robot_radius.unwrap_or(0.0) == 0.0,
        "the paper's protocol has a robot radius of 0; leave out one or the other",
    )?;
    require(
        options.rank_solver != RankSolver::Lp || cfg!(feature = "lp"),
        "this build has no LP solver; use the rank solver `cut`, or build with `--features lp`",
    )?;
    Lattice::around(&map.free, map.frame, options.tool_width)?;
    Ok(())
}

pub(crate) fn within(name: &str, value: f64, range: RangeInclusive<f64>) -> Result<(), PlanError> {
    require(
        range.contains(&value),
        &format!("the {name} is {value}; give a number from {} to {}", range.start(), range.end()),
    )
}

pub(crate) fn require(holds: bool, message: &str) -> Result<(), PlanError> {
    if holds { Ok(()) } else { Err(PlanError::Option(message.into())) }
}
