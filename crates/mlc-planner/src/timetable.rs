//! Gives a fleet's plan its waits and times, or says why it has none.

use mlc_map::Point;
use mlc_path::{APART_TOLERANCE, Plan, figures};
use mlc_timetable::Rules;
use mlc_transit::{Navigator, Walls};

use crate::patterns::Sweeper;
use crate::precautions::Setback;
use crate::{controller, tuning, verify};

/// Robots may come this many metres nearer than they should, so that they can pass in neighbouring lanes
/// that are exactly their own width. The rest of the tolerance is left for rounding.
const SLACK: f64 = 0.8 * APART_TOLERANCE;
/// Robots that start or end as near as they may be are kept this many metres less apart, for the same reason.
const ROUNDING: f64 = 1e-6;

/// What a timetable may do to the routes.
#[derive(Clone, Copy)]
pub(crate) struct Traffic<'a> {
    /// Where a robot may go to let another pass.
    pub(crate) navigator: &'a Navigator,
    /// What the routes must still keep clear of.
    pub(crate) walls: &'a Walls,
    pub(crate) may_move_ends: bool,
    /// Whether a robot that pivots anywhere was given a heading at a dock.
    pub(crate) keeps_headings: bool,
    /// The pattern on whose floor a controller's halts are tried out.
    pub(crate) sweeper: Option<&'a dyn Sweeper>,
}

impl<'a> Traffic<'a> {
    pub(crate) fn of(sweeper: &'a dyn Sweeper) -> Self {
        let space = sweeper.space();
        Self {
            navigator: &space.navigator,
            walls: &space.walls,
            may_move_ends: space.is_open(),
            keeps_headings: space
                .ends
                .iter()
                .any(|ends| ends.start_heading.or(ends.end_heading).is_some()),
            sweeper: Some(sweeper),
        }
    }
}

/// Adds waits and times to a plan of several robots. Gives a warning if they are kept less far apart than
/// they should be, or not at all.
pub(crate) fn add(plan: &mut Plan, traffic: &Traffic) -> Option<String> {
    if plan.routes_by_robot().len() < 2 {
        return None;
    }
    let where_it_can_spin = where_it_can_spin(plan, traffic);
    let navigator = where_it_can_spin.as_ref().unwrap_or(traffic.navigator);
    let traffic = &Traffic { navigator, ..*traffic };
    let least = 2.0 * plan.robot().outer_radius() - SLACK;
    let wanted = least + 2.0 * plan.margin + plan.lookahead.unwrap_or(0.0);
    let mut found = timed(plan, wanted, least, traffic);
    // To be apart matters more than to dock straight.
    let may_dock_turned =
        found.is_err() && traffic.keeps_headings && plan.robot().pivots_anywhere();
    if may_dock_turned {
        found = timed(plan, wanted, least, &Traffic { keeps_headings: false, ..*traffic });
    }
    match found {
        Ok((timed, gap)) => {
            *plan = timed;
            let turned = may_dock_turned.then(|| {
                "to let another pass, a robot leaves its dock or comes to it in another heading than was given, and turns on the spot there".to_string()
            });
            let near = (gap < wanted - APART_TOLERANCE).then(|| format!(
                "the robots' paths are kept only {:.2} m apart, where their margin and lookahead call for {:.2} m, so robots that stray may touch; start them farther apart, in open floor",
                gap + SLACK, wanted + SLACK
            ));
            turned.into_iter().chain(near).reduce(|one, other| format!("{one}; and {other}"))
        }
        Err(cause) => Some(format!("the robots are not kept apart, and may collide: {cause}")),
    }
}

/// For a robot with a footprint, the places where it fits whichever way it faces. Only there may it go aside.
fn where_it_can_spin(plan: &Plan, traffic: &Traffic) -> Option<Navigator> {
    let radius = plan.footprint.as_ref()?.outer_radius() + plan.margin;
    let allowed = &traffic.sweeper?.space().allowed;
    Navigator::new(&allowed.eroded(radius, tuning::CORNER_TOLERANCE)).ok()
}

/// Whether the robots of `plan` have room where they park, and yet have no timetable. Other routes may get one.
pub(crate) fn is_blocked(plan: &Plan, may_move_ends: bool) -> bool {
    let least = 2.0 * plan.robot().outer_radius() - APART_TOLERANCE;
    let has_room = |pair: Parked| pair.distance >= least;
    plan.routes_by_robot().len() > 1
        && !plan.has_times()
        && nearest_parked(plan, may_move_ends).into_iter().all(has_room)
}

/// The plan with waits and times, and the gap that they keep: as near to `wanted` as can be, or else `least`.
fn timed(plan: &Plan, wanted: f64, least: f64, traffic: &Traffic) -> Result<(Plan, f64), String> {
    let mut gap = wanted;
    for Parked { distance, robots: [one, other], at, is_end } in
        nearest_parked(plan, traffic.may_move_ends)
    {
        if distance >= least - ROUNDING {
            gap = gap.min(distance - ROUNDING);
        } else if distance > APART_TOLERANCE {
            let verb = if is_end { "end" } else { "start" };
            return Err(format!(
                "robots {one} and {other} {verb} only {distance:.2} m apart, near {at}; to be apart whichever way they face, they need {} m",
                figures::rounded(2.0 * plan.robot().outer_radius(), 3)
            ));
        } else if is_end {
            return Err(format!(
                "robots {one} and {other} both end at {at}; let each return to its own start, or end anywhere"
            ));
        } else {
            return Err(format!(
                "robots {one} and {other} both start at {at}; give each robot a start of its own, at least {} m from the others",
                figures::rounded(2.0 * plan.robot().outer_radius(), 3)
            ));
        }
    }
    let mut found = drivable_timetable(plan, gap, traffic);
    if found.is_err() && least < gap {
        gap = least;
        found = drivable_timetable(plan, gap, traffic);
    }
    let or_reverse =
        if plan.turn_radius > 0.0 && !plan.may_reverse { " allow them to reverse," } else { "" };
    match found {
        Ok(timed) => Ok((timed, gap)),
        Err(cause) => Err(format!(
            "{cause}; move their starts to open floor,{or_reverse} or use fewer robots"
        )),
    }
}

/// With a lookahead, waits add halts, and those change the controller's track. Where it then fails, no halts are added the next time.
fn drivable_timetable(plan: &Plan, gap: f64, traffic: &Traffic) -> Result<Plan, String> {
    let lookahead = plan.lookahead.unwrap_or(0.0);
    let mut failed: Vec<Point> = Vec::new();
    for reach in tuning::HALT_FREE_LOOKAHEADS.map(|lookaheads| lookaheads * lookahead) {
        let may_halt = |at: Point| failed.iter().all(|place| place.distance(at) > reach);
        let mut rules = Rules::new(gap);
        rules.may_halt = &may_halt;
        rules.may_move_ends = traffic.may_move_ends;
        rules.keeps_headings = traffic.keeps_headings;
        rules.headway += tuning::HEADWAY_IN_LOOKAHEADS * lookahead / plan.drive.speed;
        let timed = mlc_timetable::keep_apart(plan, traffic.navigator, &rules)
            .map_err(|blocked| blocked.to_string())?;
        if !timed.has_times() {
            return Err("their waits give no times".into());
        }
        if let Some(fault) = verify::fault_of_routes(&timed, traffic.walls) {
            return Err(format!("if they make way for each other, {fault}"));
        }
        match traffic.sweeper.map(|sweeper| controller::simulate(&timed, sweeper)) {
            Some(Err(Setback::Controller { places, .. })) => failed.extend(places),
            // A plan that is too long to simulate is refused by the pipeline's own simulation.
            _ => return Ok(timed),
        }
    }
    Err(format!(
        "the controller cannot drive safely at {} if the robots make way for each other",
        failed[failed.len() - 1]
    ))
}

/// Two robots where they start, or where they end.
struct Parked {
    distance: f64,
    robots: [usize; 2],
    /// The first one's place.
    at: Point,
    is_end: bool,
}

/// The two starts that are nearest each other, and the two ends, unless the robots may end anywhere.
fn nearest_parked(plan: &Plan, may_move_ends: bool) -> Vec<Parked> {
    let nearest = |is_end: bool| {
        let place = |(robot, trips): (usize, Vec<usize>)| {
            let mut points = trips.iter().flat_map(|&route| &plan.routes[route].points);
            Some((robot, *if is_end { points.next_back() } else { points.next() }?))
        };
        let places = Vec::from_iter(plan.routes_by_robot().into_iter().filter_map(place));
        let mut pairs = Vec::new();
        for (index, &(one, at)) in places.iter().enumerate() {
            for &(other, place) in &places[index + 1..] {
                pairs.push(Parked {
                    distance: at.distance(place),
                    robots: [one, other],
                    at,
                    is_end,
                });
            }
        }
        pairs.into_iter().min_by(|a, b| a.distance.total_cmp(&b.distance))
    };
    let ends = if may_move_ends { None } else { nearest(true) };
    nearest(false).into_iter().chain(ends).collect()
}

#[cfg(test)]
mod tests {
    use mlc_map::{Map, Region};
    use mlc_path::Footprint;

    use super::*;
    use crate::ground::Restrictions;
    use crate::history::History;
    use crate::request::Request;
    use crate::{Ending, Options, patterns};

    fn rectangle(left: f64, bottom: f64, right: f64, top: f64) -> Vec<Point> {
        [[left, bottom], [right, bottom], [right, top], [left, top]].map(Point::from).to_vec()
    }

    /// Each robot is planned alone, and starts in the half of the hall that the other sweeps.
    #[test]
    fn vehicles_that_cross_each_other_s_zones_are_kept_apart() {
        let hall = Map::from_region(Region::from_windings(&[rectangle(0.0, 0.0, 14.0, 7.0)]));
        for (turn_radius, may_reverse) in [(0.0, false), (0.0, true), (0.8, true), (0.8, false)] {
            let mut options = Options::new(0.8);
            options.footprint = Footprint::new(&rectangle(-0.3, -0.35, 0.7, 0.35)).ok();
            options.margin = 0.05;
            options.turn_radius = turn_radius;
            options.reverse = may_reverse;
            options.effort = 0.0;
            options.ending = Ending::Open;
            let mut routes = Vec::new();
            for (robot, (left, start)) in
                [(0.0, [10.0, 2.0]), (7.0, [4.0, 5.0])].into_iter().enumerate()
            {
                let mut half = hall.clone();
                half.add_zone(&Region::from_windings(&[rectangle(left, 0.0, left + 7.0, 7.0)]));
                options.starts = vec![start.into()];
                let mut route = crate::plan(&half, &options).unwrap().plan.routes.remove(0);
                route.robot = robot;
                routes.push(route);
            }
            let mut plan = options.new_plan(routes);
            let history = History::default();
            let request = Request::new(&hall, options, &history);
            let sweeper = patterns::choose(&request, &Restrictions::default()).unwrap();

            let case = format!("a turning radius of {turn_radius}, reversing: {may_reverse}");
            assert_eq!(add(&mut plan, &Traffic::of(&*sweeper)), None, "{case}");
            assert!(plan.has_waits(), "{case}");
            let verdict = mlc_coverage::check(&hall, &plan, &Default::default());
            assert_eq!(verdict.faults, [], "{case}");
        }
    }
}
