use mlc_map::Point;
use mlc_path::{Drive, Route};
use mlc_transit::Navigator;

use crate::balance::Fleet;
use crate::cut_points::CutPoints;
use crate::trips::Driver;

/// Kept in hand on each trip, in metres, so that rounding never takes one over its limit.
const RESERVE: f64 = 1e-4;

/// A robot of the fleet, by where it begins and ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// Where it is.
    pub start: Point,
    /// Where each of its trips must end, and each but the first begins. `None` is anywhere.
    pub end: Option<Point>,
    /// The metres of its first trip that it has driven already.
    pub used: f64,
}

impl Member {
    /// A robot that starts and ends at `dock`.
    pub fn docked(dock: Point) -> Self {
        Self { start: dock, end: Some(dock), used: 0.0 }
    }
}

/// Why a tour cannot be shared.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FleetError {
    /// There is no robot or no tour, or trips have a limit and a robot has no end to return to.
    #[error("give a tour and at least one robot, and with a limit on trips, an end for each robot")]
    Incomplete,
    /// A robot cannot get to the tour, or to its end.
    #[error("a robot cannot reach the tour; start all robots in one connected space")]
    OutOfReach,
    /// The limit is too short. This is the least that works, in metres.
    #[error("trips cannot reach the far end and return; the least limit that works is {0} m")]
    LimitTooShort(f64),
}

/// Routes that together drive all of `tour`, none longer than `limit` metres.
///
/// The tour is cut at its points, and between them about every `spacing` metres. A robot for which
/// no work is left gets a route straight to its end. If the tour marks any travel, the routes keep those marks, and
/// the ways to and from it are travel too.
pub fn share(
    tour: &Route,
    robots: &[Member],
    limit: Option<f64>,
    spacing: f64,
    drive: &Drive,
    navigator: &Navigator,
) -> Result<Vec<Route>, FleetError> {
    if robots.is_empty()
        || tour.points.is_empty()
        || (limit.is_some() && robots.iter().any(|robot| robot.end.is_none()))
    {
        return Err(FleetError::Incomplete);
    }
    let cut_points = CutPoints::new(tour, spacing, drive);
    // A place on a path that grazes a corner may round to just outside.
    let places: Vec<Point> = cut_points
        .points()
        .iter()
        .map(|&point| navigator.nearest_inside(point).unwrap_or(point))
        .collect();
    let mut tables: Vec<(Option<Point>, Vec<f64>)> = vec![(None, vec![0.0; places.len()])];
    for point in robots.iter().flat_map(|robot| [Some(robot.start), robot.end]).flatten() {
        if tables.iter().all(|(known, _)| *known != Some(point)) {
            let tree = navigator.paths_from(point, &places);
            tables
                .push((Some(point), (0..places.len()).map(|place| tree.distance(place)).collect()));
        }
    }
    if tables.iter().flat_map(|(_, distances)| distances).any(|distance| distance.is_infinite()) {
        return Err(FleetError::OutOfReach);
    }
    let table = |point: Option<Point>| {
        &tables[tables.iter().position(|(known, _)| *known == point).unwrap_or(0)].1[..]
    };
    let driver = |robot: &Member| Driver {
        cut_points: &cut_points,
        from_start: table(Some(robot.start)),
        to_end: table(robot.end),
        start_to_end: robot.end.map_or(0.0, |end| navigator.distance(robot.start, end)),
        used: robot.used,
        speed: drive.speed,
    };
    let is_uniform = robots.iter().all(|robot| *robot == robots[0]);
    let fleet =
        Fleet { drivers: robots.iter().map(driver).collect(), is_uniform, is_closed: tour.closed };
    let limit = limit.map_or(f64::INFINITY, |limit| limit - RESERVE);
    let too_short =
        || FleetError::LimitTooShort(((fleet.least_limit(limit) + 0.01) * 100.0).round() / 100.0);

    let ways_sweep = !tour.sweeps.contains(&false);
    let lead = |route: &mut Route, to: Point| {
        let from = route.points[route.points.len() - 1];
        for point in navigator.path(from, to).ok_or(FleetError::OutOfReach)? {
            route.drive_to(point, ways_sweep);
        }
        Ok(())
    };
    let mut routes = Vec::new();
    for (number, [first, last]) in
        fleet.stretches(limit).ok_or_else(too_short)?.into_iter().enumerate()
    {
        let Member { mut start, end, .. } = robots[number];
        let trips = if limit.is_finite() {
            fleet.drivers[number].trips(first, last, limit)
        } else {
            Some(vec![[first, last]])
        };
        for [from, to] in trips.ok_or_else(too_short)? {
            let mut route = Route::new(vec![start], end == Some(start));
            if from < to {
                lead(&mut route, places[cut_points.wrapped(from)])?;
                for place in from + 1..to {
                    route.drive_to(cut_points.point(place), cut_points.sweeps_to(place));
                }
                route.drive_to(places[cut_points.wrapped(to)], cut_points.sweeps_to(to));
            }
            if let Some(end) = end {
                lead(&mut route, end)?;
            }
            route.robot = number;
            routes.push(route);
            start = end.unwrap_or(start);
        }
    }
    Ok(routes)
}
