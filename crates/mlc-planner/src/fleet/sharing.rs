//! Chooses how a tour is shared among robots and trips.

use mlc_fleet::Robot;
use mlc_map::{Point, simplify};
use mlc_path::{Route, TurnPrice};

use super::territories::{self, Balance};
use super::{Work, cut};
use crate::space::Space;
use crate::touring::Policy;
use crate::{Options, PlanError, TurnCost};

/// If the dearest territory costs this many times the mean, some robot is too far from the work to help.
/// Cutting the tour is then tried too, which can leave a robot idle.
const UNEVEN: f64 = 1.15;
/// A cut tour has to be cheaper by this factor, since its robots will wait for each other more.
const WAITING_ON_A_CUT_TOUR: f64 = 1.05;
/// A trip less is worth this many times the cost of driving.
const FEWER_TRIPS_WORTH: f64 = 1.03;
/// Packing is tried this many times, each for one trip less, and only for up to so many trips.
const MOST_PACKINGS: usize = 3;
const MOST_PACKED_TRIPS: usize = 50;
/// Costs are estimated without bends smaller than this share of the tool's width, which polishing removes.
const LEAST_BEND: f64 = 0.02;

/// The points near which a route may be changed.
pub(crate) type Focus<'a> = &'a (dyn Fn(Point) -> bool + Sync);

/// What a pipeline gives for sharing out its tours.
pub(crate) struct Sharing<'a> {
    pub(crate) space: &'a Space,
    pub(crate) options: &'a Options,
    pub(crate) policy: Policy,
    /// The stops that do the work of a tour.
    pub(crate) work: &'a (dyn Fn(&Route) -> Work<'a> + Sync),
    /// Improves routes that were joined anew, and loses none of the floor that they sweep between them.
    pub(crate) polish: &'a (dyn Fn(&mut [Route], Focus) + Sync),
}

impl Sharing<'_> {
    /// The routes in which `robots` do the work of `tour`, none longer than `limit`.
    pub(crate) fn routes(
        &self,
        tour: &Route,
        robots: &[Robot],
        limit: Option<f64>,
    ) -> Result<Vec<Route>, PlanError> {
        if let [robot] = robots {
            return self.trips(tour, robot, limit);
        }
        let by_cutting = || cut(tour, robots, limit, self.space, self.options);
        let Some(routes) = self.by_territories(tour, robots, limit) else { return by_cutting() };
        let (dearest, mean) = (self.dearest(&routes), self.cost(&routes) / robots.len() as f64);
        // Robots of no size never wait, so for them the cheaper way wins.
        let (is_tried, handicap) = match self.options.radius() > 0.0 {
            true => (dearest > UNEVEN * mean, WAITING_ON_A_CUT_TOUR),
            false => (true, 1.0),
        };
        let stretches = is_tried.then(by_cutting).and_then(Result::ok);
        Ok(stretches.filter(|cut| handicap * self.dearest(cut) < dearest).unwrap_or(routes))
    }

    /// `None` if there is too little work, or if the limit is too short for a robot's territory.
    fn by_territories(
        &self,
        tour: &Route,
        robots: &[Robot],
        limit: Option<f64>,
    ) -> Option<Vec<Route>> {
        let cost = |tour: &Route, robot: &Robot| {
            Some(self.cost(&cut(tour, &[*robot], limit, self.space, self.options).ok()?))
        };
        let tours =
            territories::tours(tour, robots, &Balance { price: self.price(), cost: &cost }, self)?;
        let mut routes = Vec::new();
        for (number, (tour, robot)) in tours.iter().zip(robots).enumerate() {
            let mut trips = self.trips(tour, robot, limit).ok()?;
            trips.iter_mut().for_each(|trip| trip.robot = number);
            routes.extend(trips);
        }
        Some(routes)
    }

    /// The trips in which one robot does its `tour`. Cutting the tour may leave a last trip with little to
    /// do. One less may do if each trip gets a territory of its own, as the robots of a fleet do.
    fn trips(
        &self,
        tour: &Route,
        robot: &Robot,
        limit: Option<f64>,
    ) -> Result<Vec<Route>, PlanError> {
        let mut trips = cut(tour, &[*robot], limit, self.space, self.options)?;
        let may_pack = self.policy.refines && *robot == Robot::docked(robot.start);
        let Some(limit) = limit.filter(|_| may_pack) else { return Ok(trips) };
        let length = Balance { price: TurnPrice::default(), cost: &|trip, _| Some(trip.length()) };
        for fewer in (2..trips.len()).rev().take(MOST_PACKINGS) {
            // Packing never saves more than a part of the way to and from the work.
            let hoped_for = tour.length().midpoint(trips.iter().map(Route::length).sum());
            if fewer > MOST_PACKED_TRIPS
                || hoped_for > fewer as f64 * limit
                || self.options.should_stop()
            {
                break;
            }
            let packed =
                territories::tours(tour, &vec![*robot; fewer], &length, self).filter(|packed| {
                    packed.iter().all(|trip| trip.length() <= limit)
                        && self.cost(packed) <= FEWER_TRIPS_WORTH * self.cost(&trips)
                });
            let Some(packed) = packed else { break };
            trips = packed;
        }
        Ok(trips)
    }

    /// Work is evened out by time, unless the user has said what a turn is worth.
    fn price(&self) -> TurnPrice {
        match self.options.turn_cost {
            Some(TurnCost::Metres(_)) => self.policy.price,
            _ => TurnPrice::of_time(&self.options.drive),
        }
    }

    fn cost(&self, routes: &[Route]) -> f64 {
        let smooth = |route: &Route| {
            Route::new(simplify(&route.points, LEAST_BEND * self.options.tool_width), route.closed)
        };
        routes.iter().map(|route| self.price().of_route(&smooth(route))).sum()
    }

    /// The cost of the busiest robot's routes.
    fn dearest(&self, routes: &[Route]) -> f64 {
        routes.chunk_by(|a, b| a.robot == b.robot).map(|trips| self.cost(trips)).fold(0.0, f64::max)
    }
}
