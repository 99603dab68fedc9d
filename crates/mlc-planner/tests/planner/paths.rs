//! Paths that their owner would accept: the direction of passes, travel, and no needless wiggles.

use std::f64::consts::PI;

use mlc_planner::{Angle, Map, Options, Plan, Planner, Point, Route, ToolShape, plan, replan};

use crate::judge::{assert_safe, is_swept, sampled_coverage};
use crate::{office, rectangle};

fn case(name: &str) -> Map {
    let path = format!("{}/../../fixtures/cases/{name}", env!("CARGO_MANIFEST_DIR"));
    let mut options = mlc_io::ReadOptions::default();
    options.resolution = Some(0.05);
    mlc_io::read_map(path.as_ref(), &options).unwrap().value
}

fn planned(map: &Map, width: f64, change: impl Fn(&mut Options)) -> Plan {
    let mut options = Options::new(width);
    change(&mut options);
    let plan = plan(map, &options).unwrap().plan;
    assert_safe(map, &plan, "");
    assert!(plan.report.coverage >= 0.99, "{:?}", plan.report);
    plan
}

#[test]
fn passes_run_at_the_angle_asked_for() {
    let ell =
        Map::from_region(rectangle(0.0, 0.0, 30.0, 6.0).union(&rectangle(0.0, 0.0, 6.0, 30.0)));
    for (map, shape) in [
        (case("angle-90.wkt"), ToolShape::Square),
        (ell.clone(), ToolShape::Square),
        (ell, ToolShape::Round),
    ] {
        for degrees in [0.0_f64, 90.0, 120.0] {
            let angle = degrees.to_radians();
            let plan = planned(&map, 0.5, |options| {
                (options.angle, options.tool_shape) = (Angle::Fixed(angle), shape)
            });
            // Laps along the walls, and the turns beside them, run as the walls do.
            let inner = map.free.eroded(1.0, 0.01);
            let (mut along, mut all) = (0.0, 0.0);
            for (a, b) in
                plan.routes[0].sweeping_segments().filter(|(a, b)| inner.contains(a.lerp(*b, 0.5)))
            {
                all += a.distance(b);
                if (b - a).unit().cross(Point::from_angle(angle)).abs() < 0.02 {
                    along += a.distance(b);
                }
            }
            assert!(along > 0.97 * all, "{degrees}° {shape:?}: {along} of {all} m");
        }
    }
}

#[test]
fn the_sweeping_passes_themselves_keep_the_overlap() {
    let map = case("overlap-travel.geojson");
    let mut plan =
        planned(&map, 60.0, |options| (options.overlap, options.robot_radius) = (42.0, Some(0.0)));
    plan.tool.width = 18.01;
    let inner = map.free.bounds().grown(-30.0);
    for (x, y) in
        (0..=40).flat_map(|x| (0..=40).map(move |y| (f64::from(x) / 40.0, f64::from(y) / 40.0)))
    {
        let point = inner.min + Point::new(x * inner.size().x, y * inner.size().y);
        assert!(is_swept(&plan, point), "{point}");
    }
}

#[test]
fn a_corridor_is_entered_and_not_swept_through_its_wall() {
    let wide = |options: &mut Options| {
        (options.robot_radius, options.tool_shape) = (Some(0.3), ToolShape::Round)
    };
    let plan = planned(&case("through-wall.wkt"), 3.0, wide);
    assert!(plan.routes[0].points.iter().any(|point| point.y > 4.1 && point.x > 8.4));
}

#[test]
fn a_corridor_too_narrow_to_enter_is_out_of_reach() {
    let room = rectangle(0.0, 0.0, 10.0, 4.5).difference(&rectangle(1.2, 4.0, 9.0, 0.1));
    let plan = planned(&Map::from_region(room), 3.0, |options| options.robot_radius = Some(0.3));
    // Of its 3.5 m², only what is near its mouth can be seen from the room.
    assert!((2.8..3.6).contains(&plan.report.unreachable_area), "{:?}", plan.report);
}

#[test]
fn no_segment_is_under_a_twentieth_of_the_tool() {
    let assert_drivable = |plan: &Plan, name: &str| {
        for (a, b) in plan.routes.iter().flat_map(Route::segments) {
            assert!(a.distance(b) >= plan.tool.width / 20.0, "{name}: {a} to {b}");
        }
    };
    type Change = fn(&mut Options);
    let changes: [(&str, Change); 7] = [
        ("default", |_| {}),
        ("round", |options| options.tool_shape = ToolShape::Round),
        ("wide", |options| options.robot_radius = Some(0.04)),
        ("unrefined", |options| options.effort = 0.0),
        ("baseline", |options| options.planner = Planner::Oarp),
        ("fleet", |options| options.robots = Some(3)),
        ("trips", |options| options.max_route = Some(25.0)),
    ];
    let chairs = case("chair-legs.png");
    for (name, change) in changes {
        assert_drivable(&planned(&chairs, 0.35, change), name);
    }
    let mut map = office();
    let old = planned(&map, 0.5, |options| options.effort = 0.1);
    let ahead = old.routes[0].point_at(200.0).unwrap();
    map.add_keep_out(&rectangle(ahead.x, ahead.y, 0.3, 0.3));
    assert_drivable(&replan(&map, &old, &[100.0], &Options::of_plan(&old)).unwrap().plan, "replan");
}

#[test]
fn the_lanes_of_a_large_field_are_joined_at_their_ends() {
    // Each rank takes two turns. A merge in the middle of two lanes would add four.
    let report = planned(&case("pole-knot.wkt"), 0.4, |_| {}).report;
    assert!(report.turns <= 2 * report.ranks + 30, "{} for {}", report.turns, report.ranks);
}

#[test]
fn a_pole_is_passed_with_a_swerve() {
    let route = &planned(&case("pole-knot.wkt"), 6.0, |_| {}).routes[0];
    for pole in [Point::new(40.0, 31.0), Point::new(85.0, 17.0)] {
        let turns = route.points[1..].iter().zip(route.heading_changes());
        let near: Vec<f64> =
            turns.filter(|(at, _)| at.distance(pole) < 9.0).map(|turn| turn.1).collect();
        assert!(
            near.iter().sum::<f64>() < 1.4 * PI && near.iter().all(|&turn| turn < 0.51 * PI),
            "{pole}: {near:?}"
        );
    }
}

#[test]
fn no_turns_are_spent_on_survey_noise() {
    let turns = planned(&case("rtk-outline.wkt"), 0.2, |_| {}).report.turns;
    assert!(turns <= 190, "{turns}");
}

#[test]
fn a_long_link_across_the_stripes_is_travel() {
    let map = case("lawn-diagonal.geojson");
    let plan = planned(&map, 0.2, |options| {
        (options.robot_radius, options.tool_shape) = (Some(0.25), ToolShape::Round)
    });
    let passes: Vec<_> = plan.routes[0].sweeping_segments().collect();
    let crosses = |(a, b): (Point, Point), (c, d): (Point, Point)| {
        (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
            && (d - c).cross(a - c) * (d - c).cross(b - c) < 0.0
    };
    for &pass in &passes {
        assert!(passes.iter().filter(|&&other| crosses(pass, other)).count() <= 4, "{pass:?}");
    }
    assert!(plan.routes[0].sweeps.contains(&false) && sampled_coverage(&map, &plan) >= 0.99);
}
