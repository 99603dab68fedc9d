//! Makes a tour cheaper by exchanging its links, two or three at a time, until no exchange pays.
//! Then it is kicked at random, again and again, and a kick is kept if the exchanges after it make up for it.
//!
//! Some sweeps go one way only, so a stretch that holds one is moved but never turned round.

use std::collections::VecDeque;

use crate::exchanges::{Outlook, Span};
use crate::links::{Link, Links};
use crate::sweep::{Sweep, Visit};
use crate::tour::{Neighbours, Tour};
use crate::{BodyTask, tuning};

/// A gain of fewer metres than this is rounding.
const ROUNDING: f64 = 1e-6;

pub(crate) fn improve(
    tour: &mut Tour,
    neighbours: &Neighbours,
    sweeps: &[Sweep],
    links: &mut Links,
    task: &BodyTask,
) {
    Search { tour, neighbours, sweeps, links, undo: None }.run(task);
}

struct Search<'s, 'a> {
    tour: &'s mut Tour,
    neighbours: &'s Neighbours,
    sweeps: &'s [Sweep],
    links: &'s mut Links<'a>,
    /// During a kick, the first position that each exchange has changed, and the visits that stood there.
    undo: Option<Vec<(usize, Vec<Visit>)>>,
}

/// An exchange that was made.
struct Made {
    /// In metres.
    saved: f64,
    /// The sweeps that have a new link.
    touched: Vec<usize>,
}

impl Search<'_, '_> {
    fn run(&mut self, task: &BodyTask) {
        if task.effort == 0.0 {
            return;
        }
        self.test_near_links();
        self.descend(self.tour.visits().iter().map(|visit| visit.sweep).collect(), task);

        let mut rng = fastrand::Rng::with_seed(task.seed);
        for _ in 0..(tuning::KICKS_PER_SWEEP * task.effort * self.tour.len() as f64) as usize {
            if (task.should_stop)() {
                return;
            }
            self.kick(&mut rng, task);
        }
    }

    /// Makes exchanges that pay, beginning at the sweeps that are `due`, until there are none. Gives the metres saved.
    fn descend(&mut self, mut due: VecDeque<usize>, task: &BodyTask) -> f64 {
        let mut saved = 0.0;
        while let Some(sweep) = due.pop_front()
            && !(task.should_stop)()
        {
            let Some(first) = self.tour.position(sweep) else { continue };
            let exchanges = self.outlook(first).exchanges();
            if let Some(made) =
                exchanges.iter().find_map(|spans| self.exchange(first, spans, -ROUNDING))
            {
                saved += made.saved;
                due.extend(made.touched);
            }
        }
        saved
    }

    /// Makes a few exchanges at random that cost a little, and descends from there. If that is no better, it is all undone.
    fn kick(&mut self, rng: &mut fastrand::Rng, task: &BodyTask) {
        self.undo = Some(Vec::new());
        let mut sweep = self.tour.at(rng.usize(..self.tour.len())).sweep;
        let (mut saved, mut due) = (0.0, VecDeque::new());
        for _ in 0..tuning::EXCHANGES_IN_KICK {
            let Some(first) = self.tour.position(sweep) else { break };
            let mut exchanges = self.outlook(first).exchanges();
            rng.shuffle(&mut exchanges);
            let allowance = tuning::KICK_ALLOWANCE * task.turn_cost();
            let Some(made) =
                exchanges.iter().find_map(|spans| self.exchange(first, spans, allowance))
            else {
                break;
            };
            saved += made.saved;
            sweep = made.touched[rng.usize(..made.touched.len())];
            due.extend(made.touched);
        }
        if saved + self.descend(due, task) < 0.0 {
            for (first, visits) in self.undo.take().into_iter().flatten().rev() {
                self.tour.overwrite(first, &visits);
            }
        }
    }

    /// Nearly all links from an exit to a near entry will be asked for, and testing them at once uses all threads.
    fn test_near_links(&mut self) {
        let mut near = Vec::new();
        for position in 0..self.tour.len() {
            let exit = self.tour.at(position).exit(self.sweeps);
            for end in self.outlook(position).near_exit(0).into_iter().filter(|end| end.is_entry) {
                near.push((exit, self.tour.at(position + end.step).entry(self.sweeps)));
            }
        }
        self.links.test_curves(near.into_iter());
    }

    fn outlook(&self, first: usize) -> Outlook<'_> {
        Outlook { tour: self.tour, neighbours: self.neighbours, first }
    }

    /// Puts `spans` after the visit at `first`, if that adds less than `allowance` metres.
    fn exchange(&mut self, first: usize, spans: &[Span], allowance: f64) -> Option<Made> {
        let (tour, sweeps) = (&*self.tour, self.sweeps);
        let count = spans.iter().map(|span| *span.steps.end()).max()?;
        if count >= tour.len() {
            return None;
        }
        let link = |from: Visit, to: Visit| (from.exit(sweeps), to.entry(sweeps));
        let mut removed = vec![tour.link_after(first, sweeps)];
        // The links between spans are the likeliest to rule an exchange out, so they are looked at before those within.
        let (mut between, mut within) = (Vec::<Link>::new(), Vec::<Link>::new());
        let mut last = tour.at(first);
        let mut touched = vec![last.sweep];
        for span in spans {
            let (from, to) = (first + span.steps.start(), first + span.steps.end());
            let mut ends = [tour.at(from), tour.at(to)];
            if span.is_turned {
                if to - from >= tuning::LONGEST_TURNED_SPAN {
                    return None;
                }
                let visits = span.visits(tour, first, sweeps)?;
                removed.extend((from..to).map(|position| tour.link_after(position, sweeps)));
                within.extend(visits.windows(2).map(|pair| link(pair[0], pair[1])));
                ends = [visits[0], visits[visits.len() - 1]];
            }
            removed.push(tour.link_after(to, sweeps));
            between.push(link(last, ends[0]));
            last = ends[1];
            touched.extend(ends.map(|visit| visit.sweep));
        }
        between.push(link(last, tour.at(first + count + 1)));

        let before: f64 = removed.into_iter().map(|link| self.links.cost(link)).sum();
        let after = self.links.total_below(&[between, within].concat(), before + allowance)?;
        let visits = Vec::from_iter(
            spans.iter().filter_map(|span| span.visits(tour, first, sweeps)).flatten(),
        );
        if let Some(undo) = &mut self.undo {
            undo.push((first + 1, (1..=count).map(|step| tour.at(first + step)).collect()));
        }
        self.tour.overwrite(first + 1, &visits);
        Some(Made { saved: before - after, touched })
    }
}
