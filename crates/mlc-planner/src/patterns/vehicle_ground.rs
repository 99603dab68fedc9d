//! What the two patterns for vehicles share: the ground in the terms of a roadmap, and the robots' errands on it.

use mlc_coverage::unswept;
use mlc_itinerary::{Dock, DriveError, Errand};
use mlc_map::{Point, Region, segments};
use mlc_roadmap::Vehicle;
use mlc_transit::Walls;

use crate::error::require;
use crate::ground::{Restrictions, Room, vehicle};
use crate::request::Request;
use crate::tour::Ends;
use crate::{Ending, Options, PlanError, tuning};

/// The most lanes across a map. Past this, planning would take many minutes.
const MOST_LANES: f64 = 20_000.0;

pub(super) struct VehicleGround<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) room: Room,
    /// The metres that a controller needs from the walls, on top of the margin.
    spare: f64,
    /// Whether robots keep away from each other's docks.
    pub(super) spares_docks: bool,
}

impl<'a> VehicleGround<'a> {
    pub(super) fn new(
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
        Ok(Self { request, room, spare, spares_docks: restrictions.spares_docks })
    }

    pub(super) fn vehicle(&self) -> Vehicle<'_> {
        vehicle(self.request, &self.room.space.walls, self.spare)
    }

    /// The connected ground that the robot is on, and the part of it in the zone, if there is one.
    pub(super) fn surroundings_and_zone(&self) -> (Region, Option<Region>) {
        let space = &self.room.space;
        let inside = space.config_space.rings()[0][0];
        let parts = space.allowed.parts().into_iter();
        let surroundings = Region::from_parts(parts.filter(|part| part.contains(inside)));
        let zone = self.request.map.zone.as_ref().map(|zone| surroundings.intersection(zone));
        (surroundings, zone)
    }

    /// The floor that is still to be swept.
    pub(super) fn unswept(&self) -> Region {
        let Request { robot, history, .. } = self.request;
        let walls = Some(&*self.room.space.walls);
        unswept(self.room.floor().coverable(), robot.tool, walls, segments(&history.finished))
    }

    /// The errand of each robot.
    pub(super) fn errands(&self) -> Vec<Errand> {
        let mut errands = Vec::new();
        for (index, &ends) in self.room.space.ends.iter().enumerate() {
            let mut errand = self.errand(ends);
            errand.max_route = self.request.options.max_route;
            errand.used = self.request.history.used(index);
            errands.push(errand);
        }
        errands
    }

    /// The errand of one tour between these `ends`.
    pub(super) fn errand(&self, ends: Ends) -> Errand {
        // A robot that pivots anywhere is turned to its headings afterwards.
        let minds_heading = !self.request.robot.pivots_anywhere();
        let dock = |at: Point, heading: Option<f64>| Dock {
            at,
            heading: heading.filter(|_| minds_heading),
        };
        let mut errand = Errand::default();
        errand.start = ends.start.map(|at| dock(at, ends.start_heading));
        errand.end = ends.ending.point().map(|at| dock(at, ends.end_heading));
        errand.is_open = ends.ending == Ending::Open;
        errand
    }

    pub(super) fn explained(&self, error: DriveError) -> PlanError {
        match error {
            DriveError::LimitTooShort(least) => {
                let limit = self.request.options.max_route.unwrap_or(0.0);
                PlanError::RouteLimit { limit, least: least.ceil() }
            }
            DriveError::EndCutOff
                if self.room.space.ends.iter().all(|ends| ends.ending == Ending::Closed) =>
            {
                PlanError::no_room(
                    "the vehicle can leave its start, but cannot get back to it (an open route need not)",
                )
            }
            error => PlanError::no_room(error),
        }
    }
}

/// How many times its usual worth floor has. The less of it may be missed, the more.
pub(super) fn care(options: &Options) -> f64 {
    let care = tuning::USUAL_MISSABLE_SHARE / (1.0 - options.min_coverage);
    care.clamp(1.0 / tuning::MOST_CHANGE_OF_WORTH, tuning::MOST_CHANGE_OF_WORTH)
}

/// Tells of the docks at which a robot ends facing another way than it should.
pub(super) fn heading_warnings(docks: &[Point]) -> Vec<String> {
    let warning = |dock: &Point| {
        format!(
            "the robot cannot arrive at {dock} in the heading that it should have there, and ends facing another way; give it room behind that pose"
        )
    };
    docks.iter().map(warning).collect()
}
