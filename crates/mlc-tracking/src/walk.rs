//! One walk along a route, which searches the stretch around each waypoint in turn and then settles it.

use std::collections::VecDeque;

use mlc_map::Point;

use crate::floor_samples::FloorSamples;
use crate::hazards::Lookout;
use crate::search::StretchSearch;
use crate::swaths::Swaths;
use crate::trial::{Convoy, TestDrive};
use crate::waypoints::{Waypoint, distances, turn_at};
use crate::{TrackingTask, tuning};

/// What a walk is for.
#[derive(Clone, Copy)]
pub(crate) enum Aim<'h> {
    /// The floor and the time that are lost at corners.
    Corners,
    /// Patches of missed floor of at least so many square metres, near these metres along the route.
    Patches { places: &'h [f64], least_area: f64 },
    /// Only the hazards at these metres along the route, in order, with more force in each round.
    Repair { hazards: &'h [f64], round: usize },
}

/// What the walks along all routes share.
pub(crate) struct RouteWalk<'s, 'a> {
    pub(crate) task: &'a TrackingTask<'a>,
    pub(crate) floor: &'s FloorSamples,
    /// At first it holds the old tracks of all routes. Each gives way to the new one.
    pub(crate) swaths: Swaths,
    /// The seconds that a square metre of floor is worth.
    pub(crate) floor_worth: f64,
    pub(crate) lookout: &'s mut Lookout<'a>,
    pub(crate) rng: &'s mut fastrand::Rng,
}

impl<'a> RouteWalk<'_, 'a> {
    /// The new waypoints of a route, whose old `track` is given by waypoint.
    pub(crate) fn along(
        &mut self,
        waypoints: &[Waypoint],
        track: &[Vec<[Point; 2]>],
        aim: Aim,
    ) -> Vec<Waypoint> {
        let Some(&start) = waypoints.first() else { return Vec::new() };
        let (scale, controller) = (self.task.scale(), &self.task.controller);
        let ahead = tuning::STRETCH_AHEAD * scale
            + controller.approach_distance.max(controller.search_distance);
        let is_repair = aim.repair_round() > 0;
        let controllers = self.task.controllers(is_repair);
        // Each round of repair values safety more than the last, against floor and time.
        let severity = tuning::SEVERITY_PER_ROUND.powi(aim.repair_round() as i32);
        let mut convoy = Convoy::new(self.task, controllers, start.at, severity, self.floor_worth);
        let (mut settled, mut stretch) = (vec![start], vec![start]);
        let mut unread: VecDeque<_> =
            waypoints.iter().zip(track).zip(distances(waypoints)).skip(1).collect();
        // The focus is a number of metres along the stretch, since moves renumber its waypoints.
        let mut focus = 0.0;
        // The metres along the old route to the end of the stretch.
        let mut read = 0.0;
        loop {
            if !is_repair && (self.task.should_stop)() {
                // No search follows that would need the track, so the rest is not driven.
                settled.extend(&stretch[1..]);
                settled.extend(unread.iter().map(|&((&waypoint, _), _)| waypoint));
                return settled;
            }
            let mut along = distances(&stretch);
            let mut index = along.partition_point(|&along| along <= focus + 1e-9);
            while along.get(index).is_none_or(|metres| along[along.len() - 1] < metres + ahead)
                && let Some(((&next, old_track), metres)) = unread.pop_front()
            {
                for &[a, b] in old_track {
                    self.swaths.remove(a, b);
                }
                stretch.push(next);
                along = distances(&stretch);
                read = metres;
            }
            if index == stretch.len() {
                break;
            }
            while index > 1 && along[index] - along[1] >= tuning::STRETCH_BEHIND * scale {
                stretch.remove(0);
                convoy.settle(stretch[0], &mut self.swaths);
                settled.push(stretch[0]);
                along = distances(&stretch);
                index -= 1;
            }
            // What lies past the focus is measured from the stretch's end, which stays where it is.
            let to_end = along[along.len() - 1] - along[index];
            if aim.concerns(read - to_end, turn_at(&stretch, index), scale) {
                self.search(&mut convoy, &mut stretch, index, aim);
            }
            focus = along[index].max(distances(&stretch)[stretch.len() - 1] - to_end);
        }
        for &waypoint in &stretch[1..] {
            convoy.settle(waypoint, &mut self.swaths);
            settled.push(waypoint);
        }
        settled
    }

    fn search(
        &mut self,
        convoy: &mut Convoy<'a>,
        stretch: &mut Vec<Waypoint>,
        index: usize,
        aim: Aim,
    ) {
        let (task, round) = (self.task, aim.repair_round());
        let focus = stretch[index].at;
        let horizon = distances(stretch)[index] + tuning::REPAIR_AHEAD * task.scale();
        let turn = turn_at(stretch, index);
        let places = stretch.iter().map(|waypoint| waypoint.at).chain([convoy.position()]);
        let floor = self.floor.around(places, task.tool_width + task.scale() / 2.0);
        let bare = self.swaths.left_of(floor, task.tool_width);
        let mut search = StretchSearch {
            task,
            convoy,
            lookout: self.lookout,
            bare,
            // A halt in a fold, or one that keeps a leg from succeeding early, is put back after each walk. If lifting
            // it was the cure for a hazard, that would go on for ever, so later rounds have to find another.
            keeps_halts: round > 1,
            stretch: std::mem::take(stretch),
            best: TestDrive::default(),
        };
        search.measure();
        search.repair(horizon, tuning::RANDOM_MOVES_PER_ROUND * round, self.rng);
        if round == 0 && turn.abs() >= tuning::LEAST_CORNER {
            search.improve_corner(focus);
        }
        if let Aim::Patches { least_area, .. } = aim {
            search.resweep(focus, least_area);
        }
        search.repair(horizon, 0, self.rng);
        *stretch = search.stretch;
    }
}

impl Aim<'_> {
    /// The round of repair, from 1, or 0 for a walk that gains floor and time.
    fn repair_round(self) -> usize {
        if let Self::Repair { round, .. } = self { round } else { 0 }
    }

    /// Whether the walk has anything to do at a waypoint so many metres along the route, with this turn.
    fn concerns(self, along: f64, turn: f64, scale: f64) -> bool {
        let (places, range) = match self {
            Self::Corners => return turn.abs() >= tuning::LEAST_CORNER,
            Self::Patches { places, .. } => (places, scale / 2.0),
            Self::Repair { hazards, .. } => (hazards, tuning::NEAR_HAZARD * scale),
        };
        let next = places.partition_point(|&place| place < along - range);
        places.get(next).is_some_and(|&place| place <= along + range)
    }
}
