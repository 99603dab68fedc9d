//! The paper's protocol: a point robot through the centres of a grid along the map's axes.

mod centres;
mod grid;
mod tour;
mod visits;

use std::sync::{Arc, OnceLock};

use mlc_coverage::Floor;
use mlc_map::{Point, Region};
use mlc_path::Route;
use mlc_tour::Course;
use mlc_transit::{Navigator, Walls};

use super::Sweeper;
use crate::fleet::{Rework, Work};
use crate::ground::{self, Space, floor_of, nearest_on_outline};
use crate::request::Request;
use crate::tour::{Draft, Policy};
use crate::{PlanError, Planner, Stage, tuning};
use grid::Grid;

pub(crate) struct CellPattern<'a> {
    request: &'a Request<'a>,
    /// The free space, which may have several parts.
    space: Space,
    /// The cells that are still to be visited.
    grid: Grid,
    /// The paper's planners do not need the floor, so it is found only when the plan is measured.
    floor: OnceLock<Floor>,
}

impl<'a> CellPattern<'a> {
    pub(crate) fn new(request: &'a Request) -> Result<Self, PlanError> {
        let map = request.map;
        request.options.enter(Stage::Space);
        let allowed = ground::allowed(request)?;
        // The outline of pixels is exact. Other polygons are eroded by a hair, to close the gaps that rounding opens.
        let config_space = if map.resolution.is_some() && map.keep_out.is_empty() {
            allowed.clone()
        } else {
            ground::eroded(&allowed, map.frame, 0.0, tuning::CORNER_TOLERANCE)
        };
        if config_space.is_empty() {
            return Err(PlanError::RobotDoesNotFit(0.0));
        }
        let mut grid = Grid::new(&config_space, request)?;
        let (navigator, walls) =
            rayon::join(|| navigator(&config_space, &grid, request), || Walls::new(&allowed));
        let space = Space::new(allowed, config_space, 0.0, navigator?, Arc::new(walls), request)?;
        if !request.history.is_empty() {
            grid = grid.without(&request.history.swept);
        }
        Ok(Self { request, space, grid, floor: OnceLock::new() })
    }

    /// The baseline `bcd` sweeps the polygon, and knows nothing of the cells.
    fn visits_cells(&self) -> bool {
        self.request.options.planner != Planner::Bcd
    }
}

/// Shortest paths among the centres of the cells, the starts and the ends.
fn navigator(
    config_space: &Region,
    grid: &Grid,
    request: &Request,
) -> Result<Navigator, PlanError> {
    if request.options.planner == Planner::Bcd {
        return Navigator::new(config_space).map_err(PlanError::internal);
    }
    let mut asked = request.starts();
    asked.extend(request.history.robots.iter().filter_map(|robot| robot.end));
    asked.extend(request.options.end());
    // A point outside is moved to the nearest wall, which must stay where it is.
    let feet = asked.iter().filter_map(|&point| nearest_on_outline(config_space, point));
    let points: Vec<Point> = grid.centres().chain(asked.iter().copied()).chain(feet).collect();
    Navigator::between(config_space, &points).map_err(PlanError::internal)
}

impl Sweeper for CellPattern<'_> {
    fn space(&self) -> &Space {
        &self.space
    }

    fn floor(&self) -> &Floor {
        self.floor.get_or_init(|| {
            let room = self.grid.room(&self.space.config_space);
            floor_of(&self.space.allowed, &room, 0.0, self.request.width(), self.request.map)
        })
    }

    fn draft(&self) -> Result<Draft, PlanError> {
        let Self { request, space, grid, .. } = self;
        request.options.enter(Stage::Ranks);
        let mut places =
            space.ends.iter().flat_map(|ends| [ends.start, ends.ending.point()]).flatten();
        if places.any(|place| space.navigator.path(place, grid.inside).is_none()) {
            return Err(PlanError::OutOfReach);
        }
        if self.visits_cells() {
            return tour::through_cells(grid, space, request);
        }
        let room = grid.room(&space.config_space);
        let tour =
            mlc_bcd::sweep(&room, &space.navigator, request.pass().width, request.options.seed)
                .map_err(PlanError::baseline)?;
        Draft::of_zigzags(tour, space.tour_ends(), &space.navigator, request.width())
    }

    fn rework(&self) -> Option<&dyn Rework> {
        if self.visits_cells() { Some(self) } else { None }
    }

    fn mark_travel(&self, routes: &mut [Route]) -> Result<(), PlanError> {
        if self.visits_cells() { visits::verify_and_mark(&self.grid, routes) } else { Ok(()) }
    }
}

impl Rework for CellPattern<'_> {
    fn policy(&self) -> Policy {
        tour::policy(&self.request.options)
    }

    fn work(&self, tour: &Route) -> Work<'_> {
        visits::in_order(&self.grid, tour, Course::new(&self.space.navigator, self.request.pass()))
    }
}
