//! The paper's matching: pairs the ends of sweeps at least cost, which gives closed sub-tours.

use mlc_map::{Point, Pose};
use mlc_pairing::{PairingOptions, pair_up};
use rustc_hash::FxHashMap;

use crate::BodyTask;
use crate::links::Links;
use crate::sweep::{Sweep, Visit};

/// Sweeps that are driven one straight after the other, as the pieces of a lap are.
pub(crate) type Chain = Vec<usize>;

/// Sub-tours that hold each of `chains` once.
pub(crate) fn sub_tours(
    chains: &[Chain],
    sweeps: &[Sweep],
    links: &Links,
    task: &BodyTask,
) -> Vec<Vec<Visit>> {
    let forwards =
        |chain: &Chain| Vec::from_iter(chain.iter().map(|&sweep| Visit { sweep, way: 0 }));
    let (mut tours, mut open) = (Vec::new(), Vec::new());
    // At each end of an open chain, the pose that faces away from it.
    let mut ends: Vec<Pose> = Vec::new();
    for visits in chains.iter().map(forwards) {
        let (entry, exit) = (visits[0].entry(sweeps), visits[visits.len() - 1].exit(sweeps));
        if links.place(entry).zip(links.place(exit)).is_some_and(|(a, b)| a != b) {
            let [entry, exit] = [entry, exit].map(|pose| links.network.roadmap.pose(pose));
            ends.extend([entry.turned_round(), exit]);
            open.push(visits);
        } else {
            tours.push(visits);
        }
    }

    let mates = mates(&ends, task);
    let mut unused = FxHashMap::from_iter(open.into_iter().enumerate());
    for first in 0..ends.len() / 2 {
        let mut tour = Vec::new();
        let mut entry = 2 * first;
        while let Some(visits) = unused.remove(&(entry / 2)) {
            tour.push((visits, entry % 2 == 1));
            entry = mates[entry ^ 1];
        }
        if !tour.is_empty() {
            tours.push(directed(tour, sweeps));
        }
    }
    tours
}

/// For each of `ends`, the one that it is matched with. A link is taken to cost its turns, and the way of a disc.
fn mates(ends: &[Pose], task: &BodyTask) -> Vec<usize> {
    let points: Vec<Point> = ends.iter().map(Pose::origin).collect();
    let far = task.surroundings.perimeter();
    let cost = |a: usize, b: usize| {
        let curves = task.vehicle.forward_curves(ends[a.min(b)], ends[a.max(b)].turned_round());
        let in_the_open =
            curves.iter().map(|curve| task.vehicle.cost(curve)).fold(f64::INFINITY, f64::min);
        let detour = task.navigator.distance(points[a], points[b]) - points[a].distance(points[b]);
        in_the_open + detour.clamp(0.0, far)
    };
    let mut options = PairingOptions::default();
    options.budget = Some(0);
    // Any pairing gives a tour, so if there is no better one, each chain is closed on itself.
    let each_alone = |_| (0..ends.len()).map(|end| end ^ 1).collect();
    pair_up(&points, &cost, &options).map_or_else(each_alone, |pairing| pairing.mates)
}

/// A sub-tour of chains, each with whether it is met backwards, in the direction that suits most of those that go one way only.
fn directed(mut chains: Vec<(Vec<Visit>, bool)>, sweeps: &[Sweep]) -> Vec<Visit> {
    let one_way =
        chains.iter().filter(|(visits, _)| crate::sweep::backwards(visits, sweeps).is_none());
    let is_turned =
        one_way.map(|&(_, is_backwards)| if is_backwards { 1 } else { -1 }).sum::<i64>() > 0;
    if is_turned {
        chains.reverse();
    }
    let mut tour = Vec::new();
    for (visits, is_backwards) in chains {
        let turned =
            if is_backwards != is_turned { crate::sweep::backwards(&visits, sweeps) } else { None };
        tour.extend(turned.unwrap_or(visits));
    }
    tour
}
