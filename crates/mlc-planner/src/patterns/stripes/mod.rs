//! Whole laps and parallel passes, linked on a roadmap.

mod ways;

use std::panic::AssertUnwindSafe;

use mlc_coverage::Floor;
use mlc_map::Region;
use mlc_path::{Pattern, Route, figures};
use mlc_roadmap::Vehicle;
use mlc_stripes::{Direction, Field, Phase, StripesError};

use super::Sweeper;
use super::vehicle_ground::{VehicleGround, care, heading_warnings};
use crate::ground::{Restrictions, Space};
use crate::request::Request;
use crate::sweep::Sweep;
use crate::tour::Draft;
use crate::{Angle, Options, PlanError, Stage, tuning};

pub(crate) struct StripePattern<'a>(VehicleGround<'a>);

impl<'a> StripePattern<'a> {
    pub(crate) fn new(
        request: &'a Request,
        restrictions: &Restrictions,
    ) -> Result<Self, PlanError> {
        VehicleGround::new(request, restrictions).map(Self)
    }

    fn field<'f>(&'f self, ground: &'f Region, vehicle: &'f Vehicle) -> Field<'f> {
        let Request { robot, options, history, .. } = self.0.request;
        let mut field = Field::new(ground, &self.space().walls, vehicle, robot.tool);
        field.old_passes = &history.passes;
        field.overlap = options.overlap;
        field.is_striped = options.pattern == Pattern::Stripes;
        field.laps = options.laps;
        field.laps_first = options.laps_first;
        field.direction = direction(options);
        field.floor_worth = floor_worth(options);
        field.effort = options.effort;
        field.seed = options.seed;
        field
    }
}

impl Sweeper for StripePattern<'_> {
    fn space(&self) -> &Space {
        &self.0.room.space
    }

    fn floor(&self) -> &Floor {
        self.0.room.floor()
    }

    fn draft(&self) -> Result<Draft, PlanError> {
        let request = self.0.request;
        let Request { robot, options, history, .. } = request;
        let space = self.space();
        options.enter(Stage::Ranks);
        let vehicle = self.0.vehicle();
        let (surroundings, zone) = self.0.surroundings_and_zone();
        let unswept = self.0.unswept();
        // Robots that pivot anywhere can join a tour at any point, so theirs is shared afterwards, which evens out their work better.
        let is_shared = space.ends.len() == 1 || !robot.pivots_anywhere();
        let errands =
            if is_shared { self.0.errands() } else { vec![self.0.errand(space.tour_ends())] };

        let mut field = self.field(zone.as_ref().unwrap_or(&surroundings), &vehicle);
        field.floor = &unswept;
        field.errands = &errands;
        // A panic in the monitor ends the plan, so nothing sees what it leaves half done.
        let watched = AssertUnwindSafe(options);
        let should_stop = || watched.should_stop();
        let enter = |phase| {
            watched.enter(if phase == Phase::Linking { Stage::Tour } else { Stage::Refine })
        };
        field.should_stop = &should_stop;
        field.enter = &enter;
        if zone.is_some() {
            field.surroundings = Some(&surroundings);
        }
        let worked = match (mlc_stripes::plan(&field), history.robots.first()) {
            (Ok(worked), _) if !worked.routes.is_empty() => worked,
            // A fleet that is under way may have nothing left but the way home.
            (Ok(_) | Err(StripesError::NoRoom), Some(first)) if !is_shared => {
                let at = space.ends[0].start.unwrap_or(first.at);
                return Ok(Draft::of_tour(Route::new(vec![at], true)));
            }
            (Ok(_), _) => return Err(PlanError::no_room(StripesError::NoRoom)),
            (Err(error), _) => return Err(self.0.explained(error)),
        };

        let mut draft =
            Draft { routes: worked.routes, is_shared, laps: Some(worked.laps), ..Draft::default() };
        draft.sweeps.extend(worked.sweeps.into_iter().map(|(kind, points)| Sweep { kind, points }));
        draft.links_sweep = !field.is_striped;
        draft.report.ranks = worked.passes;
        if field.is_striped && !is_shared {
            draft.ways = ways::along_lanes(&draft, &history.passes, request.pass().width, space);
        }
        draft.warnings = heading_warnings(&worked.turned_at);
        if worked.crossing > robot.tool.width {
            draft.warnings.push(format!(
                "links cross the stripes for about {}, where {} laps leave no other way; more laps give room to turn",
                figures::length(worked.crossing), worked.laps
            ));
        }
        Ok(draft)
    }
}

fn direction(options: &Options) -> Direction {
    match (options.ab_line, options.angle) {
        (Some([a, b]), _) => Direction::Fixed((b - a).angle(), Some(a)),
        (None, Angle::Fixed(angle)) => Direction::Fixed(angle, None),
        (None, Angle::Single) => Direction::Single,
        (None, _) => Direction::Mixed,
    }
}

/// Floor is worth more where misses are noticed, and the less of it may be missed.
fn floor_worth(options: &Options) -> f64 {
    let is_field_work = options.pattern == Pattern::Stripes && options.turn_radius > 0.0;
    let of_work = if is_field_work { 1.0 } else { tuning::FINE_WORK_WORTH };
    Field::FLOOR_WORTH * of_work * care(options)
}
