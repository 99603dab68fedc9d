use mlc_map::Point;
use mlc_path::Plan;
use mlc_transit::Navigator;

use crate::conflicts::FleetSteps;
use crate::schedule::Timetable;
use crate::{aside, insert, tuning, waits};

/// How robots are kept apart.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Rules<'a> {
    /// The least metres between the centres of two robots. Twice their
    /// [outer radius](mlc_path::Robot::outer_radius) keeps their whole bodies apart.
    pub gap: f64,
    /// The seconds that the timetable leaves between two robots at one place. With more, one that follows
    /// another has fewer waits. By default, 1.
    pub headway: f64,
    /// Where robots may wait, and end a wait, besides at the halts that their routes have. By default, anywhere.
    pub may_halt: &'a dyn Fn(Point) -> bool,
    /// Whether a robot that ends in another's way may end somewhere else. By default it comes back.
    pub may_move_ends: bool,
    /// Whether a robot that could turn at its dock must still leave it and arrive as its route does. By default it need not.
    pub keeps_headings: bool,
}

impl Rules<'_> {
    /// The defaults for this gap.
    pub fn new(gap: f64) -> Self {
        Self { gap, headway: 1.0, may_halt: &|_| true, may_move_ends: false, keeps_headings: false }
    }
}

/// No order of passing was found.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("robot {robot} cannot get past robot {blocker}, which stands at {at}")]
#[non_exhaustive]
pub struct Blocked {
    /// The number of a robot that cannot go on.
    pub robot: usize,
    /// The number of the robot that is in its way.
    pub blocker: usize,
    /// Where that one stands.
    pub at: Point,
}

/// `plan` with waits and times that keep its robots apart, those that have not left or have finished included.
///
/// Routes gain points where waits begin and end, which are halts if the plan has a lookahead. They may also
/// gain short ways aside, with the tool off, within the region of `navigator` and the plan's `max_route`.
/// In a route that has `kinds`, both parts of a split segment keep its kind, and a way aside is a link.
/// The report is left as it is.
///
/// The robot must fit everywhere in the region of `navigator`, whichever way it faces. For a footprint, that is the
/// free space eroded by its outer radius and its margin. Routes that the robot could steer stay so: with a turning
/// radius, no point is added on an arc or close to a bend, and only a robot that may reverse goes aside and back.
///
/// # Errors
///
/// If no order of passing is found. The search is not complete, so one may exist all the same.
pub fn keep_apart(plan: &Plan, navigator: &Navigator, rules: &Rules) -> Result<Plan, Blocked> {
    let mut plan = plan.clone();
    for route in &mut plan.routes {
        route.times.clear();
        route.waits.clear();
        route.kinds = route.known_kinds().to_vec();
        insert::drop_repeated_points(route);
    }
    let mut first_failure = None;
    let mut detours_left =
        (tuning::SPARE_DETOURS + 2 * plan.routes_by_robot().len()).min(tuning::MOST_DETOURS);
    let mut sent = aside::Sent::default();
    loop {
        let fleet = FleetSteps::new(&plan, rules);
        let mut timetable = Timetable::new(&fleet, rules.headway);
        let Err(blocked) = timetable.run() else {
            waits::add(&mut plan, &fleet, &timetable.entries);
            // The waits follow a timetable, so each of them ends.
            let times = plan.earliest_times().unwrap_or_default();
            for (route, times) in plan.routes.iter_mut().zip(times) {
                route.times = times;
            }
            return Ok(plan);
        };
        // Later failures may be about the detours, which the caller never sees.
        let blocked = *first_failure.get_or_insert(blocked);
        if detours_left == 0 || !aside::send_one(&mut plan, &timetable, navigator, rules, &mut sent)
        {
            return Err(blocked);
        }
        detours_left -= 1;
    }
}
