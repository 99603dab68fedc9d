//! Laps and passes, linked on a roadmap: for stripes, and for any robot to which the direction of travel matters.

mod ways;

use std::panic::AssertUnwindSafe;

use mlc_coverage::{Floor, unswept};
use mlc_map::{Region, segments};
use mlc_path::{Pattern, Route, figures};
use mlc_roadmap::Vehicle;
use mlc_stripes::{Direction, Dock, Field, Phase, StripesError};
use mlc_transit::Walls;

use super::Sweeper;
use crate::error::require;
use crate::ground::{Restrictions, Room, Space, vehicle};
use crate::request::Request;
use crate::sweep::Sweep;
use crate::tour::Draft;
use crate::{Angle, Ending, Options, PlanError, Stage, tuning};

/// The most lanes across a map. Past this, planning would take many minutes.
const MOST_LANES: f64 = 20_000.0;

pub(crate) struct StripePattern<'a> {
    request: &'a Request<'a>,
    room: Room,
    /// The metres that a controller needs from the walls, on top of the margin.
    spare: f64,
}

impl<'a> StripePattern<'a> {
    pub(crate) fn new(
        request: &'a Request,
        restrictions: &Restrictions,
    ) -> Result<Self, PlanError> {
        let free = &request.map.free;
        let size = free.bounds().size();
        require(
            free.is_empty() || size.x.max(size.y) / request.pass().width <= MOST_LANES,
            &format!(
                "the map is more than the limit of {MOST_LANES} lanes across for a vehicle; split it, or check its scale"
            ),
        )?;
        // Starts and ends keep enough clearance for the chords that stand for arcs.
        let no_walls = Walls::new(&Region::default());
        let point =
            Vehicle::disc(&no_walls, 0.0).with_turn_radius(request.robot.turn_radius, false);
        let spare = restrictions.extra_clearance + restrictions.retreat;
        let mut restrictions = restrictions.clone();
        restrictions.extra_clearance += point.half_width(1.0);
        let (room, ()) = Room::find(request, &restrictions, |_, _| ())?;
        Ok(Self { request, room, spare })
    }

    /// The connected ground that the robot is on, in the zone or not.
    fn surroundings(&self) -> Region {
        let space = &self.room.space;
        let inside = space.config_space.rings()[0][0];
        Region::from_parts(space.allowed.parts().into_iter().filter(|part| part.contains(inside)))
    }

    fn field<'f>(&'f self, ground: &'f Region, vehicle: &'f Vehicle) -> Field<'f> {
        let Request { robot, options, history, .. } = self.request;
        let space = &self.room.space;
        let mut field = Field::new(ground, &space.walls, vehicle, robot.tool);
        field.old_passes = &history.passes;
        field.overlap = options.overlap;
        field.is_striped = options.pattern == Pattern::Stripes;
        field.laps = options.laps;
        field.laps_first = options.laps_first;
        field.direction = direction(options);
        field.floor_worth = floor_worth(options);
        field.effort = options.effort;
        field.seed = options.seed;

        let ends = space.tour_ends();
        field.start = ends.start.map(|at| Dock { at, heading: ends.start_heading });
        field.end = ends.ending.point();
        field.is_open = ends.ending == Ending::Open;
        // A fleet's trips are cut after its tour is shared.
        if space.ends.len() == 1 {
            field.max_route = options.max_route;
            field.used = history.used(0);
        }
        field
    }
}

impl Sweeper for StripePattern<'_> {
    fn space(&self) -> &Space {
        &self.room.space
    }

    fn floor(&self) -> &Floor {
        self.room.floor()
    }

    fn draft(&self) -> Result<Draft, PlanError> {
        let Request { map, robot, options, history, .. } = self.request;
        options.enter(Stage::Ranks);
        let vehicle = vehicle(self.request, &self.room.space.walls, self.spare);
        let surroundings = self.surroundings();
        let zone = map.zone.as_ref().map(|zone| surroundings.intersection(zone));
        let walls = Some(&*self.room.space.walls);
        let unswept =
            unswept(self.floor().coverable(), robot.tool, walls, segments(&history.finished));

        let mut field = self.field(zone.as_ref().unwrap_or(&surroundings), &vehicle);
        field.floor = &unswept;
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
        let worked = match (mlc_stripes::plan(&field), &history.robots[..]) {
            (Ok(worked), _) if !worked.routes.is_empty() => worked,
            // A fleet that is under way may have nothing left but the way home.
            (Ok(_) | Err(StripesError::NoRoom), [first, _, ..]) => {
                return Ok(Draft::of_tour(Route::new(
                    vec![self.room.space.ends[0].start.unwrap_or(first.at)],
                    true,
                )));
            }
            (Err(StripesError::LimitTooShort(least)), _) => {
                let limit = options.max_route.unwrap_or(0.0);
                return Err(PlanError::RouteLimit { limit, least: least.ceil() });
            }
            (Ok(_), _) => return Err(PlanError::no_room(StripesError::NoRoom)),
            (Err(error), _) => return Err(PlanError::no_room(error)),
        };

        let mut draft =
            Draft { routes: worked.routes, laps: Some(worked.laps), ..Draft::default() };
        draft.is_cut = field.max_route.is_some();
        draft.sweeps.extend(worked.sweeps.into_iter().map(|(kind, points)| Sweep { kind, points }));
        draft.links_sweep = !field.is_striped;
        draft.report.ranks = worked.passes;
        if field.is_striped && self.room.space.ends.len() > 1 {
            draft.ways = ways::along_lanes(
                &draft,
                &history.passes,
                self.request.pass().width,
                &self.room.space,
            );
        }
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
    let of_target = tuning::USUAL_MISSABLE_SHARE / (1.0 - options.min_coverage);
    let most = tuning::MOST_CHANGE_OF_WORTH;
    Field::FLOOR_WORTH * of_work * of_target.clamp(1.0 / most, most)
}
