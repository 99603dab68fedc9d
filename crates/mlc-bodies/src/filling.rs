//! Measures what the tours leave, and gives each gap a pass.
//!
//! A gap in open floor gets one whatever that costs, if any way in and out is found. One in a corner or a nook gets one if
//! the way there and back is not out of all proportion. A large gap gets one in each of a limited number of rounds.

use mlc_map::Region;
use mlc_path::StretchKind;
use rayon::prelude::*;

use crate::gaps::{Gap, GapFinder};
use crate::links::Links;
use crate::merging::{self, Insertion};
use crate::sweep::{Sweep, Visit};
use crate::swept::{hops_of, left_by, segments_of};
use crate::tour::{Ends, Tour};
use crate::{BodyTask, gap_circles, gap_lines, passes, tuning};

/// Adds passes to `sweeps` and `tours` until no gap is left that a pass can help. Gives the floor that only links may sweep.
pub(crate) fn fill(
    tours: &mut [Tour],
    sweeps: &mut Vec<Sweep>,
    links: &mut Links,
    task: &BodyTask,
) -> Region {
    let mut finder = GapFinder::new(task);
    let visits = Vec::from_iter(tours.iter().flat_map(Tour::visits).copied());
    let mut filler = Filler { tours, sweeps, links, task };
    let mut for_links = filler.left_by_visits(task.floor, &visits);
    let mut gaps = finder.gaps_in(&filler.left_by_links(&for_links, &|_| true));
    // The passes since the whole floor was last measured.
    let mut unmeasured = Vec::new();
    for _ in 0..tuning::GAP_ROUNDS {
        let added = filler.add_passes(&gaps, &mut finder);
        unmeasured.extend_from_slice(&added);
        if unmeasured.is_empty() {
            break;
        }
        // It is quicker to look only at what is left of these gaps.
        let left = filler
            .left_by_visits(&Region::from_parts(gaps.into_iter().map(|gap| gap.floor)), &added);
        gaps = finder.gaps_in(&filler.left_by_links(&left, &|visit| added.contains(&visit)));
        // But each new pass took the place of a link, which may have swept floor of its own.
        if gaps.is_empty() {
            for_links = filler.left_by_visits(&for_links, &std::mem::take(&mut unmeasured));
            gaps = finder.gaps_in(&filler.left_by_links(&for_links, &|_| true));
        }
    }
    for_links
}

struct Filler<'f, 'a> {
    tours: &'f mut [Tour],
    sweeps: &'f mut Vec<Sweep>,
    links: &'f mut Links<'a>,
    task: &'f BodyTask<'f>,
}

impl Filler<'_, '_> {
    /// Puts one pass for each of `gaps` into a tour, and gives those. A gap that gets none is given up.
    fn add_passes(&mut self, gaps: &[Gap], finder: &mut GapFinder) -> Vec<Visit> {
        if gaps.is_empty() {
            return Vec::new();
        }
        let choices = self.choices_for(gaps);
        let ends_of = |tour: &Tour| {
            Ends::new(tour.visits().iter().map(|visit| visit.sweep), self.sweeps, self.links)
        };
        let mut ends = Vec::from_iter(self.tours.iter().map(ends_of));
        let mut added = Vec::new();
        for (gap, choices) in gaps.iter().zip(choices) {
            match self.best_pass(gap, choices, &ends) {
                Some((robot, insertion)) => {
                    insertion.apply(&mut self.tours[robot]);
                    ends[robot].add(insertion.visits[0].sweep, self.sweeps, self.links);
                    added.extend(insertion.visits);
                }
                None => finder.give_up(gap),
            }
        }
        added
    }

    /// For each of `gaps`, a few passes over it. They are put on the network.
    fn choices_for(&mut self, gaps: &[Gap]) -> Vec<Vec<Sweep>> {
        let (network, task) = (&mut self.links.network, self.task);
        let shapes_for = |gap: &Gap| {
            let circles =
                if gap.is_open { gap_circles::best(&gap.floor, task) } else { Vec::new() };
            (gap_lines::best(&gap.floor, task), circles)
        };
        let mut choices = Vec::new();
        for (lines, circles) in gaps.par_iter().map(shapes_for).collect::<Vec<_>>() {
            let add = |line| passes::add(line, StretchKind::SpotPass, network, task);
            let mut for_gap = Vec::from_iter(lines.into_iter().map(add));
            for_gap.extend(circles.iter().map(|circle| gap_circles::add(circle, network)));
            choices.push(for_gap);
        }
        network.grow_heart();
        choices
    }

    /// Of `choices`, the pass that sweeps most of `gap` for its driving, with the robot that drives it and its place in that
    /// one's tour. `ends` are those of each tour.
    fn best_pass(
        &mut self,
        gap: &Gap,
        choices: Vec<Sweep>,
        ends: &[Ends],
    ) -> Option<(usize, Insertion)> {
        let task = self.task;
        let least_gain =
            if gap.is_open { tuning::LEAST_GAIN_IN_THE_OPEN } else { tuning::LEAST_GAIN_IN_A_NOOK };
        // The most metres that a square metre may cost.
        let mut price = f64::INFINITY;
        if !gap.is_open {
            price = task.care * tuning::NOOK_WORTH * task.turn_cost() / task.square();
        }
        let mut best = None;
        for choice in choices {
            let Some(pass) = passes::trimmed(choice, &self.links.network, task) else { continue };
            let (visit, gain) = self.add_sweep(pass, gap);
            if gain < task.least_area(least_gain) {
                continue;
            }
            // Even a pass that lies on the way is worth a turn, or any scrap would do.
            let own_cost = self.links.network.length(visit.run(self.sweeps)) + task.turn_cost();
            for (robot, ends) in ends.iter().enumerate() {
                if let Some(insertion) = self.insertion(visit, robot, ends, price * gain - own_cost)
                {
                    price = (insertion.cost + own_cost) / gain;
                    best = Some((robot, insertion));
                }
            }
        }
        best
    }

    /// Adds `pass` to the sweeps, and gives the square metres of `gap` that it sweeps. It goes one way only if the other sweeps less.
    fn add_sweep(&mut self, pass: Sweep, gap: &Gap) -> (Visit, f64) {
        let visit = Visit { sweep: self.sweeps.len(), way: 0 };
        self.sweeps.push(pass);
        let turned = visit.turned_round(self.sweeps);
        let mut gain_of =
            |visit: Visit| gap.floor.area() - self.left_by_visits(&gap.floor, &[visit]).area();
        let gain = gain_of(visit);
        if turned.is_some_and(|turned| gain_of(turned) < tuning::LEAST_GAIN_TURNED * gain) {
            self.sweeps[visit.sweep].ways[1].clear();
        }
        (visit, gain)
    }

    /// The cheapest place for `visit` in the tour of `robot`, whose `ends` are given, if any costs less than `budget`.
    fn insertion(
        &mut self,
        visit: Visit,
        robot: usize,
        ends: &Ends,
        budget: f64,
    ) -> Option<Insertion> {
        let tour = &self.tours[robot];
        if tour.len() == 0 {
            return (budget > 0.0).then(|| Insertion { after: 0, visits: vec![visit], cost: 0.0 });
        }
        let mut sites =
            merging::sites_among(ends, &[visit], tour, self.sweeps, self.links, self.task);
        // A tour of nothing but a dock that is anywhere has no end near anything.
        if sites.is_empty() {
            sites.push((0, 0));
        }
        merging::cheapest(&[visit], &sites, tour, budget, self.sweeps, self.links)
    }

    fn left_by_visits(&mut self, floor: &Region, visits: &[Visit]) -> Region {
        let mut segments = Vec::new();
        for visit in visits.iter().filter(|visit| self.sweeps[visit.sweep].kind.is_some()) {
            let hops = hops_of(visit.run(self.sweeps), &mut self.links.network);
            segments.extend(segments_of(&hops, &self.links.network, self.task));
        }
        left_by(floor, self.task.tool, segments.into_iter(), self.task)
    }

    /// What the links to and from the wanted visits leave of `floor`. Those to a dock and from it are not counted on, as trips change them.
    fn left_by_links(&mut self, floor: &Region, is_wanted: &dyn Fn(Visit) -> bool) -> Region {
        let mut segments = Vec::new();
        for tour in self.tours.iter() {
            for position in 0..tour.len() {
                let visits = [tour.at(position), tour.at(position + 1)];
                let is_between_sweeps =
                    visits.iter().all(|visit| self.sweeps[visit.sweep].kind.is_some());
                if is_between_sweeps && visits.into_iter().any(is_wanted) {
                    let hops = self.links.hops(tour.link_after(position, self.sweeps));
                    segments.extend(segments_of(&hops, &self.links.network, self.task));
                }
            }
        }
        left_by(floor, self.task.tool, segments.into_iter(), self.task)
    }
}
