//! Makes a robot that pivots anywhere leave its dock, and come to it, in the heading that it was given.
//!
//! The patterns route such a robot with no regard to its heading. So each route gets a *lead*: a short, straight
//! drive out of the dock or into it. Where there is no room for one, the robot turns on the spot.
//!
//! Adapting to a controller moves every point of a route but its ends. So [`end_at_tips`] first makes each route begin and
//! end at the tips of its leads, and [`attach`] adds the leads themselves afterwards.

use mlc_map::Point;
use mlc_path::Route;

use crate::ground::Space;
use crate::request::Request;
use crate::{Ending, tuning};

/// Directions within this many radians are the same.
const SAME_DIRECTION: f64 = 1e-6;

/// The leads that one route is still to get, and what it was like with its ends at the docks.
pub(crate) struct Leads {
    outward: Option<Lead>,
    inward: Option<Lead>,
    used: f64,
    closed: bool,
}

/// The straight drive between a dock and the nearer end of a route.
struct Lead {
    dock: Point,
    sweeps: bool,
}

/// The most metres that leads add to a trip.
pub(crate) fn most_added(request: &Request) -> f64 {
    let Request { robot, options, history, .. } = request;
    let has_heading = (0..options.robot_count())
        .any(|index| options.heading_at_start(index).is_some())
        || history.robots.iter().any(|robot| robot.end_heading.is_some());
    // At worst the robot drives to the tip of a lead and back, at both ends.
    if has_heading && robot.pivots_anywhere() { 4.0 * full_length(request) } else { 0.0 }
}

/// Makes each of `routes` begin and end at the tips of its leads, and gives those.
pub(crate) fn end_at_tips(routes: &mut [Route], space: &Space, request: &Request) -> Vec<Leads> {
    let mut all = Vec::new();
    if !request.robot.pivots_anywhere() {
        return all;
    }
    for trips in routes.chunk_by_mut(|a, b| a.robot == b.robot) {
        let index =
            request.numbers.iter().position(|&number| number == trips[0].robot).unwrap_or(0);
        let ends = space.ends[index];
        let dock_heading =
            if ends.ending == Ending::Closed { ends.start_heading } else { ends.end_heading };
        let docking = Docking { space, request, index };
        for (number, trip) in trips.iter_mut().enumerate() {
            let start_heading = if number == 0 { ends.start_heading } else { dock_heading };
            let mut leads =
                Leads { outward: None, inward: None, used: trip.used, closed: trip.closed };
            if let Some(heading) = start_heading {
                leads.outward = docking.leave(trip, Point::from_angle(heading));
            }
            if let Some(heading) = dock_heading {
                // To arrive is to leave, with time running backwards.
                turn_round(trip);
                leads.inward = docking.leave(trip, -Point::from_angle(heading));
                turn_round(trip);
            }
            all.push(leads);
        }
    }
    all
}

/// Adds to `routes` the leads that [`end_at_tips`] gave for them, and tells whether there were any. A controller halts at the tip of each.
pub(crate) fn attach(routes: &mut [Route], leads: &[Leads], request: &Request) -> bool {
    let halts_at_tips = request.robot.lookahead.is_some();
    for (route, leads) in routes.iter_mut().zip(leads) {
        route.used = leads.used;
        route.closed = leads.closed;
        if let Some(lead) = &leads.outward {
            route.points.insert(0, lead.dock);
            route.sweeps.insert(0, lead.sweeps);
            for halt in &mut route.halts {
                *halt += 1;
            }
            if halts_at_tips {
                route.halts.insert(0, 1);
            }
        }
        if let Some(lead) = &leads.inward {
            if halts_at_tips {
                route.halts.push(route.points.len() - 1);
            }
            route.points.push(lead.dock);
            route.sweeps.push(lead.sweeps);
        }
    }
    leads.iter().any(|leads| leads.outward.is_some() || leads.inward.is_some())
}

/// The metres of a lead that has all the room that it needs: enough to clear the dock, and for a controller to aim along.
fn full_length(request: &Request) -> f64 {
    let robot = &request.robot;
    let least = tuning::LEAST_FULL_LEAD * request.width();
    (2.0 * robot.clearance()).max(least).max(robot.lookahead.unwrap_or(0.0))
}

fn turn_round(route: &mut Route) {
    route.points.reverse();
    route.sweeps.reverse();
}

/// Finds the leads of the robot with this `index`.
struct Docking<'a> {
    space: &'a Space,
    request: &'a Request<'a>,
    index: usize,
}

impl Docking<'_> {
    /// Makes `route` begin at the tip of the longest lead that there is room for, `ahead` of its first point.
    fn leave(&self, route: &mut Route, ahead: Point) -> Option<Lead> {
        let Request { map, robot, options, .. } = self.request;
        let &[dock, next, ..] = &route.points[..] else { return None };
        let is_leaving_so = (next - dock).angle_to(ahead).abs() < SAME_DIRECTION;
        // Adapting to a controller may move the first corner, if there is one.
        let stays_so = robot.lookahead.is_none() || route.points.len() == 2;
        if route.length() == 0.0 || (is_leaving_so && stays_so) {
            return None;
        }
        let spare = options.max_route.unwrap_or(f64::INFINITY) - route.used - route.length();
        for share in tuning::LEAD_SHARES {
            let length = share * full_length(self.request);
            let tip = dock + ahead * length;
            let rejoin = self.where_to_rejoin(route, tip);
            let Some(way) = self.way(dock, tip, rejoin) else { continue };
            let way = Route::new(way, false);
            if length + way.length() - dock.distance(rejoin) > spare {
                continue;
            }

            let sweeps = route.sweeps[0] && map.zone.as_ref().is_none_or(|zone| zone.contains(tip));
            // The way replaces the first segment, or the first part of it.
            let whole_segments = usize::from(rejoin == next);
            route.sweeps.splice(..whole_segments, vec![sweeps; way.sweeps.len()]);
            route.points.splice(..=whole_segments, way.points);
            route.reverse.clear();
            route.closed = false;
            // Until it is attached, the lead still counts towards the limit on the trip.
            route.used += length;
            return Some(Lead { dock, sweeps });
        }
        None
    }

    /// The point of the first segment of `route` to which the robot drives from the `tip` of its lead.
    fn where_to_rejoin(&self, route: &Route, tip: Point) -> Point {
        let (dock, next) = (route.points[0], route.points[1]);
        let width = self.request.width();
        let metres = if self.request.options.paper {
            // The path has to pass through the centre of every cell.
            0.0
        } else if !route.sweeps[0] {
            f64::INFINITY
        } else if tip.distance_to_segment(dock, next) < tuning::LEAD_IN_LANE * width {
            // The lead sweeps nearly the same floor as the segment, so the robot need not turn back.
            dock.distance(tip) + width / 2.0
        } else {
            // So far the tool reaches from the dock.
            width / 2.0
        };
        if metres + self.request.shortest_segment() < dock.distance(next) {
            dock.lerp(next, metres / dock.distance(next))
        } else {
            next
        }
    }

    /// The way from `tip` to `rejoin`, if the robot can drive straight from `dock` to `tip`, and on along it.
    fn way(&self, dock: Point, tip: Point, rejoin: Point) -> Option<Vec<Point>> {
        let navigator = &self.space.navigator;
        if !navigator.sees(dock, tip) || self.is_near_another_dock(dock, tip) {
            return None;
        }
        let way = navigator.path(tip, rejoin)?;
        let is_drivable =
            |ends: &[Point]| ends[0].distance(ends[1]) >= self.request.shortest_segment();
        way.windows(2).all(is_drivable).then_some(way)
    }

    /// Whether a lead would run into a robot that is parked at its own start or end. Two such leads would block each other.
    fn is_near_another_dock(&self, dock: Point, tip: Point) -> bool {
        let gap = 2.0 * self.request.robot.clearance();
        for (index, ends) in self.space.ends.iter().enumerate() {
            for other in [ends.start, ends.ending.point()].into_iter().flatten() {
                // Robots that share a dock are not kept apart anyway.
                if index != self.index
                    && other.distance(dock) >= gap
                    && other.distance_to_segment(dock, tip) < gap
                {
                    return true;
                }
            }
        }
        false
    }
}
