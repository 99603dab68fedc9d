//! Chooses between territories and stretches, for the robots and for each robot's trips.

use mlc_fleet::Member;
use mlc_map::simplify;
use mlc_path::{Route, TurnPrice};

use super::Rework;
use super::cutting::Cutter;
use super::territories::Division;
use crate::{PlanError, TurnCost, tuning};

pub(super) struct Sharing<'a> {
    pub(super) cutter: Cutter<'a>,
    pub(super) rework: &'a dyn Rework,
}

impl Sharing<'_> {
    /// The routes in which `members` do the work of `tour`, with no segment too short to drive if `limit` leaves room for that.
    pub(super) fn drivable_routes(
        &self,
        tour: &Route,
        members: &[Member],
        limit: Option<f64>,
    ) -> Result<Vec<Route>, PlanError> {
        let drivable = |mut routes: Vec<Route>| {
            self.rework.remove_short_segments(&mut routes);
            let fits = |trips: &[Route]| {
                let first = members[trips[0].robot].used + trips[0].length();
                let longest = trips[1..].iter().map(Route::length).fold(first, f64::max);
                limit.is_none_or(|limit| longest <= limit)
            };
            routes.chunk_by(|a, b| a.robot == b.robot).all(fits).then_some(routes)
        };
        let routes = self.routes(tour, members, limit)?;
        if let Some(routes) = drivable(routes.clone()) {
            return Ok(routes);
        }
        // Lengthening a segment took a trip past its limit, so trips are cut again, with room to spare.
        let shorter = limit.map(|limit| limit - self.cutter.request.width());
        Ok(self.routes(tour, members, shorter).ok().and_then(drivable).unwrap_or(routes))
    }

    fn routes(
        &self,
        tour: &Route,
        members: &[Member],
        limit: Option<f64>,
    ) -> Result<Vec<Route>, PlanError> {
        if let [only] = members {
            return self.trips(tour, only, limit);
        }
        let Some(routes) = self.by_territories(tour, members, limit) else {
            return self.cutter.cut(tour, members, limit);
        };
        let dearest = self.dearest(&routes);
        let mean = self.cost(&routes) / members.len() as f64;
        // Robots of no size never wait, so for them the cheaper way wins.
        let may_wait = self.cutter.request.robot.radius > 0.0;
        if may_wait && dearest <= tuning::UNEVEN * mean {
            return Ok(routes);
        }
        let handicap = if may_wait { tuning::WAITING_ON_A_CUT_TOUR } else { 1.0 };
        match self.cutter.cut(tour, members, limit) {
            Ok(stretches) if handicap * self.dearest(&stretches) < dearest => Ok(stretches),
            _ => Ok(routes),
        }
    }

    /// `None` if there is too little work, or if the limit is too short for a robot's territory.
    fn by_territories(
        &self,
        tour: &Route,
        members: &[Member],
        limit: Option<f64>,
    ) -> Option<Vec<Route>> {
        let cost = |tour: &Route, member: &Member| {
            Some(self.cost(&self.cutter.cut(tour, &[*member], limit).ok()?))
        };
        let division =
            Division { request: self.cutter.request, rework: self.rework, members, cost: &cost };
        let mut routes = Vec::new();
        for (number, tour) in division.tours(tour, self.price())?.iter().enumerate() {
            for mut trip in self.trips(tour, &members[number], limit).ok()? {
                trip.robot = number;
                routes.push(trip);
            }
        }
        Some(routes)
    }

    /// The trips in which one robot does its `tour`. Cutting the tour may leave a last trip with little to
    /// do. One less may do if each trip gets a territory of its own, as the robots of a fleet do.
    fn trips(
        &self,
        tour: &Route,
        member: &Member,
        limit: Option<f64>,
    ) -> Result<Vec<Route>, PlanError> {
        let request = self.cutter.request;
        let mut trips = self.cutter.cut(tour, &[*member], limit)?;
        let Some(limit) = limit else { return Ok(trips) };
        if !self.rework.policy().refines || *member != Member::docked(member.start) {
            return Ok(trips);
        }
        for fewer in (2..trips.len()).rev().take(tuning::MOST_PACKINGS) {
            // Packing never saves more than a part of the way to and from the work.
            let hoped_for = tour.length().midpoint(trips.iter().map(Route::length).sum());
            if fewer > tuning::MOST_PACKED_TRIPS
                || hoped_for > fewer as f64 * limit
                || request.options.should_stop()
            {
                break;
            }
            let members = &vec![*member; fewer];
            let cost = &|trip: &Route, _: &Member| Some(trip.length());
            let division = Division { request, rework: self.rework, members, cost };
            let Some(packed) = division.tours(tour, TurnPrice::default()) else { break };
            if packed.iter().any(|trip| trip.length() > limit)
                || self.cost(&packed) > tuning::FEWER_TRIPS_WORTH * self.cost(&trips)
            {
                break;
            }
            trips = packed;
        }
        Ok(trips)
    }

    /// Work is evened out by time, unless the user has said what a turn is worth.
    fn price(&self) -> TurnPrice {
        let request = self.cutter.request;
        match request.options.turn_cost {
            Some(TurnCost::Metres(_)) => self.rework.policy().price,
            _ => TurnPrice::of_time(&request.robot.drive),
        }
    }

    fn cost(&self, routes: &[Route]) -> f64 {
        let least_bend = tuning::LEAST_BEND * self.cutter.request.width();
        let smooth = |route: &Route| Route::new(simplify(&route.points, least_bend), route.closed);
        routes.iter().map(|route| self.price().of_route(&smooth(route))).sum()
    }

    /// The cost of the busiest robot's routes.
    fn dearest(&self, routes: &[Route]) -> f64 {
        routes.chunk_by(|a, b| a.robot == b.robot).map(|trips| self.cost(trips)).fold(0.0, f64::max)
    }
}
