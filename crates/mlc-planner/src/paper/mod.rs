//! The paper's protocol: a point robot through the centres of a grid along the map's axes.

mod centres;
mod grid;
mod sharing;
mod tour;
mod visits;

use std::sync::Arc;

use mlc_map::{Map, Point};
use mlc_path::Route;
use mlc_transit::{Navigator, Walls};

use crate::draft::Draft;
use crate::progress::Progress;
use crate::space::{self, Space, floor_of, nearest_on_outline};
use crate::{Angle, Options, Outcome, PlanError, Planner, Stage, fleet};
use grid::Grid;

pub(crate) fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    let options = &Options { robot_radius: Some(0.0), ..options.clone() };
    let (space, grid) = lay_grid(map, &[], options)?;
    options.enter(Stage::Ranks);
    let draft = grid.draft(&space, fleet::tour_ends(&space, options), options)?;
    let robots = fleet::robots(&draft.route, &space, options);
    let routes = grid.share(&draft.route, &robots, &space, options)?;
    finish(map, space, &grid, draft, routes, Vec::new(), options)
}

pub(crate) fn replan(
    map: &Map,
    mut progress: Progress,
    options: &Options,
) -> Result<Outcome, PlanError> {
    let options = &Options { robot_radius: Some(0.0), ..options.clone() };
    let ends: Vec<Point> = progress.robots.iter().filter_map(|robot| robot.end).collect();
    let (mut space, grid) = lay_grid(map, &ends, options)?;
    let ends = progress.place_robots(&mut space)?;
    options.enter(Stage::Ranks);
    let grid = grid.without(&progress.swept);
    let draft = grid.draft(&space, ends, options)?;
    let mut routes = grid.share(&draft.route, &progress.robots, &space, options)?;
    progress.restore_numbers(&mut routes);
    finish(map, space, &grid, draft, routes, progress.swept, options)
}

/// The free space, which may have several parts, and its cells. Robots also have to get to `ends`.
fn lay_grid(map: &Map, ends: &[Point], options: &Options) -> Result<(Space, Grid), PlanError> {
    options.enter(Stage::Space);
    let allowed = space::allowed(map, options)?;
    // The outline of pixels is exact. Other polygons are eroded by a hair, to close the gaps that rounding opens.
    let is_exact = map.resolution.is_some() && map.keep_out.is_empty();
    let config_space =
        if is_exact { allowed.clone() } else { space::eroded(&allowed, map.frame, 0.0) };
    if config_space.is_empty() {
        return Err(PlanError::RobotDoesNotFit(0.0));
    }
    let grid = Grid::new(map, &config_space, options)?;
    let navigator = || {
        if options.planner == Planner::Bcd {
            return Navigator::new(&config_space);
        }
        // A point outside is moved to the nearest wall, which must stay where it is.
        let asked =
            options.starts_on(map).into_iter().chain(ends.iter().copied()).chain(options.end());
        let feet = asked.clone().filter_map(|point| nearest_on_outline(&config_space, point));
        Navigator::between(
            &config_space,
            &grid.centres().chain(asked).chain(feet).collect::<Vec<_>>(),
        )
    };
    let (navigator, walls) = rayon::join(navigator, || Walls::new(&allowed));
    let space = Space::new(
        allowed,
        config_space,
        0.0,
        navigator.map_err(PlanError::internal)?,
        Arc::new(walls),
    );
    Ok((space.with_ends(map, options)?, grid))
}

/// Verifies the `routes` that the draft was shared into, and measures them. `driven` is what was swept before.
fn finish(
    map: &Map,
    mut space: Space,
    grid: &Grid,
    draft: Draft,
    routes: Vec<Route>,
    driven: Vec<Vec<Point>>,
    options: &Options,
) -> Result<Outcome, PlanError> {
    let mut plan = space.verified(map, routes, draft.report, options)?;
    (plan.paper, plan.driven) = (true, driven);
    if let Angle::Fixed(angle) = options.angle {
        plan.grid_angle = Some(angle);
    }
    if options.planner != Planner::Bcd {
        grid.verify_and_mark(&mut plan.routes)?;
    }

    fleet::keep_apart(&mut plan, &mut space, options, &|_| Vec::new())?;

    // The paper's planners do not need the floor, so finding it is part of measuring.
    options.enter(Stage::Measure);
    let floor =
        floor_of(&space.allowed, &grid.room(&space.config_space), 0.0, options.tool_width, map);
    if floor.coverable().is_empty() {
        return Err(PlanError::OutOfReach);
    }
    let missed = floor.measure(&mut plan);
    Ok(Outcome::new(plan, floor, missed, space.warnings, draft.stages))
}
