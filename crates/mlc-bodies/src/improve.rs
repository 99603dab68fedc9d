//! Makes a tour cheaper by exchanging its links, two or three at a time, until no exchange pays.
//! Then it is kicked at random, again and again, and a kick is kept if the exchanges after it make up for it.
//!
//! Each exchange begins by taking out the link after one visit, and leading that visit to a near end instead.
//! Some sweeps go one way only, so a stretch that holds one is moved but never turned round.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use crate::links::{Link, Links};
use crate::sweep::{Sweep, Visit};
use crate::tour::{End, Neighbours, Tour};
use crate::{BodyTask, tuning};

/// A gain of fewer metres than this is rounding.
const LEAST_GAIN: f64 = 1e-6;

pub(crate) fn improve(
    tour: &mut Tour,
    neighbours: &Neighbours,
    sweeps: &[Sweep],
    links: &mut Links,
    task: &BodyTask,
) {
    Search { tour, neighbours, sweeps, links, undo: Vec::new() }.run(task);
}

struct Search<'s, 'a> {
    tour: &'s mut Tour,
    neighbours: &'s Neighbours,
    sweeps: &'s [Sweep],
    links: &'s mut Links<'a>,
    /// For each exchange since the last kick began, the first position that it changed and the visits that stood there.
    undo: Vec<(usize, Vec<Visit>)>,
}

/// An exchange that was made.
struct Made {
    /// In metres.
    saved: f64,
    /// The sweeps that have a new link.
    touched: Vec<usize>,
}

/// Consecutive visits, counted from the one at which an exchange begins.
#[derive(Clone)]
struct Span {
    steps: RangeInclusive<usize>,
    is_turned: bool,
}

impl Span {
    fn new(steps: RangeInclusive<usize>, is_turned: bool) -> Self {
        Self { steps, is_turned }
    }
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
            let exchanges = self.exchanges(first);
            if let Some(made) =
                exchanges.iter().find_map(|spans| self.exchange(first, spans, -LEAST_GAIN))
            {
                saved += made.saved;
                due.extend(made.touched);
            }
        }
        saved
    }

    /// Makes a few exchanges at random that cost a little, and descends from there. If that is no better, it is all undone.
    fn kick(&mut self, rng: &mut fastrand::Rng, task: &BodyTask) {
        self.undo.clear();
        let mut sweep = self.tour.at(rng.usize(..self.tour.len())).sweep;
        let (mut saved, mut due) = (0.0, VecDeque::new());
        for _ in 0..tuning::EXCHANGES_IN_KICK {
            let Some(first) = self.tour.position(sweep) else { break };
            let mut exchanges = self.exchanges(first);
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
            while let Some((first, visits)) = self.undo.pop() {
                self.tour.overwrite(first, &visits);
            }
        }
    }

    /// Nearly all links from an exit to a near entry will be asked for, and testing them at once uses all threads.
    fn test_near_links(&mut self) {
        let mut near = Vec::new();
        for position in 0..self.tour.len() {
            let exit = self.tour.at(position).exit(self.sweeps);
            for (step, _) in self.near_exit(position, 0).into_iter().filter(|near| near.1) {
                near.push((exit, self.tour.at(position + step).entry(self.sweeps)));
            }
        }
        self.links.test_curves(near.into_iter());
    }

    /// The new orders to try for the visits that follow the one at `first`.
    fn exchanges(&self, first: usize) -> Vec<Vec<Span>> {
        let mut exchanges = vec![vec![Span::new(1..=1, true)]];
        for (step, is_entry) in self.near_exit(first, 0) {
            if is_entry && step > 1 {
                // The visits that are skipped come later: after `last`, which is near their beginning or their end.
                let skipped = 1..=step - 1;
                let before_near = self.near_exit(first, step - 1).into_iter().filter(|near| near.1);
                let lasts = before_near
                    .map(|(next, _)| if next == 0 { self.tour.len() - 1 } else { next - 1 });
                for last in lasts.chain([step]).filter(|&last| last >= step) {
                    exchanges.push(vec![
                        Span::new(step..=last, false),
                        Span::new(skipped.clone(), false),
                    ]);
                }
                let exits = self.near_exit(first, step - 1).into_iter().filter(|near| !near.1);
                for last in exits.map(|near| near.0).filter(|&last| last >= step) {
                    exchanges.push(vec![
                        Span::new(step..=last, false),
                        Span::new(skipped.clone(), true),
                    ]);
                }
            } else if !is_entry && step > 0 {
                exchanges.push(vec![Span::new(1..=step, true)]);
                // Or a few visits up to that exit are brought forward, turned round.
                for from in (2..=step).rev().take(tuning::LONGEST_TURNED_MOVE) {
                    exchanges
                        .push(vec![Span::new(from..=step, true), Span::new(1..=from - 1, false)]);
                }
            }
        }
        exchanges
    }

    /// The ends near the exit of the visit `step` after `first`. Each is how many steps its visit comes after `first`, and
    /// whether it is that visit's entry.
    fn near_exit(&self, first: usize, step: usize) -> Vec<(usize, bool)> {
        let visit = self.tour.at(first + step);
        let count = self.tour.len();
        let in_tour = |end: &End| {
            let position = self.tour.position(end.sweep)?;
            Some(((position + count - first) % count, self.tour.at(position).way == end.side))
        };
        let exit = End { sweep: visit.sweep, side: 1 - visit.way };
        self.neighbours.of(exit).iter().filter_map(in_tour).collect()
    }

    /// Puts `spans` after the visit at `first`, if that adds less than `allowance` metres.
    fn exchange(&mut self, first: usize, spans: &[Span], allowance: f64) -> Option<Made> {
        let end = spans.iter().map(|span| *span.steps.end()).max()?;
        if end >= self.tour.len() {
            return None;
        }
        let (mut removed, mut added) = (Vec::<Link>::new(), Vec::<Link>::new());
        let mut touched = vec![self.tour.at(first).sweep];
        let mut exit = self.tour.at(first).exit(self.sweeps);
        removed.push(self.tour.link_after(first, self.sweeps));
        for span in spans {
            let (from, to) = (first + span.steps.start(), first + span.steps.end());
            removed.push(self.tour.link_after(to, self.sweeps));
            let mut ends = [self.tour.at(from), self.tour.at(to)];
            if span.is_turned {
                if to - from >= tuning::LONGEST_TURNED_SPAN {
                    return None;
                }
                let visits = self.visits(first, span)?;
                removed
                    .extend((from..to).map(|position| self.tour.link_after(position, self.sweeps)));
                added.extend(
                    visits
                        .windows(2)
                        .map(|pair| (pair[0].exit(self.sweeps), pair[1].entry(self.sweeps))),
                );
                ends = [visits[0], visits[visits.len() - 1]];
            }
            added.insert(0, (exit, ends[0].entry(self.sweeps)));
            exit = ends[1].exit(self.sweeps);
            touched.extend(ends.map(|visit| visit.sweep));
        }
        added.insert(0, (exit, self.tour.at(first + end + 1).entry(self.sweeps)));

        let before: f64 = removed.into_iter().map(|link| self.links.cost(link)).sum();
        let after = self.links.total_below(&added, before + allowance)?;
        let visits =
            Vec::from_iter(spans.iter().filter_map(|span| self.visits(first, span)).flatten());
        self.undo.push((first + 1, (1..=end).map(|step| self.tour.at(first + step)).collect()));
        self.tour.overwrite(first + 1, &visits);
        Some(Made { saved: before - after, touched })
    }

    /// The visits of `span` as they would be driven, if they can be.
    fn visits(&self, first: usize, span: &Span) -> Option<Vec<Visit>> {
        let visits = span.steps.clone().map(|step| self.tour.at(first + step));
        if span.is_turned {
            visits.rev().map(|visit| visit.turned_round(self.sweeps)).collect()
        } else {
            Some(visits.collect())
        }
    }
}
