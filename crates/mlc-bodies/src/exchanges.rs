//! The exchanges of two or three links that may make a tour cheaper.
//!
//! Each takes out the link after one visit, and leads that visit to a near end instead. The visits after it are counted
//! in *steps* from there, and an exchange is a new order for the first so many of them.

use std::ops::RangeInclusive;

use crate::sweep::{Sweep, Visit, backwards};
use crate::tour::{End, Neighbours, Tour};
use crate::tuning;

/// Consecutive visits, by their steps.
pub(crate) struct Span {
    pub(crate) steps: RangeInclusive<usize>,
    /// Whether they are driven from the last to the first, each the other way.
    pub(crate) is_turned: bool,
}

impl Span {
    fn kept(steps: RangeInclusive<usize>) -> Self {
        Self { steps, is_turned: false }
    }

    fn turned(steps: RangeInclusive<usize>) -> Self {
        Self { steps, is_turned: true }
    }

    /// Its visits as they would be driven, if they can be. Steps count from the position `first`.
    pub(crate) fn visits(&self, tour: &Tour, first: usize, sweeps: &[Sweep]) -> Option<Vec<Visit>> {
        let visits = Vec::from_iter(self.steps.clone().map(|step| tour.at(first + step)));
        if self.is_turned { backwards(&visits, sweeps) } else { Some(visits) }
    }
}

/// An end of a visit that lies near the exit of another.
#[derive(Clone, Copy)]
pub(crate) struct NearEnd {
    pub(crate) step: usize,
    pub(crate) is_entry: bool,
}

/// A tour, as seen from the visit at the position `first`.
pub(crate) struct Outlook<'a> {
    pub(crate) tour: &'a Tour,
    pub(crate) neighbours: &'a Neighbours,
    pub(crate) first: usize,
}

impl Outlook<'_> {
    /// The new orders to try.
    pub(crate) fn exchanges(&self) -> Vec<Vec<Span>> {
        let mut exchanges = vec![vec![Span::turned(1..=1)]];
        for NearEnd { step, is_entry } in self.near_exit(0) {
            if is_entry && step > 1 {
                exchanges.extend(self.skipping_to(step));
            } else if !is_entry && step > 0 {
                exchanges.extend(turning_from(step));
            }
        }
        exchanges
    }

    /// The orders that go on at `step`. The visits that are skipped come later, where the last of them has a near end.
    fn skipping_to(&self, step: usize) -> Vec<Vec<Span>> {
        let skipped = || 1..=step - 1;
        let count = self.tour.len();
        let mut exchanges = vec![vec![Span::kept(step..=step), Span::kept(skipped())]];
        for near in self.near_exit(step - 1) {
            // They lead on to a near entry. After a near exit, they are driven from their last to their first.
            let (last, later) = if near.is_entry {
                ((near.step + count - 1) % count, Span::kept(skipped()))
            } else {
                (near.step, Span::turned(skipped()))
            };
            if last >= step {
                exchanges.push(vec![Span::kept(step..=last), later]);
            }
        }
        exchanges
    }

    /// The ends near the exit of the visit at `step`.
    pub(crate) fn near_exit(&self, step: usize) -> Vec<NearEnd> {
        let (tour, count) = (self.tour, self.tour.len());
        let in_tour = |end: &End| {
            let position = tour.position(end.sweep)?;
            Some(NearEnd {
                step: (position + count - self.first) % count,
                is_entry: tour.at(position).way == end.side,
            })
        };
        let visit = tour.at(self.first + step);
        let exit = End { sweep: visit.sweep, side: 1 - visit.way };
        self.neighbours.of(exit).iter().filter_map(in_tour).collect()
    }
}

/// The orders that go on at the exit of the visit at `step`: back through all the visits before it, or through only a few.
fn turning_from(step: usize) -> Vec<Vec<Span>> {
    let mut exchanges = vec![vec![Span::turned(1..=step)]];
    for from in (2..=step).rev().take(tuning::LONGEST_TURNED_MOVE) {
        exchanges.push(vec![Span::turned(from..=step), Span::kept(1..=from - 1)]);
    }
    exchanges
}
