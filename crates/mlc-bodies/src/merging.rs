//! The paper's merging: joins sub-tours into one tour, along a spanning tree, each where it adds least.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ordered_float::OrderedFloat;
use rustc_hash::FxHashMap;

use crate::links::{Link, Links};
use crate::sweep::{Sweep, Visit, backwards};
use crate::tour::{End, Ends, Neighbours, Tour};
use crate::{BodyTask, tuning};

/// A way to put visits into a tour.
pub(crate) struct Insertion {
    /// The position of the visit that they follow, unless the tour is empty.
    pub(crate) after: usize,
    pub(crate) visits: Vec<Visit>,
    /// The metres by which the links get dearer.
    pub(crate) cost: f64,
}

impl Insertion {
    pub(crate) fn apply(&self, tour: &mut Tour) {
        tour.insert((self.after + 1).min(tour.len()), &self.visits);
    }
}

/// One tour of all `sub_tours`. It grows from the first by the nearest of the others, as in Prim's algorithm.
pub(crate) fn merged(
    sub_tours: &[Vec<Visit>],
    neighbours: &Neighbours,
    sweeps: &[Sweep],
    links: &mut Links,
    task: &BodyTask,
) -> Tour {
    let mut owners = FxHashMap::default();
    for (number, visits) in sub_tours.iter().enumerate() {
        owners.extend(visits.iter().map(|visit| (visit.sweep, number)));
    }
    let mut tour = Tour::default();
    let mut is_merged = vec![false; sub_tours.len()];
    // A sub-tour that is near no other comes last.
    let mut queue: BinaryHeap<_> =
        (0..sub_tours.len()).map(|number| Reverse((OrderedFloat(f64::INFINITY), number))).collect();
    while let Some(Reverse((_, number))) = queue.pop() {
        if std::mem::replace(&mut is_merged[number], true) {
            continue;
        }
        let visits = &sub_tours[number];
        if tour.len() == 0 {
            tour = Tour::new(visits.clone());
        } else {
            let mut sites = sites(visits, &tour, |end| neighbours.of(end).to_vec());
            if sites.is_empty() {
                let ends = Ends::new(tour.visits().iter().map(|visit| visit.sweep), sweeps, links);
                sites = sites_among(&ends, visits, &tour, sweeps, links, task);
            }
            let insertion = cheapest(visits, &sites, &tour, f64::INFINITY, sweeps, links);
            insertion
                .unwrap_or(Insertion { after: 0, visits: visits.clone(), cost: 0.0 })
                .apply(&mut tour);
        }
        for end in ends_of(visits) {
            for &other in neighbours.of(end) {
                let places = end.place(sweeps, links).zip(other.place(sweeps, links));
                let distance = places.map_or(0.0, |(a, b)| a.distance(b));
                queue.push(Reverse((OrderedFloat(distance), owners[&other.sweep])));
            }
        }
    }
    tour
}

/// A link of a sub-tour and a link of the tour that lie near each other, each by the position of the visit before it.
pub(crate) type Site = (usize, usize);

/// The sites for `visits` at those of `ends` that are near them.
pub(crate) fn sites_among(
    ends: &Ends,
    visits: &[Visit],
    tour: &Tour,
    sweeps: &[Sweep],
    links: &Links,
    task: &BodyTask,
) -> Vec<Site> {
    sites(visits, tour, |end| {
        end.place(sweeps, links).map_or_else(Vec::new, |at| ends.near(at, task))
    })
}

fn sites(visits: &[Visit], tour: &Tour, near: impl Fn(End) -> Vec<End>) -> Vec<Site> {
    let sub_tour = Tour::new(visits.to_vec());
    let mut sites = Vec::new();
    for end in ends_of(visits) {
        for other in near(end) {
            sites.extend(sub_tour.link_at(end).zip(tour.link_at(other)));
        }
    }
    sites.sort_unstable();
    sites.dedup();
    sites
}

fn ends_of(visits: &[Visit]) -> impl Iterator<Item = End> {
    visits.iter().flat_map(|visit| [0, 1].map(|side| End { sweep: visit.sweep, side }))
}

/// The cheapest way to put the closed order of `visits` into `tour` at one of `sites`, in either direction, if any
/// costs less than `budget`. The cost of a single visit does not count a link from its exit back to its entry.
pub(crate) fn cheapest(
    visits: &[Visit],
    sites: &[Site],
    tour: &Tour,
    mut budget: f64,
    sweeps: &[Sweep],
    links: &mut Links,
) -> Option<Insertion> {
    let count = visits.len();
    let directions = Vec::from_iter([visits.to_vec()].into_iter().chain(backwards(visits, sweeps)));
    let mut choices = Vec::new();
    for (direction, order) in directions.iter().enumerate() {
        for &(own, after) in sites {
            // The link after `own` is opened. Turned round, that link follows the visit that came after `own`.
            let last = if direction == 0 { own } else { count - 1 - (own + 1) % count };
            let (exit, entry) = (order[last].exit(sweeps), order[(last + 1) % count].entry(sweeps));
            let opened = tour.link_after(after, sweeps);
            let saved =
                links.cost(opened) + if count > 1 { links.cost((exit, entry)) } else { 0.0 };
            let added: [Link; 2] = [(opened.0, entry), (exit, opened.1)];
            choices.push(Choice { saved, added, direction, last, after });
        }
    }
    choices.retain(|choice| links.least(&choice.added) - choice.saved < budget);
    links.test_curves(choices.iter().flat_map(|choice| choice.added));
    // Those that need no routing come first, and set a budget for the searches of the others.
    choices.sort_by_cached_key(|choice| {
        (
            links.known(&choice.added).is_none(),
            OrderedFloat(links.least(&choice.added) - choice.saved),
        )
    });

    let known = choices.iter().take_while(|choice| links.known(&choice.added).is_some()).count();
    choices.truncate(known + tuning::MOST_ROUTED);

    let mut best = None;
    for choice in choices {
        if let Some(total) = links.total_below(&choice.added, budget + choice.saved) {
            budget = total - choice.saved;
            best = Some(choice);
        }
    }
    let Choice { direction, last, after, .. } = best?;
    let mut visits = directions[direction].clone();
    visits.rotate_left((last + 1) % count);
    Some(Insertion { after, visits, cost: budget })
}

/// A site, and a direction for the sub-tour.
struct Choice {
    /// What the links cost that are taken out, and those that are put in.
    saved: f64,
    added: [Link; 2],
    direction: usize,
    /// The position of the visit that comes last, in that direction, and of the visit of the tour before the first.
    last: usize,
    after: usize,
}
