//! With nothing changed, a replan is never worse than the rest of the old path.

use mlc_planner::{
    Angle, Ending, Map, Options, Pattern, Plan, Point, Route, ToolShape, plan, replan,
};

use crate::judge::assert_safe;
use crate::{long_nose, rectangle};

fn room() -> Map {
    Map::from_region(rectangle(0.0, 0.0, 6.0, 4.0))
}

fn stripes() -> Options {
    let mut options = Options::new(0.5);
    options.pattern = Pattern::Stripes;
    options.effort = 0.1;
    options
}

/// Distances along the routes of `plan`: its ends, some at random, and some at and near corners and changes of gear.
fn distances(plan: &Plan, rng: &mut fastrand::Rng) -> Vec<f64> {
    let (mut corners, mut marked, mut metres) = (Vec::new(), Vec::new(), 0.0);
    for route in plan.routes.iter().filter(|route| route.robot == 0) {
        for (index, (a, b)) in route.segments().enumerate() {
            metres += a.distance(b);
            corners.push(metres);
            if route.backs(index) != route.backs(index + 1) && marked.len() < 4 {
                marked.push(metres);
            }
        }
        marked.push(metres);
    }
    let mut distances = vec![0.0];
    for _ in 0..10 {
        distances.push(rng.f64() * metres);
        marked.push(corners[rng.usize(..corners.len())]);
    }
    for corner in marked {
        distances.extend([0.0, 1e-5, 0.004].map(|short| (corner - short).max(0.0)));
    }
    distances
}

fn assert_carries_on(options: &Options, case: &str) {
    let old = plan(&room(), options).unwrap().plan;
    for done in distances(&old, &mut fastrand::Rng::with_seed(25)) {
        let case = format!("{case} after {done} m");
        let new = replan(&room(), &old, &[done], options)
            .unwrap_or_else(|error| panic!("{case}: {error}"))
            .plan;
        assert_safe(&room(), &new, &case);
        assert!(new.report.coverage > old.report.coverage - 1e-3, "{case}");
        assert_eq!(new.has_times(), old.has_times(), "{case}");
        for (robot, _) in old.routes_by_robot() {
            let path = |plan: &Plan| {
                let trips = plan.routes.iter().filter(|route| route.robot == robot);
                Route::new(trips.flat_map(|trip| trip.points.clone()).collect(), false)
            };
            let (before, after) = (path(&old), path(&new));
            assert!(after.points[0].distance(before.point_at(done).unwrap()) < 0.025, "{case}");
            assert_eq!(after.points.last(), before.points.last(), "{case}");
            // The robots of a fleet may have to make way for each other anew.
            let spare = if old.has_times() { 3.0 } else { 0.025 };
            assert!(after.length() < (before.length() - done).max(0.0) + spare, "{case}");
        }
        for trip in &new.routes {
            assert!(
                trip.used + trip.length() <= old.max_route.unwrap_or(f64::MAX) + 1e-3,
                "{case}"
            );
            assert_eq!(trip.kinds.len(), trip.sweeps.len(), "{case}");
        }
    }
}

#[test]
fn a_body_carries_on_from_anywhere() {
    let mut options = long_nose();
    assert_carries_on(&options, "a body that pivots");
    options.turn_radius = 0.5;
    options.reverse = true;
    assert_carries_on(&options, "a body that reverses");
}

#[test]
fn a_vehicle_carries_on_from_anywhere() {
    let mut options = stripes();
    options.turn_radius = 0.5;
    options.starts = vec![Point::new(3.0, 2.0)];
    options.ending = Ending::Open;
    assert_carries_on(&options, "an open route");
    options.ending = Ending::Closed;
    options.max_route = Some(30.0);
    assert_carries_on(&options, "trips");
}

#[test]
fn a_fleet_carries_on_from_anywhere() {
    let mut options = stripes();
    options.tool_shape = ToolShape::Bar;
    options.robot_radius = Some(0.1);
    options.starts = vec![Point::new(1.0, 1.0), Point::new(5.0, 3.0)];
    assert_carries_on(&options, "a fleet");
}

#[test]
fn new_floor_a_new_obstacle_or_a_new_angle_gets_a_fresh_plan() {
    let options = stripes();
    let small = Map::from_region(rectangle(0.0, 0.0, 4.0, 4.0));
    let old = plan(&small, &options).unwrap().plan;
    assert!(replan(&room(), &old, &[5.0], &options).unwrap().plan.report.coverage > 0.97);

    let mut blocked = small.clone();
    blocked.add_keep_out(&rectangle(1.8, 1.8, 0.4, 0.4));
    assert_safe(&blocked, &replan(&blocked, &old, &[0.5], &options).unwrap().plan, "a keep-out");

    let mut slanted = options.clone();
    slanted.angle = Angle::Fixed(0.5);
    let new = replan(&small, &old, &[0.0], &slanted).unwrap().plan;
    let is_slanted =
        |(a, b): (Point, Point)| (b - a).unit().cross(Point::from_angle(0.5)).abs() < 1e-6;
    assert!(new.routes[0].segments().any(is_slanted));
}
