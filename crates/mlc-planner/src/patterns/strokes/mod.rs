//! Strokes, for a disc that turns on the spot: loops along the walls and ranks between them,
//! joined into one tour, refined and polished.

mod effort;
mod fillings;
mod floor_task;
mod fresh;
mod polishing;
mod repair;
mod travel;

use mlc_coverage::Floor;
use mlc_map::Region;
use mlc_path::{Plan, Route};
use mlc_strokes::Filling;

use super::Sweeper;
use crate::fleet::{Rework, Work};
use crate::ground::{Restrictions, Room, Space};
use crate::request::Request;
use crate::tour::{Draft, Focus, Policy};
use crate::{PlanError, Stage};

pub(crate) struct StrokePattern<'a> {
    request: &'a Request<'a>,
    room: Room,
    /// The ranks of a floor that is made of whole cells, and so needs no loops along its walls.
    exact: Option<Filling>,
}

impl<'a> StrokePattern<'a> {
    pub(crate) fn new(
        request: &'a Request,
        restrictions: &Restrictions,
    ) -> Result<Self, PlanError> {
        let exact =
            |config_space: &Region, floor: &Floor| fillings::exact(config_space, floor, request);
        let (room, exact) = Room::find(request, restrictions, exact)?;
        Ok(Self { request, room, exact: exact? })
    }
}

impl Sweeper for StrokePattern<'_> {
    fn space(&self) -> &Space {
        &self.room.space
    }

    fn floor(&self) -> &Floor {
        self.room.floor()
    }

    fn draft(&self) -> Result<Draft, PlanError> {
        self.request.options.enter(Stage::Ranks);
        if self.request.history.is_empty() {
            fresh::draft(&self.room, self.exact.as_ref(), self.request)
        } else {
            repair::draft(&self.room, self.request)
        }
    }

    fn rework(&self) -> Option<&dyn Rework> {
        Some(self)
    }

    fn mark_travel(&self, routes: &mut [Route]) -> Result<(), PlanError> {
        floor_task::swath_index(self.floor(), self.request).mark_travel(routes);
        Ok(())
    }

    fn sweep_more(&self, plan: &mut Plan, missed: &Region) -> bool {
        travel::sweep_more(plan, missed, self.request.options.min_coverage, self.floor())
    }
}

impl Rework for StrokePattern<'_> {
    fn policy(&self) -> Policy {
        effort::policy(&self.request.options)
    }

    fn work(&self, tour: &Route) -> Work<'_> {
        let mut marked = [tour.clone()];
        floor_task::swath_index(&self.room.workable, self.request).mark_travel(&mut marked);
        let mut work = Work::new(floor_task::course(&self.room.space, self.request));
        for (points, sweeps) in marked[0].stretches() {
            if sweeps {
                work.add_sweep(points);
            } else {
                for ends in points.windows(2) {
                    work.add_travel(ends[0], ends[1]);
                }
            }
        }
        work
    }

    fn polish(&self, routes: &mut [Route], focus: Focus) {
        polishing::polish_together(routes, focus, &self.room, self.request);
    }

    fn remove_short_segments(&self, routes: &mut [Route]) {
        polishing::remove_short_segments(routes, &self.room, self.request);
    }
}
