//! Plans the rest of a job, keeping what still holds of the old plan.

use mlc_map::{Map, Point};
use mlc_path::Plan;

use crate::draft::Draft;
use crate::ends::Ends;
use crate::progress::Progress;
use crate::remarks::remarked;
use crate::repair::repair;
use crate::space::{Restrictions, Space};
use crate::tracking::{self, Attempt};
use crate::validate::require;
use crate::{Angle, Ending, Options, Outcome, PlanError, Planner, Stage, fleet};

/// Replanning is urgent, so it does this share of a first plan's search at each turn.
const HASTE: f64 = 0.04;

/// Plans from where the robots stand, over the floor of `map` that is still unswept, to where `old` ends.
///
/// `done` is the metres driven: one figure for all robots, or one for each, counted over all its
/// trips. `map` may have changed, and the keep-outs and the zone of `old` still apply. The robot
/// and the protocol are those of `old`. `options` give the search, the speeds and the monitor, and
/// may give another end or limit on trips; [`Options::of_plan`] is a good start. The new plan can
/// be replanned in turn.
pub fn replan(
    map: &Map,
    old: &Plan,
    done: &[f64],
    options: &Options,
) -> Result<Outcome, PlanError> {
    let map = old.restrict(map);
    rayon::scope(|_| {
        remarked(&map, options, |options| replan_in_pool(map.clone(), old, done, options))
    })
}

fn replan_in_pool(
    map: Map,
    old: &Plan,
    done: &[f64],
    options: &Options,
) -> Result<Outcome, PlanError> {
    let mut progress = Progress::new(old, done, options.ending)?;
    let mut options = Options {
        paper: old.paper,
        planner: Planner::Mlc,
        starts: progress.robots.iter().map(|robot| robot.start).collect(),
        robots: None,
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
    options.effort *= HASTE;

    for robot in &mut progress.robots {
        robot.end = match ending {
            Ending::Closed => robot.end,
            Ending::At(end) => Some(end),
            Ending::Open => None,
        };
    }
    tracking::finish(&map, &options, |restrictions, options| {
        attempt(&map, progress.clone(), restrictions, options)
    })
}

fn attempt(
    map: &Map,
    mut progress: Progress,
    restrictions: &Restrictions,
    options: &Options,
) -> Result<Attempt, PlanError> {
    options.enter(Stage::Space);
    let ends: Vec<Point> = progress.robots.iter().filter_map(|robot| robot.end).collect();
    let mut space = Space::new(map, &ends, restrictions, options)?;
    for (number, robot) in progress.robots.iter_mut().enumerate() {
        robot.start = space.starts[number];
        // Under the paper's protocol the space has several parts, so a safe end may still be cut off.
        let reached = |end| {
            let safe = space.make_safe("end", end).ok();
            safe.filter(|&safe| space.navigator.path(robot.start, safe).is_some())
                .ok_or(PlanError::EndCutOff(end))
        };
        robot.end = robot.end.map(reached).transpose()?;
    }
    let ends = match progress.robots[..] {
        [robot] => {
            Ends { start: Some(robot.start), ending: robot.end.map_or(Ending::Open, Ending::At) }
        }
        _ => Ends::default(),
    };

    let floor = space.take_floor(map, options)?;

    options.enter(Stage::Ranks);
    let grid = space.grid.as_ref().map(|grid| grid.without(&progress.swept));
    let Draft { route, report, stages, .. } = match &grid {
        Some(grid) => grid.draft(&space, ends, options)?,
        None => repair(map, &space, &floor, &progress, ends, options)?,
    };
    let mut plan = space.verified(
        map,
        fleet::share(route, &progress.robots, &space, grid.is_none().then_some(&floor), options)?,
        report,
        options,
    )?;
    plan.driven = progress.swept;
    if let Some(grid) = grid {
        grid.verify_and_mark(&mut plan.routes)?;
    }
    Ok(Attempt { plan, space, floor, stages })
}
