//! Plans the rest of a job, keeping what still holds of the old plan.

use std::borrow::Cow;
use std::f64::consts::PI;

use mlc_map::{Map, Point, Region};
use mlc_path::Plan;

use crate::progress::Progress;
use crate::remarks::remarked;
use crate::validate::require;
use crate::{Angle, Ending, Options, Outcome, PlanError, Planner, paper, robot, vehicle};

/// Replanning is urgent, so its effort is this share of what the options ask for.
const SHARE_OF_EFFORT: f64 = 0.04;

/// Plans from where the robots stand, over the floor of `map` that is still unswept, to where `old` ends.
///
/// `done` is the metres driven: one figure for all robots, or one for each, counted over all its
/// trips. `map` may have changed, and the keep-outs and the zone of `old` still apply. The robot
/// and the protocol are those of `old`. `options` give the search, the speeds and the monitor, and
/// may give another end or limit on trips; [`Options::of_plan`] is a good start. The new plan can
/// be replanned in turn.
///
/// The robots in [`Options::broken`] get no routes, and become keep-outs where they stand. The others keep their numbers.
///
/// # Errors
///
/// As for [`plan`](crate::plan()), and if `done` does not fit `old` or a robot can no longer get to its end.
pub fn replan(
    map: &Map,
    old: &Plan,
    done: &[f64],
    options: &Options,
) -> Result<Outcome, PlanError> {
    let map = old.restrict(map);
    let areas = old.areas();
    require(
        areas.len() <= 1 && (areas.is_empty() || !has_pieces(old)),
        "a plan of several areas, or of an area in pieces, cannot be replanned; plan one piece with a start in it and no --area, and replan that",
    )?;
    let area = areas.first().copied();
    let map = area.and_then(|number| old.map_of_area(&map, number)).unwrap_or(map);
    let planner = |options: &Options| replan_in_pool(&map, old, done, options);
    let mut outcome = rayon::scope(|_| remarked(&map, options, false, planner))?;
    outcome.plan.routes.iter_mut().for_each(|route| route.area = area);
    Ok(outcome)
}

/// Whether a robot has routes that are not joined end to start.
fn has_pieces(plan: &Plan) -> bool {
    plan.routes.windows(2).any(|pair| {
        let ends = pair[0].points.last().zip(pair[1].points.first());
        pair[0].robot == pair[1].robot
            && ends.is_some_and(|(a, b)| a.distance(*b) > mlc_path::SAFETY_TOLERANCE)
    })
}

/// `map` with a keep-out around each `broken` robot, which has this `radius`.
fn with_broken_robots<'a>(map: &'a Map, broken: &[(usize, Point)], radius: f64) -> Cow<'a, Map> {
    /// The polygon around a robot has this many sides, and reaches 2% beyond it at its corners.
    const SIDES: u32 = 16;
    let half_side = PI / f64::from(SIDES);
    let corner = |side: u32| {
        Point::from_angle(f64::from(2 * side + 1) * half_side) * (radius / half_side.cos())
    };
    let mut map = Cow::Borrowed(map);
    for &(_, place) in broken.iter().filter(|_| radius > 0.0) {
        let ring = (0..SIDES).map(|side| place + corner(side)).collect();
        map.to_mut().add_keep_out(&Region::from_windings(&[ring]));
    }
    map
}

fn replan_in_pool(
    map: &Map,
    old: &Plan,
    done: &[f64],
    options: &Options,
) -> Result<Outcome, PlanError> {
    let mut progress = Progress::new(old, done, options)?;
    let map = &with_broken_robots(map, &progress.broken, old.robot_radius);
    let mut options = Options {
        paper: old.paper,
        planner: Planner::Mlc,
        starts: progress.robots.iter().map(|robot| robot.start).collect(),
        robots: None,
        broken: Vec::new(),
        angle: if old.paper {
            old.grid_angle.map_or(Angle::Single, Angle::Fixed)
        } else {
            options.angle
        },
        ..options.for_robot_of(old)
    };
    // Unlike a first plan's, these trips may have a dock that is not their start.
    Options { max_route: None, ..options.clone() }.validate()?;
    let ending = std::mem::take(&mut options.ending);
    options.validate()?;

    require(
        options.max_route.is_none() || ending != Ending::Open,
        "trips of limited length need a dock; keep the old one, or give an end",
    )?;
    // A vehicle orders all its remaining passes anew, and that search is quick anyway.
    options.effort *= if options.is_vehicle() { 1.0 } else { SHARE_OF_EFFORT };

    for robot in &mut progress.robots {
        robot.end = match ending {
            Ending::Closed => robot.end,
            Ending::At(end) => Some(end),
            Ending::Open => None,
        };
    }
    let warnings: Vec<String> = (progress.broken.iter())
        .map(|(robot, at)| {
            format!(
                "robot {robot}, which pictures call Robot {}, is left standing at {at}",
                robot.saturating_add(1)
            )
        })
        .collect();
    let mut outcome = if old.paper {
        paper::replan(map, progress, &options)
    } else if options.is_vehicle() {
        vehicle::replan(map, old, progress, &options)
    } else {
        robot::replan(map, &progress, &options)
    }
    .map_err(|error| match error {
        PlanError::Misplaced { point, .. }
            if options.starts[1..].contains(&point) && map.allowed().contains(point) =>
        {
            PlanError::RobotCutOff(point)
        }
        error => error,
    })?;
    outcome.warnings.extend(warnings);
    Ok(outcome)
}
