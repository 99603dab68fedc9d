//! Judges the tracks that a pure-pursuit controller drives along a plan.

use mlc_map::{Point, Region, segments, simplify};
use mlc_path::{AsDriven, Plan, Route, unsafe_segments};
use mlc_pursuit::{Controller, TooLong, Track, drive};
use mlc_transit::Walls;
use rayon::prelude::*;

use crate::{Floor, unswept};

/// For measuring coverage, tracks are straightened by up to this share of the tool's width.
const COVERAGE_TOLERANCE: f64 = 0.004;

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
        let touches = runs
            .iter()
            .map(|run| &run.touches)
            .max_by_key(|touches| touches.len())
            .cloned()
            .unwrap_or_default();
        let failed_legs =
            runs.iter().map(Run::failed_legs).max_by_key(Vec::len).unwrap_or_default();

        let mut figures = AsDriven::default();
        figures.coverage = self.coverage(&missed);
        figures.clearance = runs.iter().map(|run| run.clearance).fold(f64::MAX, f64::min);
        figures.time = exact
            .iter()
            .map(|run| run.tracks.iter().map(|track| track.seconds).sum())
            .fold(0.0, f64::max);
        (figures.touches, figures.failed_legs) = (touches.len(), failed_legs.len());
        // A controller that reports success at once has no track worth seeing.
        let shown = if poorest.failed_legs().is_empty() {
            poorest
        } else {
            exact.iter().min_by_key(|run| run.failed_legs().len()).unwrap_or(poorest)
        };
        let tracks = shown.tracks.iter().map(|track| track.route.clone()).collect();
        Ok(Simulation { figures, tracks, missed, touches, failed_legs })
    }

    fn missed_by(&self, run: &Run, plan: &Plan) -> Region {
        let stretches =
            run.tracks.iter().flat_map(|track| track.route.stretches()).filter(|stretch| stretch.1);
        let sweeping: Vec<_> = stretches
            .map(|(points, _)| simplify(points, COVERAGE_TOLERANCE * plan.tool.width))
            .collect();
        unswept(
            self.coverable(),
            plan.tool,
            Some(self.walls()),
            segments(&sweeping).chain(segments(&plan.driven)),
        )
    }
}

impl Run {
    fn new(plan: &Plan, controller: &Controller, walls: &Walls) -> Result<Self, TooLong> {
        let tracks = plan
            .routes
            .iter()
            .map(|route| drive(route, controller))
            .collect::<Result<Vec<_>, _>>()?;
        let (mut touches, mut clearance) = (Vec::new(), f64::MAX);
        for route in tracks.iter().map(|track| &track.route) {
            let faults = unsafe_segments(walls, std::slice::from_ref(route), plan.clearance());
            let stretches = faults.chunk_by(|one, next| one.1 == next.0);
            touches.extend(stretches.map(|run| {
                [run[0].0].into_iter().chain(run.iter().map(|segment| segment.1)).collect()
            }));
            clearance =
                route.segments().fold(clearance, |least, (a, b)| walls.clearance(a, b, least));
            if faults.iter().any(|&(a, _)| !walls.encloses(a)) {
                clearance = 0.0;
            }
        }
        Ok(Self { tracks, touches, clearance: if clearance < f64::MAX { clearance } else { 0.0 } })
    }

    fn failed_legs(&self) -> Vec<(usize, usize, Point)> {
        let of_route = |(route, track): (usize, &Track)| {
            track.failed_legs.iter().map(|&(leg, at)| (route, leg, at)).collect::<Vec<_>>()
        };
        self.tracks.iter().enumerate().flat_map(of_route).collect()
    }
}
