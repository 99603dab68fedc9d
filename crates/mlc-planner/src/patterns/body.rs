//! Laps along the walls and the disc's ranks between them, for a robot to which the direction of travel matters.

use mlc_bodies::{BodyError, BodyTask, Phase};
use mlc_coverage::Floor;
use mlc_itinerary::DriveError;
use mlc_path::TurnPrice;

use super::Sweeper;
use super::vehicle_ground::{VehicleGround, care, heading_warnings};
use crate::ground::{Restrictions, Space};
use crate::request::Request;
use crate::sweep::Sweep;
use crate::tour::Draft;
use crate::{PlanError, Stage, tuning};

pub(crate) struct BodyPattern<'a>(VehicleGround<'a>);

impl<'a> BodyPattern<'a> {
    pub(crate) fn new(
        request: &'a Request,
        restrictions: &Restrictions,
    ) -> Result<Self, PlanError> {
        VehicleGround::new(request, restrictions).map(Self)
    }
}

impl Sweeper for BodyPattern<'_> {
    fn space(&self) -> &Space {
        &self.0.room.space
    }

    fn floor(&self) -> &Floor {
        self.0.room.floor()
    }

    fn draft(&self) -> Result<Draft, PlanError> {
        let Request { robot, options, .. } = self.0.request;
        options.enter(Stage::Ranks);
        let price = options.price(TurnPrice::per_quarter_turn);
        // Half the price of a quarter turn is for turning at all. The bend that ends one curve and the bend that begins
        // the next are one turn, so each pays half of that.
        let half = price.of_quarter_turn() / 2.0;
        let vehicle = self.0.vehicle().with_bend_cost(half / 2.0);
        let vehicle =
            vehicle.with_reversing_costs(price.of_quarter_turn(), tuning::BODY_REVERSE_COST);
        let (surroundings, zone) = self.0.surroundings_and_zone();
        let (floor, errands) = (self.0.unswept(), self.0.errands());
        let Space { config_space, navigator, .. } = self.space();

        let mut task =
            BodyTask::new(&surroundings, config_space, navigator, &vehicle, robot.tool, &errands);
        task.ground = zone.as_ref().unwrap_or(&surroundings);
        task.floor = &floor;
        task.overlap = options.overlap;
        task.angle = options.angle;
        task.price = price;
        task.drive = robot.drive;
        task.ways_on = &self.0.request.history.ways_on;
        task.care = care(options);
        if self.0.spares_docks {
            task.dock_radius = 2.0 * (robot.outer_radius() + robot.margin);
        }
        task.effort = options.effort;
        task.seed = options.seed;
        let should_stop = || options.should_stop();
        let enter = |phase| {
            options.enter(if phase == Phase::Joining { Stage::Tour } else { Stage::Refine })
        };
        task.should_stop = &should_stop;
        task.enter = &enter;

        let driven = mlc_bodies::plan(&task).map_err(|error| match error {
            BodyError::Drive(error) => self.0.explained(error),
            BodyError::Grid(error) => error.into(),
            error => PlanError::internal(error),
        })?;
        // Only a job that is under way may have nothing left to sweep.
        if driven.routes.is_empty()
            || (driven.sweeps.is_empty() && self.0.request.history.is_empty())
        {
            return Err(PlanError::no_room(DriveError::NoRoom));
        }
        let mut draft =
            Draft { routes: driven.routes, is_shared: true, links_sweep: true, ..Draft::default() };
        draft.sweeps.extend(driven.sweeps.into_iter().map(|(kind, points)| Sweep { kind, points }));
        draft.report.ranks = driven.passes;
        draft.warnings = heading_warnings(&driven.turned_at);
        Ok(draft)
    }
}
