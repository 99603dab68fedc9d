//! The kinds of round over all routes, and what lasts from one round to the next.

use mlc_map::{Point, segments};
use mlc_path::Route;
use mlc_pursuit::{Poses, SimulatedRobot};
use rayon::prelude::*;

use crate::early_success::split_legs;
use crate::floor_samples::FloorSamples;
use crate::floor_worth::FloorWorth;
use crate::folds::halt_in_folds;
use crate::hazards::{Hazard, Lookout};
use crate::push::push_from_walls;
use crate::resweep::largest_patch;
use crate::swaths::Swaths;
use crate::thinning::track_by_waypoint;
use crate::walk::{Aim, RouteWalk};
use crate::waypoints::{self, Waypoint};
use crate::{TrackingTask, tuning};

pub(crate) struct Rounds<'a> {
    task: &'a TrackingTask<'a>,
    floor: FloorSamples,
    floor_worth: FloorWorth,
    workers: Vec<(Lookout<'a>, fastrand::Rng)>,
}

/// The routes as they are before a round.
struct Survey {
    paths: Vec<Vec<Waypoint>>,
    /// For each route and each of its waypoints, the segments of track that lead there.
    tracks: Vec<Vec<Vec<[Point; 2]>>>,
    swaths: Swaths,
}

impl Survey {
    fn new(routes: &[Route], task: &TrackingTask) -> Self {
        let longest = tuning::WAYPOINT_SPACING * task.scale();
        let cut = |route| waypoints::from_route(route, longest, task.controller.pose_spacing);
        let paths: Vec<_> = routes.iter().map(cut).collect();
        let tracks: Vec<_> = paths.par_iter().map(|path| track_by_waypoint(path, task)).collect();
        let mut swaths = Swaths::new(longest + task.tool_width);
        let driven = tracks.iter().flatten().flatten().map(|&[a, b]| (a, b));
        for (a, b) in driven.chain(segments(task.swept)) {
            swaths.add(a, b);
        }
        Self { paths, tracks, swaths }
    }
}

impl<'a> Rounds<'a> {
    pub(crate) fn new(task: &'a TrackingTask<'a>) -> Self {
        let spacing = (task.tool_width / tuning::SAMPLES_ACROSS_TOOL)
            .max(task.scale() / tuning::SAMPLES_PER_LOOKAHEAD);
        let floor = FloorSamples::new(task.floor, spacing);
        let worker = |_| (Lookout::new(task), fastrand::Rng::with_seed(task.seed));
        let workers = (0..tuning::WORKERS).map(worker).collect();
        Self { task, floor, floor_worth: FloorWorth::new(task), workers }
    }

    pub(crate) fn push_from_walls(&mut self, routes: &mut [Route]) {
        let shares = routes.par_chunks_mut(routes.len().div_ceil(tuning::WORKERS).max(1));
        shares.zip(&mut self.workers).for_each(|(routes, (lookout, _))| {
            for route in routes {
                push_from_walls(route, self.task, lookout);
            }
        });
    }

    pub(crate) fn improve_corners(&mut self, routes: &mut [Route]) {
        if (self.task.should_stop)() {
            // Pushing has changed the shapes, and a walk would have seen to that.
            for route in routes {
                add_needed_halts(route, self.task);
            }
        } else {
            self.walk(routes, Survey::new(routes, self.task), |_| Some(Aim::Corners));
        }
    }

    /// Raises the worth of floor and sweeps the patches that now pay, unless the coverage is good enough already.
    pub(crate) fn resweep(&mut self, routes: &mut [Route]) -> bool {
        let task = self.task;
        if (task.should_stop)() {
            return false;
        }
        let survey = Survey::new(routes, task);
        let missed_in = |tile| survey.swaths.left_of(tile, task.tool_width).area();
        let missed: f64 = self.floor.tiles().map(missed_in).sum();
        if (task.should_stop)() || !self.floor_worth.raise(missed / task.floor.area(), task) {
            return false;
        }
        let least_area = tuning::DETOUR_SECONDS / self.floor_worth.seconds_per_square_metre(task);
        let has_patch = |at: Point| {
            let floor = self.floor.around([at].into_iter(), task.patch_range());
            let missed = survey.swaths.left_of(floor, task.tool_width);
            missed.area() >= least_area
                && largest_patch(&missed, at, task).is_some_and(|patch| patch.1 >= least_area)
        };
        let places_on = |path: &Vec<Waypoint>| -> Vec<f64> {
            let places = path.iter().zip(waypoints::distances(path));
            let places = places.take_while(|_| !(task.should_stop)());
            places.filter(|(waypoint, _)| has_patch(waypoint.at)).map(|(_, along)| along).collect()
        };
        let places: Vec<_> = survey.paths.par_iter().map(places_on).collect();
        self.walk(routes, survey, |route| {
            Some(Aim::Patches { places: &places[route], least_area })
        });
        true
    }

    /// For each route, the metres along it, in order, at which any variant of the controller meets a hazard.
    pub(crate) fn find_hazards(&mut self, routes: &[Route]) -> Vec<Vec<f64>> {
        let (lookout, _) = &mut self.workers[0];
        let find = |route| {
            let poses = Poses::of_route(route, self.task.controller.pose_spacing);
            let mut hazards = Vec::new();
            for controller in self.task.controllers(true) {
                let note = |_: &SimulatedRobot, hazard: Option<Hazard>| {
                    hazards.extend(hazard.map(|hazard| hazard.along));
                    true
                };
                let mut robot = SimulatedRobot::new(&poses);
                lookout.drive(&mut robot, &poses, &controller, tuning::FINAL_STRICTNESS, note);
            }
            hazards.sort_by(f64::total_cmp);
            hazards
        };
        routes.iter().map(find).collect()
    }

    pub(crate) fn repair(&mut self, routes: &mut [Route], hazards: &[Vec<f64>], round: usize) {
        let aim = |route: usize| {
            (!hazards[route].is_empty()).then_some(Aim::Repair { hazards: &hazards[route], round })
        };
        self.walk(routes, Survey::new(routes, self.task), aim);
    }

    /// Walks along each route for which `aim` gives one.
    fn walk<'h>(
        &mut self,
        routes: &mut [Route],
        survey: Survey,
        aim: impl Fn(usize) -> Option<Aim<'h>> + Sync,
    ) {
        let (task, floor) = (self.task, &self.floor);
        let floor_worth = self.floor_worth.seconds_per_square_metre(task);
        let share = routes.len().div_ceil(tuning::WORKERS).max(1);
        let shares = routes.par_chunks_mut(share).zip(&mut self.workers).enumerate();
        shares.for_each(|(worker, (routes, (lookout, rng)))| {
            let swaths = survey.swaths.clone();
            let mut walk = RouteWalk { task, floor, swaths, floor_worth, lookout, rng };
            for (number, route) in (worker * share..).zip(routes) {
                let Some(aim) = aim(number) else { continue };
                let path = walk.along(&survey.paths[number], &survey.tracks[number], aim);
                waypoints::into_route(&path, route);
                add_needed_halts(route, task);
            }
        });
    }
}

/// Sets the halts that the shape of `route` calls for, whatever the simulation says.
pub(crate) fn add_needed_halts(route: &mut Route, task: &TrackingTask) {
    halt_in_folds(route, task.controller.lookahead);
    split_legs(route, &task.controller);
}
