//! Robots that obey only their waits, simulated with random delays.

use fastrand::Rng;
use mlc_map::{Point, Pose, Raster, Region, subdivide};
use mlc_path::{Plan, Route, StretchKind, Tool, ToolShape};
use mlc_timetable::{Blocked, Rules, keep_apart};
use mlc_transit::Navigator;

const GAP: f64 = 1.0;

/// One route for each robot, in a hall of 12 m by 12 m.
fn kept_apart(mut routes: Vec<Route>) -> Result<Plan, Blocked> {
    for (robot, route) in routes.iter_mut().enumerate() {
        route.robot = robot;
    }
    let hall = Region::from_raster(&Raster::from_fn(1, 1, |_, _| true), 12.0, Pose::default());
    let plan = Plan::new(Tool::new(GAP, ToolShape::Round), GAP / 2.0, routes);
    keep_apart(&plan, &Navigator::new(&hall.unwrap()).unwrap(), &Rules::new(GAP))
}

/// Routes that cross the hall at random, from one side of it to the other.
fn tangle(rng: &mut Rng) -> Vec<Route> {
    let route = |x: f64| {
        let mut points = vec![Point::new(x, 0.5)];
        points.extend((0..4).map(|_| Point::new(12.0 * rng.f64(), 2.0 + 8.0 * rng.f64())));
        points.push(Point::new(x, 11.5));
        Route::new(points, false)
    };
    [2.0, 6.0, 10.0].map(route).to_vec()
}

/// Two robots that exchange places along one line, which needs a way aside.
fn head_on() -> Vec<Route> {
    let [left, middle, right] = [2.0, 5.0, 10.0].map(|x| Point::new(x, 6.0));
    [[left, middle, right], [right, middle, left]].map(|way| Route::new(way.to_vec(), false)).into()
}

/// Lets one robot at a time drive some way, and asserts that none meets another and that all finish.
fn drive_with_delays(plan: &Plan, rng: &mut Rng) {
    // For each robot: the last point that it has reached, where it is, and its places up to the next point.
    let mut reached = vec![0; plan.routes.len()];
    let mut places: Vec<Point> = plan.routes.iter().map(|route| route.points[0]).collect();
    let mut ahead = vec![Vec::new(); plan.routes.len()];
    loop {
        let may_drive = |robot: usize, reached: &[usize]| {
            let route = &plan.routes[robot];
            let mut waits = route.waits_at(reached[robot]).iter();
            reached[robot] + 1 < route.points.len()
                && waits.all(|wait| reached[wait.route] >= wait.until)
        };
        let free: Vec<_> = (0..places.len()).filter(|&robot| may_drive(robot, &reached)).collect();
        let Some(robot) = rng.choice(free) else { break };
        for _ in 0..rng.usize(1..150) {
            if !may_drive(robot, &reached) {
                break;
            }
            if ahead[robot].is_empty() {
                let next = plan.routes[robot].points[reached[robot] + 1];
                ahead[robot] = subdivide(places[robot], next, 0.05).collect();
            }
            places[robot] = ahead[robot].remove(0);
            if ahead[robot].is_empty() {
                reached[robot] += 1;
            }
            let near = places.iter().filter(|place| place.distance(places[robot]) < GAP - 1e-6);
            assert_eq!(near.count(), 1, "a meeting at {}", places[robot]);
        }
    }
    for (route, reached) in plan.routes.iter().zip(reached) {
        assert_eq!(reached + 1, route.points.len(), "a deadlock");
    }
}

#[test]
fn under_any_delay_robots_stay_apart_and_finish() {
    let rng = &mut Rng::with_seed(1);
    let mut fleets: Vec<_> = (0..10).map(|_| tangle(rng)).collect();
    fleets.push(head_on());
    for routes in fleets {
        let plan = kept_apart(routes).unwrap();
        for _ in 0..20 {
            drive_with_delays(&plan, rng);
        }
    }
}

#[test]
fn robots_that_start_too_near_are_refused() {
    let up = |x: f64| Route::new(vec![Point::new(x, 1.0), Point::new(x, 9.0)], false);
    assert!(kept_apart(vec![up(5.0), up(5.5)]).is_err());
}

#[test]
fn kinds_stay_with_their_segments() {
    use StretchKind::{Lap, Link, Pass, SpotPass, Turn};
    let rng = &mut Rng::with_seed(2);
    for (mut routes, needs_way_aside) in [(tangle(rng), false), (head_on(), true)] {
        let plan = kept_apart(routes.clone()).unwrap();
        assert!(plan.routes.iter().all(|route| route.kinds.is_empty()));

        for route in &mut routes {
            // The segment of no length is dropped, and its kind with it.
            *route = Route::new([&route.points[..2], &route.points[1..]].concat(), false);
            route.kinds = [Lap, SpotPass, Pass, Turn, Lap, Pass][..route.sweeps.len()].to_vec();
        }
        let plan = kept_apart(routes.clone()).unwrap();
        for (old, new) in routes.iter().zip(&plan.routes) {
            assert_eq!(new.kinds.len(), new.points.len() - 1);
            for (((a, b), &kind), &sweeps) in new.segments().zip(&new.kinds).zip(&new.sweeps) {
                let holds = |&(c, d): &(Point, Point)| a.is_between(c, d) && b.is_between(c, d);
                let source = old.segments().position(|segment| holds(&segment));
                assert_eq!(kind, if sweeps { old.kinds[source.unwrap()] } else { Link });
            }
        }
        assert_eq!(plan.routes.iter().any(|route| route.kinds.contains(&Link)), needs_way_aside);
    }
}
