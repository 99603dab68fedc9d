//! Turns a timetable into waits.

use std::collections::BTreeMap;

use mlc_path::{Plan, Wait};

use crate::conflicts::FleetSteps;
use crate::insert;
use crate::steps::StepMark;

/// Gives the routes of `plan` the waits that keep the order in which `entries` has robots pass each other.
pub(crate) fn add(plan: &mut Plan, fleet: &FleetSteps, entries: &[Vec<f64>]) {
    let waits: Vec<[StepMark; 2]> =
        (0..entries.len()).flat_map(|robot| of_robot(robot, fleet, entries)).collect();
    let key = |mark: &StepMark| (mark.route, mark.point, mark.beyond);
    let mut marks = waits.concat();
    marks.sort_by_key(key);
    marks.dedup_by_key(|mark| key(mark));
    let mut index_of = BTreeMap::new();
    for marks in marks.chunk_by(|a, b| a.route == b.route) {
        let route = &mut plan.routes[marks[0].route];
        let indices = insert::points_at(route, marks);
        // A controller stops, and reports where it is, only at the end of a leg.
        if plan.lookahead.is_some() {
            insert::halts(route, indices.iter().copied());
        }
        index_of.extend(marks.iter().map(key).zip(indices));
    }
    for [own, theirs] in waits {
        let wait = Wait::new(index_of[&key(&own)], theirs.route, index_of[&key(&theirs)]);
        plan.routes[own.route].waits.push(wait);
    }
    for route in &mut plan.routes {
        route.waits.sort();
    }
}

/// Each mark at which `robot` waits, with the mark that another must have reached.
///
/// Where the timetable has time to spare, a wait begins earlier or ends later, so that routes need
/// few new points and one wait does for many steps.
fn of_robot(robot: usize, fleet: &FleetSteps, entries: &[Vec<f64>]) -> Vec<[StepMark; 2]> {
    let (steps, own_entries) = (&fleet.robots[robot], &entries[robot]);
    // For a mark of this robot and another robot, the mark which that one must have reached.
    let mut waits = BTreeMap::new();
    // For each other robot, the last of its marks that has been waited for.
    let mut known = vec![0; entries.len()];
    // The mark at which the next wait begins, if the timetable allows.
    let mut handy = 0;
    for step in 1..steps.last() {
        if steps.marks[step - 1].is_ready {
            handy = step - 1;
        }
        for run in &fleet.conflicts[robot][step] {
            let theirs = &entries[run.robot];
            if theirs[run.first] > own_entries[step] || run.last <= known[run.robot] {
                continue;
            }
            let is_in_time = |mark: usize, from: usize| theirs[mark + 1] <= own_entries[from + 1];
            if !is_in_time(run.last, handy) {
                handy = step - 1;
            }
            let marks = &fleet.robots[run.robot].marks;
            let mut later = (run.last..marks.len()).take_while(|&mark| is_in_time(mark, handy));
            known[run.robot] = later.find(|&mark| marks[mark].is_ready).unwrap_or(run.last);
            waits.insert((handy, run.robot), known[run.robot]);
        }
    }
    let marks = |((own, other), theirs): ((usize, usize), usize)| {
        [steps.marks[own], fleet.robots[other].marks[theirs]]
    };
    waits.into_iter().map(marks).collect()
}
