//! Finds a timetable by prioritised planning, one stretch of one robot at a time.
//!
//! A *refuge* is a step that is near no step which another robot has yet to be timed for. The robot that
//! is ready first is timed to its next refuge, around all that is timed already. That cannot fail unless
//! another robot stands on the way, since it can wait where it is until all have passed. And a robot in
//! a refuge is in no one's way, so only the places where robots start and end can cause a standstill.

use std::ops::RangeInclusive;

use crate::Blocked;
use crate::conflicts::{Conflict, FleetSteps};
use crate::safe_intervals::IntervalSearch;

pub(crate) struct Timetable<'a> {
    pub(crate) fleet: &'a FleetSteps,
    /// For each robot, the second at which it enters each step that is timed. It stands on the last of them.
    pub(crate) entries: Vec<Vec<f64>>,
    headway: f64,
}

impl<'a> Timetable<'a> {
    pub(crate) fn new(fleet: &'a FleetSteps, headway: f64) -> Self {
        Self { fleet, entries: vec![vec![0.0]; fleet.robots.len()], headway: headway.max(0.0) }
    }

    /// Times all steps, or as many as it can.
    pub(crate) fn run(&mut self) -> Result<(), Blocked> {
        loop {
            let robots = self.unfinished();
            if !robots.iter().any(|&robot| self.go_to_refuge(robot))
                && !robots.iter().any(|&robot| self.make_way_for(robot))
            {
                return self.standstill(&robots).map_or(Ok(()), Err);
            }
        }
    }

    /// The step on which `robot` stands.
    pub(crate) fn step(&self, robot: usize) -> usize {
        self.entries[robot].len() - 1
    }

    /// The robots that have steps left, those that are ready first at the front.
    pub(crate) fn unfinished(&self) -> Vec<usize> {
        let mut robots: Vec<usize> =
            (0..self.entries.len()).filter(|&robot| !self.ahead(robot).is_empty()).collect();
        let time = |&robot: &usize| self.entries[robot][self.step(robot)];
        robots.sort_by(|a, b| time(a).total_cmp(&time(b)));
        robots
    }

    /// The steps of `robot` that are not timed yet.
    pub(crate) fn ahead(&self, robot: usize) -> RangeInclusive<usize> {
        self.step(robot) + 1..=self.fleet.robots[robot].last()
    }

    /// The steps of `robot` up to its next refuge, or if it has none, to its end.
    pub(crate) fn next_stretch(&self, robot: usize) -> RangeInclusive<usize> {
        let ahead = self.ahead(robot);
        let refuge = ahead.clone().find(|&step| self.is_refuge(robot, step));
        *ahead.start()..=refuge.unwrap_or(*ahead.end())
    }

    /// The robots that stand on the next stretch of `robot`, the nearest first.
    pub(crate) fn blockers(&self, robot: usize) -> Vec<usize> {
        let mut blockers = Vec::new();
        for blocker in self.next_stretch(robot).flat_map(|step| self.standing_near(robot, step)) {
            if !blockers.contains(&blocker) {
                blockers.push(blocker);
            }
        }
        blockers
    }

    /// The robots that stand near this step of `robot`, or have yet to pass it.
    pub(crate) fn yet_to_pass(&self, robot: usize, step: usize) -> impl Iterator<Item = usize> {
        let conflicts = self.fleet.conflicts[robot][step].iter();
        conflicts.filter(|run| run.last >= self.step(run.robot)).map(|run| run.robot)
    }

    fn standing_near(&self, robot: usize, step: usize) -> impl Iterator<Item = usize> {
        let conflicts = self.fleet.conflicts[robot][step].iter();
        conflicts
            .filter(|run| (run.first..=run.last).contains(&self.step(run.robot)))
            .map(|run| run.robot)
    }

    fn is_refuge(&self, robot: usize, step: usize) -> bool {
        self.yet_to_pass(robot, step).next().is_none()
    }

    /// The steps ahead of `robot`, up to where another stands.
    pub(crate) fn reachable(&self, robot: usize) -> impl Iterator<Item = usize> {
        self.ahead(robot).take_while(move |&step| self.standing_near(robot, step).next().is_none())
    }

    /// Times `robot` through its next run of refuges, if it can get there.
    fn go_to_refuge(&mut self, robot: usize) -> bool {
        let Some(first) = self.reachable(robot).find(|&step| self.is_refuge(robot, step)) else {
            return false;
        };
        let run = (first..=self.fleet.robots[robot].last())
            .take_while(|&step| self.is_refuge(robot, step));
        let last = run.last().unwrap_or(first);
        self.go_to(robot, first..=last);
        true
    }

    /// Moves a robot that stands on the next stretch of `robot` along its own route until it is clear of that stretch.
    fn make_way_for(&mut self, robot: usize) -> bool {
        let stretch = self.next_stretch(robot);
        let is_on_stretch = |run: &Conflict| {
            run.robot == robot && run.first <= *stretch.end() && run.last >= *stretch.start()
        };
        for blocker in self.blockers(robot) {
            // From its last step a robot could never make way again.
            let last = self.fleet.robots[blocker].last();
            let conflicts = &self.fleet.conflicts[blocker];
            let is_way_out =
                |&step: &usize| step < last && !conflicts[step].iter().any(is_on_stretch);
            let way_out = self.reachable(blocker).find(is_way_out);
            if let Some(step) = way_out {
                self.go_to(blocker, step..=step);
                return true;
            }
        }
        false
    }

    /// Times `robot` up to one of the reachable steps `goals`: if it can, the last that needs no wait for staying there.
    fn go_to(&mut self, robot: usize, goals: RangeInclusive<usize>) {
        let here = self.step(robot);
        let seconds = &self.fleet.robots[robot].seconds;
        let mut search = IntervalSearch::new(self.entries[robot][here], seconds[here]);
        for (step, &seconds) in (here + 1..).zip(&seconds[here + 1..=*goals.end()]) {
            let conflicts = self.fleet.conflicts[robot][step].iter();
            let timed = conflicts.filter(|run| run.last < self.step(run.robot));
            let taken = timed.map(|run| {
                let entries = &self.entries[run.robot];
                [entries[run.first] - self.headway, entries[run.last + 1] + self.headway]
            });
            search.push(seconds, taken.collect());
        }
        let goal = goals.clone().rev().find(|goal| search.may_stay_at_once(goal - here));
        self.entries[robot].extend(search.times_to(goal.unwrap_or(*goals.end()) - here));
    }

    /// Who is in whose way, unless all have finished.
    fn standstill(&self, unfinished: &[usize]) -> Option<Blocked> {
        let robots = &self.fleet.robots;
        let blocked = |robot: usize, blocker: usize, step: usize| Blocked {
            robot: robots[robot].robot,
            blocker: robots[blocker].robot,
            at: robots[blocker].end_of(step).at,
        };
        let on_the_way = |&robot: &usize| {
            self.blockers(robot).first().map(|&blocker| blocked(robot, blocker, self.step(blocker)))
        };
        // Otherwise each can get to its end, but would be in another's way there.
        let at_the_end = |&blocker: &usize| {
            let end = robots[blocker].last();
            self.yet_to_pass(blocker, end).next().map(|robot| blocked(robot, blocker, end))
        };
        unfinished.iter().find_map(on_the_way).or_else(|| unfinished.iter().find_map(at_the_end))
    }
}
