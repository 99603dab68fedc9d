//! Long bodies and turning radii, judged by the checks that every plan must pass.

use fastrand::Rng;
use mlc_coverage::fleet_faults;
use mlc_map::{Point, Region};
use mlc_path::{ARC_STEP, Footprint, Plan, Route, Tool, ToolShape, collisions, tight_turns};
use mlc_timetable::{Blocked, Rules, keep_apart};
use mlc_transit::{Navigator, Walls};

fn rectangle(left: f64, bottom: f64, right: f64, top: f64) -> Vec<Point> {
    [[left, bottom], [right, bottom], [right, top], [left, top]].map(Point::from).to_vec()
}

fn scrubbers(mut routes: Vec<Route>, turn_radius: f64, may_reverse: bool) -> Plan {
    for (robot, route) in routes.iter_mut().enumerate() {
        route.robot = robot;
    }
    let mut plan = Plan::new(Tool::new(0.5, ToolShape::Square), 0.2, routes);
    plan.footprint = Footprint::new(&rectangle(-0.2, -0.25, 0.7, 0.25)).ok();
    plan.turn_radius = turn_radius;
    plan.may_reverse = may_reverse;
    plan
}

/// Keeps the robots apart in `free`, and asserts that they are, and that they can still drive their routes.
fn kept_apart(plan: &Plan, free: &Region) -> Result<Plan, Blocked> {
    let radius = plan.robot().outer_radius();
    let room_to_spin = Navigator::new(&free.eroded(radius, 0.001)).unwrap();
    let timed = keep_apart(plan, &room_to_spin, &Rules::new(2.0 * radius))?;
    assert!(timed.has_times());
    assert_eq!(fleet_faults(&timed), []);
    assert_eq!(tight_turns(&timed.routes, plan.turn_radius), []);
    assert_eq!(
        collisions(&Walls::new(free), &timed.routes, plan.footprint.as_ref().unwrap(), 0.0),
        []
    );
    for (old, new) in plan.routes.iter().zip(&timed.routes) {
        assert!(plan.may_reverse || !new.reverses());
        let facing =
            |route: &Route| Vec::from_iter(route.faced_segments().map(|(a, b)| (b - a).unit()));
        let (before, after) = (facing(old), facing(new));
        assert!(before[0].distance(after[0]) < 1e-6, "the heading at the start");
        assert!(before[before.len() - 1].distance(after[after.len() - 1]) < 1e-6, "at the end");
    }
    Ok(timed)
}

/// Straights and arcs in both gears, from `start`.
fn manoeuvres(start: Point, radius: f64, rng: &mut Rng) -> Route {
    let mut route = Route::new(vec![start], false);
    let (mut at, mut heading) = (start, 6.0 * rng.f64());
    for _ in 0..8 {
        let backs = rng.u8(0..4) == 0;
        let bend = if rng.bool() { 0.99 * ARC_STEP } else { -0.99 * ARC_STEP };
        let mut pieces = vec![(radius * ARC_STEP + 0.5 + 2.0 * rng.f64(), 0.0)];
        pieces.extend(vec![(radius * ARC_STEP, bend); rng.usize(5..30)]);
        for (length, turn) in pieces {
            heading += turn;
            at = at + Point::from_angle(heading) * if backs { -length } else { length };
            route.points.push(at);
            route.sweeps.push(true);
            route.reverse.push(backs);
        }
    }
    route
}

fn metres_backed(route: &Route) -> f64 {
    let backed = route
        .segments()
        .enumerate()
        .filter(|&(index, _)| route.backs(index) && route.sweeps[index]);
    backed.map(|(_, (a, b))| a.distance(b)).sum()
}

#[test]
fn waits_leave_arcs_whole_and_gears_as_they_were() {
    let yard = Region::from_windings(&[rectangle(-500.0, -500.0, 500.0, 500.0)]);
    let rng = &mut Rng::with_seed(1);
    let mut fleets_that_wait = 0;
    // Chords of the widest circle are longer than the timetable's steps.
    for radius in [0.8, 3.0, 20.0] {
        for _ in 0..15 {
            let starts = [[0.0, 0.0], [4.0, 0.0], [2.0, 3.0]].map(Point::from);
            let routes = starts.map(|start| manoeuvres(start, radius, rng));
            let plan = scrubbers(routes.to_vec(), radius, true);
            // Some of these routes end too near each other.
            let Ok(timed) = kept_apart(&plan, &yard) else { continue };
            fleets_that_wait += usize::from(timed.has_waits());
            for (old, new) in routes.iter().zip(&timed.routes) {
                assert!((metres_backed(old) - metres_backed(new)).abs() < 1e-6);
                let chord = radius * ARC_STEP;
                assert!(new.segments().all(|(a, b)| a.distance(b) > chord - 1e-6));
            }
        }
    }
    assert!(fleets_that_wait >= 25, "{fleets_that_wait}");
}

/// Two robots that meet head on, along the line at this `y`.
fn head_on(y: f64) -> Vec<Route> {
    let along =
        |from: f64, to: f64| Route::new(vec![Point::new(from, y), Point::new(to, y)], false);
    vec![along(5.0, 18.0), along(15.0, 2.0)]
}

#[test]
fn robots_go_aside_only_in_ways_that_they_can_drive() {
    let hall = Region::from_windings(&[rectangle(0.0, 0.0, 20.0, 10.0)]);
    assert!(kept_apart(&scrubbers(head_on(5.0), 0.0, false), &hall).is_ok());
    let backing = kept_apart(&scrubbers(head_on(5.0), 1.5, true), &hall).unwrap();
    assert!(backing.routes.iter().any(Route::reverses));
    assert!(kept_apart(&scrubbers(head_on(5.0), 1.5, false), &hall).is_err());
    // So near the wall, the tail would hit it in a turn.
    assert!(kept_apart(&scrubbers(head_on(0.26), 0.0, false), &hall).is_err());
}

#[test]
fn a_robot_leaves_its_route_where_it_has_room_to_spin() {
    let corridor_and_hall = [rectangle(0.0, 4.6, 20.0, 5.4), rectangle(8.0, 0.0, 12.0, 10.0)];
    let free = Region::from_windings(&corridor_and_hall);
    for (turn_radius, may_reverse) in [(0.0, false), (1.0, true)] {
        assert!(kept_apart(&scrubbers(head_on(5.0), turn_radius, may_reverse), &free).is_ok());
    }
}

#[test]
fn a_robot_that_cannot_reverse_drives_on_if_it_may_end_anywhere() {
    let hall = Region::from_windings(&[rectangle(0.0, 0.0, 20.0, 20.0)]);
    let to_the_middle =
        |from: [f64; 2]| Route::new(vec![from.into(), Point::new(10.0, 10.0)], false);
    let plan = scrubbers(vec![to_the_middle([2.0, 10.0]), to_the_middle([10.0, 2.0])], 1.5, false);
    assert!(kept_apart(&plan, &hall).is_err());

    let mut rules = Rules::new(2.0 * plan.robot().outer_radius());
    rules.may_move_ends = true;
    let timed =
        keep_apart(&plan, &Navigator::new(&hall.eroded(1.0, 0.001)).unwrap(), &rules).unwrap();
    assert!(fleet_faults(&timed).is_empty() && tight_turns(&timed.routes, 1.5).is_empty());
    assert!(!timed.routes.iter().any(Route::reverses));
}
