//! What one robot can do of the tour, in trips no longer than its limit.

use std::collections::VecDeque;

use crate::cut_points::CutPoints;

/// A robot's distances to the places of one circuit.
#[derive(Clone, Copy)]
pub(crate) struct Driver<'a> {
    pub(crate) cut_points: &'a CutPoints,
    pub(crate) from_start: &'a [f64],
    /// To its end, where later trips also begin.
    pub(crate) to_end: &'a [f64],
    pub(crate) start_to_end: f64,
    /// Metres of its first trip that are already driven.
    pub(crate) used: f64,
    pub(crate) speed: f64,
}

impl Driver<'_> {
    /// The metres driven to and from a stretch.
    fn travel(&self, is_first: bool, from: usize, to: usize) -> f64 {
        (if is_first { self.from_start } else { self.to_end })[self.cut_points.wrapped(from)]
            + self.to_end[self.cut_points.wrapped(to)]
    }

    fn fits(&self, is_first: bool, from: usize, to: usize, limit: f64) -> bool {
        self.travel(is_first, from, to)
            + self.cut_points.length(from, to)
            + if is_first { self.used } else { 0.0 }
            <= limit
    }

    /// How far towards `goal` it gets from `from` in `seconds`, if every trip is as long as it can be.
    pub(crate) fn advance(
        &self,
        mut from: usize,
        goal: usize,
        mut seconds: f64,
        limit: f64,
    ) -> usize {
        let mut is_first = true;
        loop {
            let time = |to: usize| {
                self.travel(is_first, from, to) / self.speed + self.cut_points.time(from, to)
            };
            // By the triangle inequality, a trip that goes farther is never shorter.
            let (mut reached, mut beyond) = (from, goal + 1);
            while reached + 1 < beyond {
                let middle = (reached + beyond) / 2;
                if time(middle) <= seconds && self.fits(is_first, from, middle, limit) {
                    reached = middle;
                } else {
                    beyond = middle;
                }
            }
            if reached == goal || limit.is_infinite() || (reached == from && !is_first) {
                return reached;
            }
            seconds -= if reached == from { self.start_to_end / self.speed } else { time(reached) };
            from = reached;
            is_first = false;
        }
    }

    /// The stretches of the trips that do `first..=last` with the least travel, where each further trip counts
    /// as `limit` metres: it costs a battery. The first stretch is empty if the robot should go to its dock at once.
    pub(crate) fn trips(&self, first: usize, last: usize, limit: f64) -> Option<Vec<[usize; 2]>> {
        // For each place, the least travel to have done all before it and be docked, and where that last trip began.
        let mut best = vec![(self.start_to_end, None)];
        let setting_out = |best: &[(f64, Option<usize>)], place: usize| {
            best[place - first].0 + self.to_end[self.cut_points.wrapped(place)]
        };
        let mut open: VecDeque<usize> = VecDeque::new();
        for place in first + 1..=last {
            while open
                .back()
                .is_some_and(|&other| setting_out(&best, other) > setting_out(&best, place - 1))
            {
                open.pop_back();
            }
            open.push_back(place - 1);
            while open.front().is_some_and(|&from| !self.fits(false, from, place, limit)) {
                open.pop_front();
            }
            let later = open.front().map_or((f64::INFINITY, None), |&from| {
                (best[from - first].0 + limit + self.travel(false, from, place), Some(from))
            });
            let at_once = self.travel(true, first, place);
            best.push(if self.fits(true, first, place, limit) && at_once <= later.0 + 1e-6 {
                (at_once, None)
            } else {
                later
            });
        }
        let (mut trips, mut place) = (Vec::new(), last);
        while let Some(from) = best[place - first].1 {
            trips.push([from, place]);
            place = from;
        }
        trips.push([first, place]);
        trips.reverse();
        best[last - first].0.is_finite().then_some(trips)
    }
}
