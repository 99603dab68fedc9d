//! Measures what the tours leave, and gives each gap a pass.
//!
//! A gap in open floor is swept whatever that costs. One in a corner or a nook is swept if the way there and back is not
//! out of all proportion. Slivers are left.

use mlc_map::{Bounds, Region};
use mlc_path::StretchKind;
use rayon::prelude::*;

use crate::links::Links;
use crate::merging::{self, Insertion};
use crate::sweep::{Sweep, Visit};
use crate::swept::{hops_of, left_by, segments_of};
use crate::tour::{Ends, Tour};
use crate::{BodyTask, gap_circles, gap_lines, passes, tuning};

/// A patch of floor that no sweep and no link passes over.
struct Gap {
    floor: Region,
    is_open: bool,
}

/// Adds passes to `sweeps` and `tours` until no gap is left that a pass can help. Gives the floor that only links may sweep.
pub(crate) fn fill(
    tours: &mut [Tour],
    sweeps: &mut Vec<Sweep>,
    links: &mut Links,
    task: &BodyTask,
) -> Region {
    let visits = Vec::from_iter(tours.iter().flat_map(Tour::visits).copied());
    let mut for_links = left_by_visits(task.floor, &visits, sweeps, links, task);
    let (open_floor, within_reach) = rayon::join(|| open_floor(task), || within_reach(task));
    let mut given_up: Vec<Bounds> = Vec::new();
    let mut rounds_left = tuning::GAP_ROUNDS;
    // A new pass takes the place of a link, which may have swept floor of its own. So at last all is measured again.
    while rounds_left > 0 {
        let mut bare = left_by_links(&for_links, tours, &|_| true, sweeps, links, task);
        let mut all_added = Vec::new();
        while rounds_left > 0 {
            let mut gaps = gaps_in(&bare, &open_floor, &within_reach, task);
            gaps.retain(|gap| {
                !given_up.iter().any(|&bounds| is_alike(bounds, gap.floor.bounds(), task))
            });
            let added = add_passes(&gaps, &mut given_up, tours, sweeps, links, task);
            if added.is_empty() {
                break;
            }
            rounds_left -= 1;
            bare = Region::from_parts(gaps.into_iter().map(|gap| gap.floor));
            bare = left_by_visits(&bare, &added, sweeps, links, task);
            bare =
                left_by_links(&bare, tours, &|visit| added.contains(&visit), sweeps, links, task);
            all_added.extend(added);
        }
        if all_added.is_empty() {
            break;
        }
        for_links = left_by_visits(&for_links, &all_added, sweeps, links, task);
    }
    for_links
}

/// Puts one pass for each of `gaps` into a tour, and gives those. A gap that gets none is `given_up`.
fn add_passes(
    gaps: &[Gap],
    given_up: &mut Vec<Bounds>,
    tours: &mut [Tour],
    sweeps: &mut Vec<Sweep>,
    links: &mut Links,
    task: &BodyTask,
) -> Vec<Visit> {
    if gaps.is_empty() {
        return Vec::new();
    }
    let shapes_for = |gap: &Gap| {
        let circles = if gap.is_open { gap_circles::best(&gap.floor, task) } else { Vec::new() };
        (gap_lines::best(&gap.floor, task), circles)
    };
    let mut choices = Vec::new();
    for (lines, circles) in gaps.par_iter().map(shapes_for).collect::<Vec<_>>() {
        let network = &mut links.network;
        let add = |line| passes::add(line, StretchKind::SpotPass, network, task);
        let mut for_gap = Vec::from_iter(lines.into_iter().map(add));
        for_gap.extend(circles.iter().map(|circle| gap_circles::add(circle, network)));
        choices.push(for_gap);
    }
    links.network.grow_heart();

    let ends_of =
        |tour: &Tour| Ends::new(tour.visits().iter().map(|visit| visit.sweep), sweeps, links);
    let mut ends = Vec::from_iter(tours.iter().map(ends_of));
    let mut added = Vec::new();
    for (gap, choices) in gaps.iter().zip(choices) {
        match best_pass(gap, choices, tours, &ends, sweeps, links, task) {
            Some((robot, insertion)) => {
                insertion.apply(&mut tours[robot]);
                ends[robot].add(insertion.visits[0].sweep, sweeps, links);
                added.extend(insertion.visits);
            }
            None => given_up.push(gap.floor.bounds()),
        }
    }
    added
}

/// Of `choices`, the pass that sweeps most of `gap` for its driving, with the robot that drives it and its place in that one's tour.
fn best_pass(
    gap: &Gap,
    choices: Vec<Sweep>,
    tours: &[Tour],
    ends: &[Ends],
    sweeps: &mut Vec<Sweep>,
    links: &mut Links,
    task: &BodyTask,
) -> Option<(usize, Insertion)> {
    let least_gain = if gap.is_open { tuning::LEAST_GAIN_IN_THE_OPEN } else { tuning::LEAST_GAIN };
    // The most metres that a square metre may cost.
    let mut price = if gap.is_open {
        f64::INFINITY
    } else {
        task.care * tuning::NOOK_WORTH * task.turn_cost() / task.square()
    };
    let mut best = None;
    for choice in choices {
        let Some(pass) = passes::trimmed(choice, &links.network, task) else { continue };
        let visit = Visit { sweep: sweeps.len(), way: 0 };
        sweeps.push(pass);
        let gain =
            gap.floor.area() - left_by_visits(&gap.floor, &[visit], sweeps, links, task).area();
        if gain < task.least_area(least_gain) {
            continue;
        }
        // Even a pass that lies on the way is worth a turn, or any scrap would do.
        let own_cost = links.network.length(visit.run(sweeps)) + task.turn_cost();
        for (robot, (tour, ends)) in tours.iter().zip(ends).enumerate() {
            let sites = merging::sites_among(ends, &[visit], tour, sweeps, links, task);
            let sites = if sites.is_empty() { vec![(0, 0)] } else { sites };
            let budget = price * gain - own_cost;
            if let Some(insertion) =
                merging::cheapest(&[visit], &sites, tour, budget, sweeps, links)
            {
                price = (insertion.cost + own_cost) / gain;
                best = Some((robot, insertion));
            }
        }
    }
    best
}

fn gaps_in(bare: &Region, open_floor: &Region, within_reach: &Region, task: &BodyTask) -> Vec<Gap> {
    let patches = |floor: &Region, thinnest: f64, least: f64| {
        let half = thinnest * task.tool.width / 2.0;
        let is_large = |part: &Region| part.area() > task.least_area(least);
        let large =
            Region::from_parts(bare.intersection(floor).parts().into_iter().filter(is_large));
        let thick = large.eroded(half, half / 4.0).dilated(half, half / 4.0);
        Vec::from_iter(thick.parts().into_iter().filter(is_large))
    };
    let (in_the_open, anywhere) = rayon::join(
        || patches(open_floor, tuning::THINNEST_GAP, tuning::LEAST_GAP),
        || patches(within_reach, tuning::THINNEST_NOOK, tuning::LEAST_NOOK),
    );
    let is_apart = |nook: &Region| !in_the_open.iter().any(|gap| gap.bounds().meets(nook.bounds()));
    let nooks = Vec::from_iter(anywhere.into_iter().filter(is_apart));
    let in_the_open = in_the_open.into_iter().map(|floor| Gap { floor, is_open: true });
    in_the_open.chain(nooks.into_iter().map(|floor| Gap { floor, is_open: false })).collect()
}

/// The floor that the tool can pass over where the vehicle has room for its tightest circle.
fn open_floor(task: &BodyTask) -> Region {
    let radius = task.vehicle.turn_radius();
    let middles = task.surroundings.eroded(radius + task.vehicle.room_to_spin(), task.tolerance());
    let reach = radius + task.tool.width / 2.0 - task.tool.offset.length();
    if reach > 0.0 { middles.dilated(reach, task.tolerance()) } else { middles }
}

/// The floor, but for the strip along the walls that even a lap leaves.
fn within_reach(task: &BodyTask) -> Region {
    let strip = task.laps().depth() - task.tool.width / 2.0 - task.tool.offset.y.abs();
    task.ground.eroded(strip.max(task.tolerance()), task.tolerance())
}

/// Whether two gaps are in the same place, and of about the same size.
fn is_alike(one: Bounds, other: Bounds, task: &BodyTask) -> bool {
    one.min.distance(other.min).max(one.max.distance(other.max)) < task.tool.width / 4.0
}

fn left_by_visits(
    floor: &Region,
    visits: &[Visit],
    sweeps: &[Sweep],
    links: &mut Links,
    task: &BodyTask,
) -> Region {
    let mut segments = Vec::new();
    for visit in visits.iter().filter(|visit| sweeps[visit.sweep].kind.is_some()) {
        let hops = hops_of(visit.run(sweeps), &mut links.network);
        segments.extend(segments_of(&hops, &links.network, task));
    }
    left_by(floor, task.tool, segments.into_iter(), task)
}

/// What the links to and from the wanted visits leave of `floor`. Those to a dock and from it are not counted on, as trips change them.
fn left_by_links(
    floor: &Region,
    tours: &[Tour],
    is_wanted: &dyn Fn(Visit) -> bool,
    sweeps: &[Sweep],
    links: &mut Links,
    task: &BodyTask,
) -> Region {
    let mut segments = Vec::new();
    for tour in tours {
        for position in 0..tour.len() {
            let visits = [tour.at(position), tour.at(position + 1)];
            if visits.iter().all(|visit| sweeps[visit.sweep].kind.is_some())
                && visits.into_iter().any(is_wanted)
            {
                let hops = links.hops(tour.link_after(position, sweeps));
                segments.extend(segments_of(&hops, &links.network, task));
            }
        }
    }
    left_by(floor, task.tool, segments.into_iter(), task)
}
