//! Planning for a controller that only tracks the path: adapts the routes to it, and plans again
//! without the passages where that fails.

use mlc_coverage::{Floor, Simulation};
use mlc_map::{Bounds, Map, Point, Region};
use mlc_path::Plan;
use mlc_pursuit::Controller;
use mlc_tracking::Job;

use super::travel;
use crate::room::{Restrictions, floor_of_exact_follower};
use crate::space::Space;
use crate::{Options, Outcome, PlanError, Stage};

/// The extra clearance after each attempt that was not safe, in lookaheads. If closing the places that failed is not enough,
/// the whole path moves away from the walls, at last by more than any track strays.
const RETREATS: [f64; 7] = [0.0, 0.0, 0.0, 0.05, 0.15, 0.4, 1.0];
/// No controller gets through a passage with fewer metres than this to spare on each side, and none is asked to.
const TIGHT_PASSAGE: f64 = 0.01;
/// A passage is closed by a square that reaches this many lookaheads to each side.
const CLOSURE: f64 = 0.3;
/// Adapting lengthens a path, so trips are first cut shorter than their limit by this share. If one is
/// too long all the same, they are cut shorter by what it was over, and by this share more for each such attempt.
const TRIP_RESERVE: f64 = 0.03;
/// After this many attempts with a trip that is too long, the limit is taken to be too short for the job.
const MOST_LONG_ATTEMPTS: u32 = 6;
/// The path itself may miss this share of what the user allows, as the track will miss more.
const PATH_SHARE_OF_MISSES: f64 = 0.55;
/// A warning names this many closed passages.
const MOST_NAMED: usize = 3;

/// A verified path for an exact follower, and where it was planned.
pub(crate) struct Attempt {
    pub(crate) plan: Plan,
    pub(crate) space: Space,
    pub(crate) floor: Floor,
    pub(crate) stages: Option<mlc_path::Stages>,
}

/// The outcome of `attempt`, which is repeated under ever tighter restrictions until its track is safe.
pub(crate) fn until_drivable(
    map: &Map,
    lookahead: f64,
    options: &Options,
    attempt: impl Fn(&Restrictions, &Options) -> Result<Attempt, PlanError>,
) -> Result<Outcome, PlanError> {
    let (mut closed, mut whole_floor, mut reserve) = (Vec::<Point>::new(), None, TRIP_RESERVE);
    let (mut failed_attempts, mut long_attempts) = (0, 0);
    while failed_attempts < RETREATS.len() && long_attempts < MOST_LONG_ATTEMPTS {
        let retreat = RETREATS[failed_attempts] * lookahead;
        let square =
            |&place: &Point| Bounds::of([place]).grown(CLOSURE * lookahead).corners().to_vec();
        let restrictions = Restrictions {
            extra_clearance: Job::SPARE_CLEARANCE + retreat,
            least_play: TIGHT_PASSAGE - Job::SPARE_CLEARANCE,
            closed: Region::from_windings(&closed.iter().map(square).collect::<Vec<_>>()),
        };
        let shorter = Options {
            max_route: options.max_route.map(|limit| limit * (1.0 - reserve)),
            min_coverage: 1.0 - PATH_SHARE_OF_MISSES * (1.0 - options.min_coverage),
            ..options.clone()
        };
        let Attempt { mut plan, mut space, stages, .. } = attempt(&restrictions, &shorter)
            .map_err(|error| match (error, closed.first()) {
                (PlanError::RouteLimit { least, .. }, _) => {
                    too_short(options, least / (1.0 - reserve))
                }
                (_, Some(&place)) => PlanError::Undrivable(place),
                (error, None) => error,
            })?;
        plan.max_route = options.max_route;
        // Coverage is a share of all that an exact follower could sweep, so that closing a passage shows in it.
        let floor: &Floor =
            whole_floor.get_or_insert_with(|| floor_of_exact_follower(&space, map, options));
        let mut failures = adapt(&mut plan, &space, floor, lookahead, options)?;
        let longest =
            plan.routes.iter().map(|route| route.used + route.length()).fold(0.0, f64::max);
        let excess = options.max_route.map_or(0.0, |limit| longest / limit);
        let is_too_long = excess > 1.0;
        if failures.is_empty() && !is_too_long {
            // A plan that is too long to simulate is refused below.
            let failing = |plan: &Plan| {
                floor.simulate(plan, lookahead).iter().flat_map(places_of_failure).collect()
            };
            crate::fleet::keep_apart(&mut plan, &mut space, options, &failing)?;
            space.verify(&plan.routes, options)?;
            options.enter(Stage::Measure);
            let simulation = floor
                .simulate(&plan, lookahead)
                .map_err(|error| PlanError::Option(error.to_string()))?;
            failures.extend(places_of_failure(&simulation));
            if failures.is_empty() {
                space.warnings.extend(warning(&closed, retreat));
                floor.measure(&mut plan);
                plan.report.as_driven = Some(simulation.figures);
                let mut outcome =
                    Outcome::new(plan, floor.clone(), simulation.missed, space.warnings, stages);
                outcome.tracks = simulation.tracks;
                outcome.warn_of_shortfall(
                    "coverage as driven",
                    simulation.figures.coverage,
                    options,
                );
                return Ok(outcome);
            }
        }

        if is_too_long {
            long_attempts += 1;
            reserve =
                1.0 - (1.0 - reserve) * (1.0 - TRIP_RESERVE * f64::from(long_attempts)) / excess;
        }
        // Keeping farther from the walls does nothing for a trip that is only too long.
        failed_attempts += usize::from(!failures.is_empty());
        closed.extend(failures);
    }
    Err(closed.last().map_or_else(
        || too_short(options, options.max_route.unwrap_or(0.0) / (1.0 - reserve)),
        |&place| PlanError::Undrivable(place),
    ))
}

fn places_of_failure(simulation: &Simulation) -> impl Iterator<Item = Point> {
    let touches = simulation.touches.iter().map(|stretch| stretch[0]);
    touches.chain(simulation.failed_legs.iter().map(|failure| failure.2))
}

/// Marks the travel of `plan` and adapts its routes to the controller. Gives the places where that failed.
fn adapt(
    plan: &mut Plan,
    space: &Space,
    floor: &Floor,
    lookahead: f64,
    options: &Options,
) -> Result<Vec<Point>, PlanError> {
    options.enter(Stage::Track);
    travel::mark(plan, floor, options);
    let controller = Controller::new(lookahead, options.drive.speed);
    let mut job = Job::new(
        floor.coverable(),
        floor.walls(),
        &space.navigator,
        options.tool_width,
        options.clearance(),
        controller,
    );
    let should_stop = || options.should_stop();
    (job.missable_share, job.should_stop) = (1.0 - options.min_coverage, &should_stop);
    (job.swept, job.shortest_segment, job.seed) =
        (&plan.driven, options.shortest_segment(), options.seed);
    mlc_tracking::adapt(&mut plan.routes, &job)
        .map_err(|error| PlanError::Option(error.to_string()))
}

fn too_short(options: &Options, least: f64) -> PlanError {
    PlanError::RouteLimit {
        limit: options.max_route.unwrap_or(0.0),
        least: (least * 10.0).ceil() / 10.0,
    }
}

fn warning(closed: &[Point], retreat: f64) -> Option<String> {
    let named: Vec<String> = closed.iter().take(MOST_NAMED).map(Point::to_string).collect();
    let more = if closed.len() > MOST_NAMED {
        format!(" and {} more places", closed.len() - MOST_NAMED)
    } else {
        String::new()
    };
    let retreat = if retreat > 0.0 {
        format!(", and the path keeps {retreat:.2} m more from all walls")
    } else {
        String::new()
    };
    (!closed.is_empty()).then(|| {
        format!("the controller cannot drive safely at {}{more}, so those passages are left out{retreat}; a shorter lookahead may get through", named.join("; "))
    })
}
