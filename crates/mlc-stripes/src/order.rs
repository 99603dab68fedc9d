//! The order of the passes.
//!
//! End `2n + d` is the end of pass `n` at which it begins when it is driven in direction `d`. Turns
//! between near ends are costed exactly. Longer links are guessed at first, and those that an order
//! relies on are then routed, so that the next round knows better.

use mlc_itinerary::Run;
use mlc_map::Point;
use mlc_roadmap::{Hop, Roadmap};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashMap;

use crate::anneal::{Cooling, anneal};
use crate::{Field, tuning};

/// The sweeps of `passes` in a good order, beginning near `from` and ending near `to` if they are given.
pub(crate) fn order<'p>(
    passes: &'p [[Run; 2]],
    from: Option<Point>,
    to: Option<Point>,
    roadmap: &mut Roadmap,
    field: &Field,
) -> Vec<&'p Run> {
    let count = 2 * passes.len();
    // If a pass can be driven only one way, both of its directions stand for that.
    let sweep = |end: usize| {
        let (own, other) = (&passes[end / 2][end % 2], &passes[end / 2][1 - end % 2]);
        if own.is_empty() { other } else { own }
    };
    let poses = |(leaves, enters): (usize, usize)| {
        (sweep(leaves ^ 1)[sweep(leaves ^ 1).len() - 1], sweep(enters)[0])
    };
    let mut places: Vec<Option<Point>> =
        (0..count).map(|end| Some(roadmap.pose(sweep(end)[0]).origin())).collect();
    places.extend([from, to]);
    let near = near_ends(&places, field);

    let mut known = FxHashMap::default();
    let guess = |a: usize, b: usize| {
        places[a]
            .zip(places[b])
            .map_or(0.0, |(a, b)| tuning::DETOUR * a.distance(b) + 2.0 * field.turn_cost())
    };
    let pairs = near[..count]
        .iter()
        .enumerate()
        .flat_map(|(a, near)| near.iter().map(move |&b| (a.min(b), a.max(b))));
    let mut pairs: Vec<_> = pairs.filter(|pair| pair.1 < count).collect();
    pairs.sort_unstable();
    pairs.dedup();
    roadmap.prepare_hops(&pairs.iter().map(|&pair| poses(pair)).collect::<Vec<_>>());
    for pair in pairs {
        let (from, to) = poses(pair);
        known.extend(
            roadmap.hop(from, to).filter(|hop| hop.trespass == 0.0).map(|hop| (pair, hop.cost)),
        );
    }

    let mut tour: Vec<usize> = [count]
        .into_iter()
        .chain((0..count).map(|end| end ^ (end / 2 % 2)))
        .chain([count + 1])
        .collect();
    let mut rng = fastrand::Rng::with_seed(field.seed);
    let mut best = (f64::INFINITY, Vec::new());
    for round in 0..tuning::ORDER_ROUNDS {
        let cost = |a: usize, b: usize| {
            known.get(&(a.min(b), a.max(b))).copied().unwrap_or_else(|| guess(a, b))
        };
        let trials = |effort: f64| {
            (tuning::TRIALS * effort * passes.len() as f64 / if round == 0 { 1.0 } else { 3.0 })
                as usize
        };
        let cooling = Cooling {
            hot: tuning::HOT * field.scale(),
            trials: trials(field.effort.max(tuning::LEAST_EFFORT)),
            hurried_trials: trials(tuning::HURRIED_EFFORT),
            should_stop: field.should_stop,
        };
        anneal(&mut tour, &near, &cost, &cooling, &mut rng);
        let expected: f64 = tour.chunks(2).map(|link| cost(link[0], link[1])).sum();
        let mut total = 0.0;
        for ends in tour.chunks(2) {
            let pair = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            total += if pair.1 >= count {
                guess(pair.0, pair.1)
            } else {
                let (from, to) = poses((ends[0], ends[1]));
                *known.entry(pair).or_insert_with(|| {
                    roadmap
                        .link(from, to, f64::INFINITY)
                        .map_or(f64::MAX.sqrt(), |hops| Hop::total_cost(&hops))
                })
            };
        }
        if total < best.0 {
            best = (total, tour.clone());
        }
        if total <= expected + 1e-6 {
            break;
        }
    }
    best.1[1..=count].iter().step_by(2).map(|&end| sweep(end)).collect()
}

/// For each end, the ends of other passes that are nearest. An end that has no place is near all.
fn near_ends(places: &[Option<Point>], field: &Field) -> Vec<Vec<usize>> {
    let wanted = (tuning::NEAR_ENDS
        + (4.0 * field.vehicle.turn_radius() / field.spacing()) as usize)
        .min(tuning::MOST_NEAR_ENDS);
    let placed = places
        .iter()
        .enumerate()
        .filter_map(|(end, place)| place.map(|at| GeomWithData::new(<[f64; 2]>::from(at), end)));
    let tree = RTree::bulk_load(placed.collect());
    let near = |(end, place): (usize, &Option<Point>)| match *place {
        Some(at) => tree
            .nearest_neighbor_iter(at.into())
            .map(|found| found.data)
            .filter(|other| other / 2 != end / 2)
            .take(wanted)
            .collect(),
        None => (0..places.len() - 2).collect(),
    };
    places.iter().enumerate().map(near).collect()
}
