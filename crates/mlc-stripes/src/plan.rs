//! From a field to its routes.

use mlc_itinerary::{Docks, Driven, Itinerary, Network};
use mlc_map::{Point, Pose};
use mlc_path::{Route, StretchKind};
use mlc_roadmap::Roadmap;
use rayon::prelude::*;

use crate::field::LapOrder;
use crate::lap_order::drive_laps;
use crate::layout::FieldLayout;
use crate::order::order;
use crate::work::Work;
use crate::{Field, Phase, StripesError, tuning};

/// The routes that work a field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Worked {
    /// One for each trip of each vehicle. Each begins facing the way that the vehicle's last ended.
    pub routes: Vec<Route>,
    /// The laps and passes that the routes drive, as polylines. A lap may be in several pieces.
    pub sweeps: Vec<(StretchKind, Vec<Point>)>,
    /// The number of laps.
    pub laps: usize,
    /// The number of passes.
    pub passes: usize,
    /// About how many metres of links cross the stripes, because there was no other way.
    pub crossing: f64,
    /// The docks at which a vehicle ends facing another way than was asked, as it cannot arrive so.
    pub turned_at: Vec<Point>,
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
    let roadmap = Roadmap::new(field.vehicle, &crosses_stripes).with_trespass_spacing(spacing);
    let mut network = Network::new(roadmap, field.spacing());
    let mut work = Work::new(layout, &mut network, field);
    let errands = field.all_errands();
    let mut fleet =
        Vec::from_iter(errands.iter().map(|errand| network.add_docks(errand, field.ground)));
    let had_work = !work.is_empty();
    work.keep_drivable(&fleet, &mut network)?;
    // A job that is under way may have nothing left but the way home.
    let has_start = errands[0].start.is_some();
    if work.is_empty() && (!has_start || field.floor.area() > field.ground.area() / 2.0) {
        return Err(if had_work && has_start {
            StripesError::StuckAtStart
        } else {
            StripesError::NoRoom
        });
    }
    network.choose_docks(&mut fleet, work.runs())?;

    (field.enter)(Phase::Ordering);
    let mut driven = Driven::default();
    driven.passes = work.passes.len();
    for (robot, work) in work.shared(&fleet, &network, field).iter().enumerate() {
        let mut itinerary = Itinerary::new(&mut network, &fleet[robot]);
        itinerary.links_sweep = !field.is_striped;
        drive_all(&mut itinerary, work, &fleet[robot], field)?;
        itinerary.finish(robot, &mut driven)?;
    }
    let Driven { routes, sweeps, passes, trespass, turned_at, .. } = driven;
    Ok(Worked { routes, sweeps, laps, passes, crossing: trespass, turned_at })
}

fn drive_all(
    itinerary: &mut Itinerary,
    work: &Work,
    docks: &Docks,
    field: &Field,
) -> Result<(), StripesError> {
    let lap_order = field.lap_order();
    if lap_order == LapOrder::Inwards {
        drive_laps(itinerary, &work.laps, field)?;
    }
    if !work.passes.is_empty() {
        let from = itinerary.at().first().map(|&pose| itinerary.network.place(pose));
        let ends_with_passes = lap_order == LapOrder::Inwards || work.laps.is_empty();
        let [_, end] = itinerary.network.some_ends(docks);
        let to =
            if ends_with_passes { end.map(|pose| itinerary.network.place(pose)) } else { None };
        for pass in order(&work.passes, from, to, &mut itinerary.network.roadmap, field) {
            itinerary.sweep(pass, StretchKind::Pass)?;
        }
    }
    if lap_order == LapOrder::Outwards {
        drive_laps(itinerary, &work.laps, field)?;
    }
    Ok(())
}
