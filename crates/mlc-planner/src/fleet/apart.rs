//! Gives a fleet's plan its waits and times, or says why it has none.

use mlc_map::Point;
use mlc_path::{APART_TOLERANCE, Plan};
use mlc_timetable::Rules;

use crate::space::Space;
use crate::{Ending, Options, Outcome, PlanError};

/// Robots may come this many metres nearer than they should, so that they can pass in neighbouring lanes
/// that are exactly their own width. The rest of the tolerance is left for rounding.
const SLACK: f64 = 0.8 * APART_TOLERANCE;
/// Robots that start or end as near as they may be are kept this many metres less apart, for the same reason.
const ROUNDING: f64 = 1e-6;
/// With a lookahead each wait is a halt, so the timetable leaves the time for this many lookaheads between robots.
const HEADWAY_IN_LOOKAHEADS: f64 = 15.0;

/// For each try, the lookaheads from a place where the controller failed within which no halt is added. The
/// first has no such places yet. The last adds no halts at all, which leaves the tracks as they were.
const HALT_FREE_LOOKAHEADS: [f64; 6] = [0.0, 3.0, 4.0, 6.0, 12.0, f64::MAX];

/// Gives the places at which a controller cannot follow a plan's routes.
type Failures<'a> = &'a dyn Fn(&Plan) -> Vec<Point>;

/// If robots block each other, they get other routes from up to this many more seeds.
const MORE_SEEDS: u64 = 3;

/// The outcome of `planner`, which is run again if its robots could be apart where they park, and yet block each other.
pub(crate) fn until_apart(
    options: &Options,
    planner: impl Fn(&Options) -> Result<Outcome, PlanError>,
) -> Result<Outcome, PlanError> {
    let first = planner(options)?;
    let plan = &first.plan;
    let have_room =
        |is_end| nearest_parked(plan, is_end).0 >= 2.0 * plan.robot_radius - APART_TOLERANCE;
    let is_blocked = !plan.has_times()
        && plan.routes_by_robot().len() > 1
        && have_room(false)
        && (options.ending == Ending::Open || have_room(true));
    let seeds = (1..=MORE_SEEDS).take_while(|_| is_blocked && !options.should_stop());
    // Seeds that are close together are used for the attempts within one run.
    let mut others = seeds.filter_map(|more| {
        planner(&Options { seed: options.seed ^ (more << 32), ..options.clone() }).ok()
    });
    Ok(others.find(|outcome| outcome.plan.has_times()).unwrap_or(first))
}

/// Adds waits and times to a plan of several robots, and verifies them. If the robots cannot be kept
/// apart, the plan stays as it is, and `space` gets a warning that says which and where.
pub(crate) fn keep_apart(
    plan: &mut Plan,
    space: &mut Space,
    options: &Options,
    failures: Failures,
) -> Result<(), PlanError> {
    if plan.routes_by_robot().len() < 2 {
        return Ok(());
    }
    let least = 2.0 * plan.robot_radius - SLACK;
    let wanted = least + 2.0 * plan.margin + plan.lookahead.unwrap_or(0.0);
    match timed(plan, [wanted, least], space, failures) {
        Ok((timed, gap)) => {
            space.verify(&timed.routes, options)?;
            if let Some(fault) = mlc_coverage::fleet_faults(&timed).first() {
                return Err(PlanError::internal(fault));
            } else if !timed.has_times() {
                return Err(PlanError::internal("the robots have no times"));
            } else if gap < wanted - APART_TOLERANCE {
                space.warnings.push(format!(
                    "the robots' paths are kept only {:.2} m apart, where their margin and lookahead call for {:.2} m, so robots that stray may touch; start them farther apart, in open floor",
                    gap + SLACK, wanted + SLACK
                ));
            }
            let length_before = plan.report.length;
            *plan = timed;
            plan.measure_routes();
            plan.report.sweep_ratio *=
                if length_before > 0.0 { plan.report.length / length_before } else { 1.0 };
        }
        Err(cause) => {
            space.warnings.push(format!("the robots are not kept apart, and may collide: {cause}"))
        }
    }
    Ok(())
}

/// The plan with waits and times, and the gap that they keep: as near to the first of `gaps` as can be, and at least the second.
fn timed(
    plan: &Plan,
    [wanted, least]: [f64; 2],
    space: &Space,
    failures: Failures,
) -> Result<(Plan, f64), String> {
    let may_move_ends = space.ending == Ending::Open;
    let mut widest = wanted;
    for is_end in [false, true].into_iter().filter(|&is_end| !(is_end && may_move_ends)) {
        let (distance, [one, other], at) = nearest_parked(plan, is_end);
        if distance < least - ROUNDING {
            let (word, need) = (if is_end { "end" } else { "start" }, 2.0 * plan.robot_radius);
            let remedy = if is_end {
                "let each return to its own start, or end anywhere".into()
            } else {
                format!(
                    "give each robot a start of its own, at least {} m from the others",
                    mlc_path::figures::rounded(need, 3)
                )
            };
            return Err(format!("robots {one} and {other} both {word} at {at}; {remedy}"));
        }
        widest = widest.min(distance - ROUNDING);
    }
    let within =
        |gap: f64| drivable_timetable(plan, gap, space, failures).map(|timed| (timed, gap));
    let found =
        within(widest).or_else(|cause| if least < widest { within(least) } else { Err(cause) });
    found.map_err(|cause| format!("{cause}; move their starts to open floor, or use fewer robots"))
}

/// With a lookahead, waits add halts, and those change the controller's track. Where it then fails, no halts are added the next time.
fn drivable_timetable(
    plan: &Plan,
    gap: f64,
    space: &Space,
    failures: Failures,
) -> Result<Plan, String> {
    let (lookahead, mut failed) = (plan.lookahead.unwrap_or(0.0), Vec::<Point>::new());
    for reach in HALT_FREE_LOOKAHEADS.map(|lookaheads| lookaheads * lookahead) {
        let may_halt = |at: Point| failed.iter().all(|place| place.distance(at) > reach);
        let mut rules = Rules::new(gap);
        (rules.may_halt, rules.may_move_ends) = (&may_halt, space.ending == Ending::Open);
        rules.headway += HEADWAY_IN_LOOKAHEADS * lookahead / plan.drive.speed;
        let timed = mlc_timetable::keep_apart(plan, &space.navigator, &rules)
            .map_err(|blocked| blocked.to_string())?;
        let places = failures(&timed);
        if places.is_empty() {
            return Ok(timed);
        }
        failed.extend(places);
    }
    Err(format!(
        "the controller cannot drive safely at {} if the robots make way for each other",
        failed[failed.len() - 1]
    ))
}

/// Of the robots' starts, or of their ends, the two that are nearest: their distance, the robots, and the first one's place.
fn nearest_parked(plan: &Plan, is_end: bool) -> (f64, [usize; 2], Point) {
    let place = |(robot, trips): (usize, Vec<usize>)| {
        let mut points = trips.iter().flat_map(|&route| &plan.routes[route].points);
        Some((robot, *if is_end { points.next_back() } else { points.next() }?))
    };
    let places: Vec<(usize, Point)> =
        plan.routes_by_robot().into_iter().filter_map(place).collect();
    let pairs = places.iter().enumerate().flat_map(|(index, &(one, a))| {
        places[index + 1..].iter().map(move |&(other, b)| (a.distance(b), [one, other], a))
    });
    pairs.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, [0; 2], Point::default()))
}
