//! From a field to its routes.

use mlc_curves::Chords;
use mlc_map::{Point, Pose};
use mlc_path::{Route, StretchKind};
use mlc_roadmap::Roadmap;
use rayon::prelude::*;

use crate::docks::choose_dock;
use crate::field::LapOrder;
use crate::itinerary::Itinerary;
use crate::lap_order::drive_laps;
use crate::layout::FieldLayout;
use crate::network::Network;
use crate::order::order;
use crate::{Field, Phase, tuning};

/// The routes that work a field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Worked {
    /// One for each trip. Each begins facing the way that the last ended.
    pub routes: Vec<Route>,
    /// The laps and passes that the routes drive, as polylines. A lap may be in several pieces.
    pub sweeps: Vec<(StretchKind, Vec<Point>)>,
    /// The number of laps.
    pub laps: usize,
    /// The number of passes.
    pub passes: usize,
    /// About how many metres of links cross the stripes, because there was no other way.
    pub crossing: f64,
}

/// Why a vehicle cannot work a field.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StripesError {
    /// No lap or pass can be both got to and left.
    #[error("the vehicle has no room to drive and turn round here")]
    NoRoom,
    /// The vehicle does not fit at its start, or cannot get from there to the work.
    #[error("the vehicle cannot get from its start to the floor")]
    StuckAtStart,
    /// The same for its end.
    #[error("the vehicle cannot get from the floor to its end")]
    EndCutOff,
    /// Trips of this many metres would do, and those allowed do not.
    #[error("the limit on a trip is too short; {0} m would do")]
    LimitTooShort(f64),
}

/// Plans the laps and passes of `field`, and the links between them.
///
/// # Errors
///
/// If the vehicle cannot drive there at all, leave its start, get to its end, or keep to the limit on a trip.
pub fn plan(field: &Field) -> Result<Worked, StripesError> {
    // One lap more than the turns need saves passes at the edge and costs floor in the corners. Only trying tells which is better.
    let mut lap_counts = vec![field.lap_count()];
    if field.laps.is_none() && field.is_striped && field.vehicle.turn_radius() > 0.0 {
        lap_counts.push(field.lap_count() + 1);
    }
    let costed = |(layout, &laps): (&FieldLayout, &usize)| {
        let job = link_up(layout, laps, field);
        let driving = job.as_ref().map_or(f64::INFINITY, |job| {
            job.routes.iter().map(Route::length).sum::<f64>() + tuning::CROSSING_COST * job.crossing
        });
        (driving + tuning::MISSED_WEIGHT * field.floor_price() * layout.missed, job)
    };
    let jobs: Vec<_> = FieldLayout::for_lap_counts(&lap_counts, field)
        .par_iter()
        .zip(&lap_counts)
        .map(costed)
        .collect();
    jobs.into_iter()
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(Err(StripesError::NoRoom), |(_, job)| job)
}

fn link_up(layout: &FieldLayout, laps: usize, field: &Field) -> Result<Worked, StripesError> {
    (field.enter)(Phase::Linking);
    let crosses_stripes = |pose: Pose| {
        field.is_striped && layout.stripes.iter().any(|stripes| stripes.is_crossed(pose))
    };
    let spacing = if field.is_striped { field.spacing() / 2.0 } else { f64::INFINITY };
    let mut roadmap = Roadmap::new(field.vehicle, &crosses_stripes).with_trespass_spacing(spacing);
    let mut work = Network::new(layout, &mut roadmap, field);
    let has_work = |work: &Network| !(work.laps.is_empty() && work.passes.is_empty());
    let had_work = has_work(&work);
    if field.start.is_some() && work.starts.is_empty() {
        return Err(StripesError::StuckAtStart);
    }
    let is_connected = work.keep_connected(&mut roadmap);
    // A job that is under way may have nothing left but the way home.
    if !has_work(&work) && (field.start.is_none() || field.floor.area() > field.ground.area() / 2.0)
    {
        return Err(if had_work && field.start.is_some() {
            StripesError::StuckAtStart
        } else {
            StripesError::NoRoom
        });
    }

    if field.max_route.is_some() && work.starts.is_empty() {
        let runs = work.laps.iter().map(|lap| &lap.ways[0]).chain(work.passes.iter().flatten());
        let dock = choose_dock(runs, &mut roadmap, field).ok_or(StripesError::NoRoom)?;
        work.starts = vec![dock];
        work.ends = vec![dock];
    }
    let docks: Vec<usize> = work
        .ends
        .iter()
        .copied()
        .filter(|&end| is_connected.get(end).is_none_or(|&is| is))
        .collect();
    (field.enter)(Phase::Ordering);
    let mut itinerary = Itinerary::new(&mut roadmap, &work.starts, &docks, field);
    drive_all(&mut itinerary, &work, field).ok_or(StripesError::EndCutOff)?;
    if field.max_route.is_some_and(|limit| itinerary.longest > limit) {
        return Err(StripesError::LimitTooShort(itinerary.longest));
    }

    let route = |trip: Vec<_>| {
        let Chords { points, sweeps, reverse, .. } = Chords::new(&trip, field.vehicle.chord_step());
        let mut route = Route::new(points, false);
        route.sweeps = sweeps;
        if reverse.contains(&true) {
            route.reverse = reverse;
        }
        route
    };
    let mut routes: Vec<Route> = itinerary.trips().map(route).collect();
    if let (Some(dock), true) = (field.start, routes.is_empty()) {
        routes.push(Route::new(vec![dock.at], false));
    }
    close(&mut routes, field);
    Ok(Worked {
        routes,
        sweeps: itinerary.sweeps(),
        laps,
        passes: work.passes.len(),
        crossing: itinerary.trespass(),
    })
}

fn drive_all(itinerary: &mut Itinerary, work: &Network, field: &Field) -> Option<()> {
    let lap_order = field.lap_order();
    if lap_order == LapOrder::Inwards {
        drive_laps(itinerary, &work.laps, field)?;
    }
    if !work.passes.is_empty() {
        let place =
            |poses: &[usize]| poses.first().map(|&pose| itinerary.roadmap.pose(pose).origin());
        let from = place(&itinerary.at);
        let to = if lap_order == LapOrder::Inwards || work.laps.is_empty() {
            place(&work.ends)
        } else {
            None
        };
        for pass in order(&work.passes, from, to, itinerary.roadmap, field) {
            itinerary.sweep(pass, StretchKind::Pass)?;
        }
    }
    if lap_order == LapOrder::Outwards {
        drive_laps(itinerary, &work.laps, field)?;
    }
    if field.max_route.is_some() {
        return itinerary.go_home();
    } else if !field.is_open {
        let is_given = field.start.is_some() || field.end.is_some();
        let way = itinerary.way_to(&if is_given {
            work.ends.clone()
        } else {
            Vec::from_iter(itinerary.first_pose())
        })?;
        itinerary.drive(&way, false);
    }
    Some(())
}

/// Curves end within rounding of their poses. This makes the ends of routes exact.
fn close(routes: &mut [Route], field: &Field) {
    let is_closed = field.end.is_none() && !field.is_open;
    let home = if is_closed { routes.first().map(|route| route.points[0]) } else { field.end };
    for route in routes {
        let last = route.points.len() - 1;
        route.points[last] = home.unwrap_or(route.points[last]);
        route.closed = is_closed;
    }
}
