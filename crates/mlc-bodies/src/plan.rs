//! From a floor to its routes.

use mlc_coverage::SwathIndex;
use mlc_curves::CurveChain;
use mlc_itinerary::{Docks, DriveError, Driven, Itinerary, Network, Run};
use mlc_map::{Point, Pose};
use mlc_path::StretchKind;
use mlc_roadmap::{Hop, Roadmap};

use crate::layout::Layout;
use crate::links::Links;
use crate::sweep::Sweep;
use crate::swept::{hops_of, segments_of};
use crate::tour::Tour;
use crate::{BodyError, BodyTask, Phase, cutting, filling, passes, sharing, tuning};

/// Lays sweeps over the floor of `task`, shares them among its vehicles, and joins each one's in a drive.
///
/// # Errors
///
/// If a vehicle cannot drive there at all, leave its start, get to its end, or keep to the limit on a trip.
pub fn plan(task: &BodyTask) -> Result<Driven, BodyError> {
    let is_by_dock = |pose: Pose| {
        task.errands.iter().any(|errand| task.is_by_dock_of(errand, pose.origin(), pose.origin()))
    };
    let mut roadmap = Roadmap::new(task.vehicle, &is_by_dock);
    if task.dock_radius > 0.0 {
        roadmap = roadmap.with_trespass_spacing(task.dock_radius / 2.0);
    }
    let mut network = Network::new(roadmap, task.spacing());
    let (layout, ()) = rayon::join(|| Layout::new(task), || add_ways(&mut network, task));
    let layout = layout?;

    (task.enter)(Phase::Joining);
    let add_docks = |errand| network.add_docks(errand, task.ground);
    let mut fleet = Vec::from_iter(task.errands.iter().map(add_docks));
    for docks in &fleet {
        for poses in task.ways_on {
            network.add_way_on(docks, poses);
        }
    }
    let mut sweeps = drivable_sweeps(&layout, &mut fleet, &mut network, task)?;
    let mut links = Links::new(network, task);
    let mut tours = sharing::tours(&fleet, &mut sweeps, &mut links, task);
    for tour in &tours {
        cutting::cut_tips(tour, &mut sweeps, &mut links, task);
    }
    let for_links = filling::fill(&mut tours, &mut sweeps, &mut links, task);

    let mut swept = SwathIndex::new(&for_links, task.tool);
    let mut driven = Driven::default();
    driven.passes = sweeps.iter().filter(|sweep| sweep.kind == Some(StretchKind::Pass)).count();
    for (robot, (tour, docks)) in tours.iter().zip(&fleet).enumerate() {
        let hops = sweeping_hops(tour, &sweeps, &mut swept, &mut links, task);
        let mut itinerary = Itinerary::new(&mut links.network, docks);
        for (hop, kind) in hops {
            itinerary.sweep(&[hop.from, hop.to], kind)?;
        }
        itinerary.finish(robot, &mut driven)?;
    }
    Ok(driven)
}

/// Adds the poses by which the vehicle gets about where there are no sweeps.
fn add_ways(network: &mut Network, task: &BodyTask) {
    network.add_ways_through_narrows(task.surroundings);
    network.add_ways_round(task.surroundings);
    network.add_turning_circles(task.surroundings);
    if task.floor.area() < tuning::WHOLE_GROUND * task.surroundings.area() {
        let docks = task.errands.iter().flat_map(|errand| errand.places());
        let parts = task.floor.parts();
        let large = parts.iter().filter(|part| part.area() > task.square());
        let middles = large.map(|part| part.bounds().min.lerp(part.bounds().max, 0.5));
        network.add_ways_across(task.surroundings, docks.chain(middles));
    }
}

/// Puts `layout` on `network`, and gives as much of it as the vehicles can get to and leave. Laps come in pieces, in order.
fn drivable_sweeps(
    layout: &Layout,
    fleet: &mut [Docks],
    network: &mut Network,
    task: &BodyTask,
) -> Result<Vec<Sweep>, DriveError> {
    let mut sweeps = Vec::new();
    for lap in &layout.laps {
        sweeps.extend(add_lap(lap, network, task));
    }
    for (lines, kind) in
        [(&layout.wall_passes, StretchKind::Lap), (&layout.ranks, StretchKind::Pass)]
    {
        sweeps.extend(lines.iter().map(|&line| passes::add(line, kind, network, task)));
    }
    network.find_heart(sweeps.iter().flat_map(|sweep| &sweep.ways), fleet)?;
    let sweeps = Vec::from_iter(
        sweeps.into_iter().filter_map(|sweep| passes::trimmed(sweep, network, task)),
    );
    network.choose_docks(fleet, sweeps.iter().map(|sweep| &sweep.ways[0]))?;
    Ok(sweeps)
}

/// Adds a lap in pieces, between which the tour may leave it for other work.
fn add_lap(lap: &CurveChain, network: &mut Network, task: &BodyTask) -> Vec<Sweep> {
    let [ahead, mut back] = network.add_chain(lap);
    // The other way round, a tool that is off centre would sweep other floor.
    if task.tool.offset != Point::default() {
        back.clear();
    }
    let last = ahead.len() - 1;
    let (mut pieces, mut first) = (Vec::new(), 0);
    for end in 1..=last {
        if end == last || network.length(&ahead[first..=end]) >= tuning::LAP_PIECE * task.scale() {
            let backwards =
                back.get(last - end..=last - first).map_or_else(Run::new, <[usize]>::to_vec);
            pieces.push(Sweep {
                kind: Some(StretchKind::Lap),
                ways: [ahead[first..=end].to_vec(), backwards],
            });
            network.add_ways_off(&ahead[first..=end]);
            first = end;
        }
    }
    pieces
}

/// The hops of `tour` on which the tool is on, from its dock. On a link it stays on if the link is short, and
/// otherwise only where it passes over floor that is not `swept` yet.
fn sweeping_hops(
    tour: &Tour,
    sweeps: &[Sweep],
    swept: &mut SwathIndex,
    links: &mut Links,
    task: &BodyTask,
) -> Vec<(Hop, StretchKind)> {
    let dock = tour.visits().iter().position(|visit| sweeps[visit.sweep].kind.is_none());
    let first = dock.unwrap_or(0);
    let mut hops = Vec::new();
    for position in first..first + tour.len() {
        let visit = tour.at(position);
        let Some(kind) = sweeps[visit.sweep].kind else { continue };
        hops.extend(
            hops_of(visit.run(sweeps), &mut links.network).into_iter().map(|hop| (hop, kind)),
        );
        if sweeps[tour.at(position + 1).sweep].kind.is_none() {
            continue;
        }
        let link = links.hops(tour.link_after(position, sweeps));
        let is_short = Hop::total_cost(&link) <= tuning::LONGEST_TURN * task.turn_cost();
        for hop in link {
            let mut gain = 0.0;
            for (a, b) in segments_of(&[hop], &links.network, task) {
                gain += swept.gain(a, b);
                swept.add(a, b);
            }
            if is_short || gain > tuning::LEAST_LINK_GAIN * task.square() {
                hops.push((hop, StretchKind::Link));
            }
        }
    }
    // With no dock, the route begins and ends on a straight line, so that it comes back facing as it left.
    if dock.is_none() {
        let is_straight = |hop: &Hop| matches!(hop.curve.pieces(), [line] if line.turn == 0.0 && line.length > 0.0);
        let goes_straight_on = |pair: &[(Hop, StretchKind)]| {
            pair[0].0.to == pair[1].0.from && is_straight(&pair[0].0) && is_straight(&pair[1].0)
        };
        let first = hops.windows(2).position(goes_straight_on).map_or(0, |before| before + 1);
        hops.rotate_left(first);
    }
    hops
}
