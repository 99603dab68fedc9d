//! Judges the tracks that a pure-pursuit controller drives along a plan.

use mlc_map::{Point, Region, segments, simplify};
use mlc_path::{AsDriven, Plan, Route, unsafe_segments};
use mlc_pursuit::{Controller, TooLong, Track, drive};
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::unswept::points_along;
use crate::{Floor, tuning, unswept};

/// What happens when a simulated controller follows a plan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simulation {
    /// The worst figures among the controllers tried.
    pub figures: AsDriven,
    /// The track of each route, under the controller that covers least, or if that fails legs, the one that fails fewest.
    pub tracks: Vec<Route>,
    /// The coverable floor that the controller which covers least does not sweep.
    pub missed: Region,
    /// The unsafe stretches of track, under the controller that has most.
    pub touches: Vec<Vec<Point>>,
    /// The legs that fail under the controller that fails most: the route's number, the leg's, and the place.
    pub failed_legs: Vec<(usize, usize, Point)>,
}

/// One controller's drive of all routes.
struct Run {
    tracks: Vec<Track>,
    touches: Vec<Vec<Point>>,
    clearance: f64,
    failed_legs: Vec<(usize, usize, Point)>,
}

impl Floor {
    /// Drives `plan` with this `lookahead` under each of [`Controller::variants`]. Coverage and time are
    /// those at the lookahead itself, and safety is judged under all.
    ///
    /// # Errors
    ///
    /// If a route is too long to simulate.
    pub fn simulate(&self, plan: &Plan, lookahead: f64) -> Result<Simulation, TooLong> {
        let controller = Controller::new(lookahead, plan.drive.speed);
        let run = |controller: &Controller| Run::new(plan, controller, self.walls());
        let runs = controller.variants().par_iter().map(run).collect::<Result<Vec<_>, _>>()?;
        let exact = &runs[..controller.releases().len()];
        let misses: Vec<_> = exact.par_iter().map(|run| (self.missed_by(run, plan), run)).collect();
        let (missed, poorest) = misses
            .into_iter()
            .max_by(|a, b| a.0.area().total_cmp(&b.0.area()))
            .unwrap_or((Region::default(), &runs[0]));
        let touches = longest(runs.iter().map(|run| &run.touches));
        let failed_legs = longest(runs.iter().map(|run| &run.failed_legs));

        let mut figures = AsDriven::default();
        figures.coverage = self.coverage(&missed);
        figures.clearance = runs.iter().map(|run| run.clearance).fold(f64::MAX, f64::min);
        let seconds = |run: &Run| run.tracks.iter().map(|track| track.seconds).sum();
        figures.time = exact.iter().map(seconds).fold(0.0, f64::max);
        figures.touches = touches.len();
        figures.failed_legs = failed_legs.len();
        // A controller that reports success at once has no track worth seeing.
        let shown = if poorest.failed_legs.is_empty() {
            poorest
        } else {
            exact.iter().min_by_key(|run| run.failed_legs.len()).unwrap_or(poorest)
        };
        let tracks = shown.tracks.iter().map(|track| track.route.clone()).collect();
        Ok(Simulation { figures, tracks, missed, touches, failed_legs })
    }

    fn missed_by(&self, run: &Run, plan: &Plan) -> Region {
        let stretches =
            run.tracks.iter().flat_map(|track| track.route.stretches()).filter(|stretch| stretch.1);
        let sweeping: Vec<_> = stretches
            .map(|(points, _)| simplify(points, tuning::TRACK_TOLERANCE * plan.tool.width))
            .collect();
        let swept = segments(&sweeping).chain(segments(&plan.driven));
        unswept(self.coverable(), plan.tool, Some(self.walls()), swept)
    }
}

impl Run {
    fn new(plan: &Plan, controller: &Controller, walls: &Walls) -> Result<Self, TooLong> {
        let (mut tracks, mut touches, mut failed_legs) = (Vec::new(), Vec::new(), Vec::new());
        let mut clearance = f64::MAX;
        for (number, route) in plan.routes.iter().enumerate() {
            let track = drive(route, controller)?;
            let faults =
                unsafe_segments(walls, std::slice::from_ref(&track.route), plan.clearance());
            touches.extend(faults.chunk_by(|one, next| one.1 == next.0).map(points_along));
            failed_legs.extend(track.failed_legs.iter().map(|&(leg, at)| (number, leg, at)));
            for (a, b) in track.route.segments() {
                clearance = walls.clearance(a, b, clearance);
            }
            if faults.iter().any(|&(a, _)| !walls.encloses(a)) {
                clearance = 0.0;
            }
            tracks.push(track);
        }
        let clearance = if clearance < f64::MAX { clearance } else { 0.0 };
        Ok(Self { tracks, touches, clearance, failed_legs })
    }
}

fn longest<'a, T: Clone + 'a>(lists: impl Iterator<Item = &'a Vec<T>>) -> Vec<T> {
    lists.max_by_key(|list| list.len()).cloned().unwrap_or_default()
}
