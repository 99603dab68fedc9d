//! Gives each vehicle a territory and a tour of it, and moves the borders until all take about as long.

use mlc_itinerary::Docks;
use mlc_path::{StretchKind, TurnPrice};

use crate::improve::improve;
use crate::links::Links;
use crate::matching::{self, Chain};
use crate::sweep::Sweep;
use crate::swept::{chord_step, hops_of};
use crate::tour::{Ends, Tour};
use crate::{BodyTask, Phase, merging, tuning};

/// A tour for each vehicle of `fleet`. Between them they hold all `sweeps`, to which their docks are added.
pub(crate) fn tours(
    fleet: &[Docks],
    sweeps: &mut Vec<Sweep>,
    links: &mut Links,
    task: &BodyTask,
) -> Vec<Tour> {
    let count = sweeps.len();
    let turning =
        |sweep: &Sweep| if sweep.kind == Some(StretchKind::Pass) { task.turn_cost() } else { 0.0 };
    let work = Vec::from_iter(sweeps.iter().map(|sweep| (&sweep.ways[0][..], turning(sweep))));
    let territories = links.network.territories(&work, fleet, task.seed);

    let mut docks = Vec::new();
    for own in fleet {
        let has_dock = own.errand().start.is_some() || !own.errand().is_closed();
        docks.push(has_dock.then_some(sweeps.len()));
        let [start, end] = links.network.some_ends(own);
        sweeps.push(Sweep::dock(start, end));
    }
    let tours_for = |owners: &[usize], links: &mut Links| {
        let mut tours = Vec::new();
        for (robot, &dock) in docks.iter().enumerate() {
            let own = (0..count).filter(|&sweep| owners[sweep] == robot);
            tours.push(tour_of(&Vec::from_iter(dock.into_iter().chain(own)), sweeps, links, task));
        }
        tours
    };
    let Some(mut territories) = territories else { return tours_for(&vec![0; count], links) };

    let mut best = (f64::INFINITY, Vec::new());
    for _ in 0..tuning::SHARING_ROUNDS {
        let mut owners = territories.owners();
        for (owner, sweep) in owners.iter_mut().zip(sweeps.iter()) {
            *owner = vehicle_parked_by(sweep, links, task).unwrap_or(*owner);
        }
        let tours = tours_for(&owners, links);
        let costs = Vec::from_iter(tours.iter().map(|tour| effort_of(tour, sweeps, links, task)));
        let most = costs.iter().copied().fold(0.0, f64::max);
        if most < best.0 {
            best = (most, tours);
        }
        let is_even = most * costs.len() as f64 <= tuning::EVEN * costs.iter().sum::<f64>();
        if is_even || (task.should_stop)() {
            break;
        }
        territories.even_out(&costs);
    }
    best.1
}

/// The vehicle whose dock `sweep` passes, if there is exactly one.
fn vehicle_parked_by(sweep: &Sweep, links: &Links, task: &BodyTask) -> Option<usize> {
    let points = Vec::from_iter(sweep.ways[0].iter().map(|&pose| links.network.place(pose)));
    let is_passed = |&robot: &usize| {
        points.windows(2).any(|ends| task.is_by_dock_of(&task.errands[robot], ends[0], ends[1]))
    };
    match Vec::from_iter((0..task.errands.len()).filter(is_passed))[..] {
        [robot] => Some(robot),
        _ => None,
    }
}

/// The tour of the sweeps with these `numbers`: matched, merged and improved.
fn tour_of(numbers: &[usize], sweeps: &[Sweep], links: &mut Links, task: &BodyTask) -> Tour {
    let goes_on = |&a: &usize, &b: &usize| sweeps[a].ways[0].last() == sweeps[b].ways[0].first();
    let chains: Vec<Chain> = numbers.chunk_by(goes_on).map(<[usize]>::to_vec).collect();
    let neighbours = Ends::new(numbers.iter().copied(), sweeps, links).neighbours(task);
    let sub_tours = matching::sub_tours(&chains, sweeps, links, task);
    let mut tour = merging::merged(&sub_tours, &neighbours, sweeps, links, task);
    (task.enter)(Phase::Refining);
    improve(&mut tour, &neighbours, sweeps, links, task);
    tour
}

/// The metres that the vehicle could drive straight ahead in the time that `tour` takes it.
fn effort_of(tour: &Tour, sweeps: &[Sweep], links: &mut Links, task: &BodyTask) -> f64 {
    let mut hops = Vec::new();
    for (position, visit) in tour.visits().iter().enumerate() {
        if sweeps[visit.sweep].kind.is_some() {
            hops.extend(hops_of(visit.run(sweeps), &mut links.network));
        }
        hops.extend(links.hops(tour.link_after(position, sweeps)));
    }
    let hops = Vec::from_iter(hops.into_iter().map(|hop| (hop, true)));
    let route = links.network.route(&hops, chord_step(task));
    // A vehicle with a turning radius steers as it drives.
    if task.vehicle.turn_radius() > 0.0 {
        route.length()
    } else {
        TurnPrice::of_time(&task.drive).of_route(&route)
    }
}
