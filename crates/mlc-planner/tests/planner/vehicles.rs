//! Laps, stripes and turning radii, judged from the points of the plan alone.

use std::f64::consts::TAU;

use mlc_planner::{
    Angle, Ending, Footprint, Map, Options, Pattern, Plan, PlanError, Point, Region, Route,
    ToolShape, plan, replan,
};

use crate::judge::{assert_safe, clearance};
use crate::rectangle;

fn tractor(width: f64, turn_radius: f64) -> Options {
    let mut options = Options::new(width);
    (options.pattern, options.tool_shape, options.turn_radius) =
        (Pattern::Stripes, ToolShape::Bar, turn_radius);
    options
}

fn scrubber() -> Footprint {
    Footprint::new(&[[0.9, 0.35], [-0.3, 0.35], [-0.3, -0.35], [0.9, -0.35]].map(Point::from))
        .unwrap()
}

/// Each segment of all routes: its ends, and its step the way that the robot faces.
fn facing(plan: &Plan) -> Vec<(Point, Point, Point)> {
    let of_route = |route: &Route| {
        let backs = |index: usize| route.reverse.get(index) == Some(&true);
        route
            .points
            .windows(2)
            .enumerate()
            .map(|(index, ends)| {
                (ends[0], ends[1], (ends[1] - ends[0]) * if backs(index) { -1.0 } else { 1.0 })
            })
            .collect::<Vec<_>>()
    };
    plan.routes.iter().flat_map(of_route).collect()
}

#[track_caller]
fn assert_drivable(map: &Map, plan: &Plan, case: &str) {
    assert_safe(map, plan, case);
    assert!(
        plan.may_reverse || plan.routes.iter().all(|route| !route.reverse.contains(&true)),
        "{case}"
    );
    let (segments, allowed) = (facing(plan), map.allowed());
    // An arc that rounds a corner takes a part of each of its two segments.
    let mut taken_by_last = 0.0;
    for pair in segments.windows(2) {
        let [(_, at, before), (from, _, after)] = [pair[0], pair[1]];
        assert!(at.distance(from) < 1e-3, "{case}: a jump at {at}");
        if plan.turn_radius > 0.0 {
            let turn = before.angle_to(after).abs();
            let taken = plan.turn_radius * (turn / 2.0).tan();
            let has_room = taken_by_last + taken <= 1.01 * before.length() + 1e-4
                && taken <= 1.01 * after.length() + 1e-4;
            assert!(has_room && turn <= 5.0_f64.to_radians(), "{case}: too tight at {at}");
            taken_by_last = taken;
        }
    }
    for (corner, &(from, to, step)) in plan
        .footprint
        .iter()
        .flat_map(Footprint::corners)
        .flat_map(|corner| segments.iter().map(move |segment| (corner, segment)))
    {
        let offset = step.unit() * corner.x + step.unit().left() * corner.y;
        assert!(
            [from, to].iter().all(|&at| clearance(&allowed, at + offset) > plan.margin - 1e-3),
            "{case}: hits at {from}"
        );
    }
}

fn random_field(rng: &mut fastrand::Rng) -> Map {
    let centre = if rng.bool() { Point::new(4.2e5, 5.7e6) } else { Point::default() };
    let corners = rng.usize(3..9);
    let corner = |index: usize| {
        centre
            + Point::from_angle(TAU * (index as f64 + 0.8 * rng.f64()) / corners as f64)
                * (6.0 + 22.0 * rng.f64())
    };
    let field = Region::from_polygons(&[vec![(0..corners).map(corner).collect()]]).unwrap();
    let obstacles = (0..rng.usize(0..3)).map(|_| {
        rectangle(
            centre.x + 16.0 * rng.f64() - 8.0,
            centre.y + 16.0 * rng.f64() - 8.0,
            0.1 + 4.0 * rng.f64(),
            0.1 + 3.0 * rng.f64(),
        )
    });
    Map::from_region(obstacles.fold(field, |field, obstacle| field.difference(&obstacle)))
}

/// `MLC_CASES` asks for more than the usual two dozen.
#[test]
fn random_fields_and_vehicles_give_a_verified_plan_or_a_refusal() {
    let cases: u64 = std::env::var("MLC_CASES").map_or(24, |count| count.parse().unwrap());
    let (mut planned, mut faults) = (0, Vec::new());
    for seed in 0..cases {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let map = random_field(rng);
        let mut options = tractor(1.2 + 1.5 * rng.f64(), [0.0, 0.6, 1.5, 3.0][rng.usize(0..4)]);
        options.pattern = [Pattern::Stripes, Pattern::Stripes, Pattern::Free][rng.usize(0..3)];
        options.footprint = (rng.f64() < 0.3).then(scrubber);
        options.reverse = (options.turn_radius > 0.0 || options.footprint.is_some()) && rng.bool();
        options.tool_offset =
            if rng.f64() < 0.2 { Point::new(-0.5, rng.f64() - 0.5) } else { Point::default() };
        (options.laps, options.laps_first) =
            ([None, None, Some(0), Some(2)][rng.usize(0..4)], rng.bool());
        (options.margin, options.effort) = ([0.0, 0.1][rng.usize(0..2)], 0.1);
        let middle = map.free.bounds().min.lerp(map.free.bounds().max, 0.5);
        options.starts = Vec::from_iter(rng.bool().then_some(middle));
        options.ending = [
            Ending::Closed,
            Ending::Closed,
            Ending::Open,
            Ending::At(middle + Point::new(2.0, 1.0)),
        ][rng.usize(0..4)];
        options.max_route = (options.ending == Ending::Closed && rng.bool()).then_some(250.0);
        let mut result = plan(&map, &options);
        for round in ["plan", "replan"] {
            let case = format!("seed {seed}, {round}");
            match result {
                Ok(outcome) => {
                    assert_drivable(&map, &outcome.plan, &case);
                    let fits = |route: &Route| {
                        options.max_route.is_none_or(|limit| route.used + route.length() <= limit)
                    };
                    assert!(outcome.plan.routes.iter().all(fits), "{case}");
                    planned += 1;
                    result = replan(
                        &map,
                        &outcome.plan,
                        &[rng.f64() * outcome.plan.report.length],
                        &Options::of_plan(&outcome.plan),
                    );
                }
                Err(error) => {
                    faults.extend(
                        matches!(error, PlanError::Internal(_)).then(|| format!("{case}: {error}")),
                    );
                    break;
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(planned > cases, "only {planned} plans were made");
}

#[test]
fn passes_lie_on_the_ab_line_and_no_link_crosses_them() {
    let (map, mut options) =
        (Map::from_region(rectangle(0.0, 0.0, 100.0, 80.0)), tractor(3.0, 4.0));
    let (a, along) = (Point::new(50.0, 41.0), Point::from_angle(1.2));
    options.ab_line = Some([a, a + along]);
    let plan = plan(&map, &options).unwrap().plan;
    assert_drivable(&map, &plan, "");
    let inner = map.free.eroded(3.0 * (plan.laps.unwrap() as f64 + 1.5), 0.01);
    let inside = |&(from, to, _): &(Point, Point, Point)| {
        (0..=10).any(|step| inner.contains(from.lerp(to, f64::from(step) / 10.0)))
    };
    let passes: Vec<_> = facing(&plan).into_iter().filter(inside).collect();
    assert!(passes.len() > 15 && plan.report.coverage > 0.97, "{:?}", plan.report);
    for end in passes.into_iter().flat_map(|(from, to, _)| [from, to]) {
        let lanes = along.cross(end - a) / 3.0;
        assert!((lanes - lanes.round()).abs() < 1e-4, "{end}");
    }
}

#[test]
fn laps_are_whole_and_come_first_or_last() {
    let map = Map::from_region(rectangle(0.0, 0.0, 12.0, 9.0));
    for laps_first in [true, false] {
        let mut options = Options::new(0.5);
        (options.pattern, options.laps, options.laps_first, options.ending) =
            (Pattern::Stripes, Some(2), laps_first, Ending::Open);
        options.angle = Angle::Fixed(0.0);
        let plan = plan(&map, &options).unwrap().plan;
        let mut swept: Vec<f64> = plan.routes[0]
            .stretches()
            .filter(|run| run.1)
            .map(|run| Route::new(run.0.to_vec(), false).length())
            .collect();
        if !laps_first {
            swept.reverse();
        }
        assert!((swept[0] - 40.0).abs() < 0.1 && (swept[1] - 36.0).abs() < 0.1, "{swept:?}");
        assert!(
            swept[2..].iter().all(|&pass| pass < 10.1) && plan.report.coverage > 0.99,
            "{swept:?}"
        );
    }
}

#[test]
fn a_long_robot_uses_a_door_that_it_fits_through_lengthwise() {
    let rooms = rectangle(0.0, 0.0, 6.0, 6.0).union(&rectangle(6.2, 0.0, 6.0, 6.0));
    let map = Map::from_region(rooms.union(&rectangle(5.0, 2.3, 2.0, 0.9)));
    for (turn_radius, reverse) in [(0.0, false), (0.8, false), (0.8, true)] {
        let mut options = Options::new(0.8);
        (options.footprint, options.turn_radius, options.reverse) =
            (Some(scrubber()), turn_radius, reverse);
        let plan = plan(&map, &options).unwrap().plan;
        assert_drivable(&map, &plan, "");
        // One room is half of the floor.
        assert!(plan.report.coverage > 0.6, "{turn_radius} {reverse}: {:?}", plan.report);
    }
}

#[test]
fn a_dead_end_too_narrow_to_turn_in_is_left_and_reported() {
    let map =
        Map::from_region(rectangle(0.0, 0.0, 60.0, 60.0).union(&rectangle(59.0, 20.0, 60.0, 7.0)));
    let outcome = plan(&map, &tractor(3.0, 5.0)).unwrap();
    assert!(outcome.plan.routes[0].points.iter().all(|point| point.x < 70.0));
    assert!(
        outcome.warnings.iter().any(|warning| warning.contains("narrows with no room to turn"))
    );
    assert!(matches!(plan(&map, &tractor(3.0, 40.0)), Err(PlanError::NoRoomToManoeuvre(_))));
}

#[test]
fn a_dock_off_the_zone_is_joined_to_every_lawn() {
    let lawns = rectangle(0.0, 0.0, 10.0, 8.0).union(&rectangle(0.0, 20.0, 10.0, 8.0));
    let path = Map::from_region(lawns.union(&rectangle(7.0, 7.0, 2.0, 14.0)));
    let yard = Map::from_region(rectangle(-20.0, -20.0, 60.0, 60.0));
    let jobs = [(path, lawns, [8.0, 14.0]), (yard, rectangle(0.0, 0.0, 10.0, 8.0), [22.0, 21.0])];
    for (mut map, zone, dock) in jobs {
        (map.zone, map.dock) = (Some(zone), Some(dock.into()));
        for turn_radius in [0.0, 0.5] {
            let mut options = Options::new(0.5);
            (options.pattern, options.turn_radius) = (Pattern::Stripes, turn_radius);
            let plan = plan(&map, &options).unwrap().plan;
            assert_safe(&map, &plan, "a dock off the zone");
            assert!(plan.routes[0].points[0].distance(dock.into()) < 1e-6);
            assert!(
                plan.report.coverage > 0.95,
                "{dock:?}, {turn_radius}: {}",
                plan.report.coverage
            );
        }
    }
}

#[test]
fn a_replan_goes_on_from_the_vehicle_s_pose_in_the_same_lanes() {
    let (mut map, mut options) =
        (Map::from_region(rectangle(0.0, 0.0, 100.0, 80.0)), tractor(3.0, 4.0));
    (options.starts, options.start_heading) = (vec![Point::new(10.0, 4.0)], Some(0.3));
    let old = plan(&map, &options).unwrap().plan;
    assert!((facing(&old)[0].2.angle() - 0.3).abs() < 0.05);
    map.add_keep_out(&rectangle(50.0, 38.0, 2.0, 2.0));
    for done in [300.0, 777.0, 2500.0] {
        let rest = replan(&map, &old, &[done], &Options::of_plan(&old)).unwrap().plan;
        assert_drivable(&map, &rest, "");
        assert!(rest.routes[0].points[0].distance(old.routes[0].point_at(done).unwrap()) < 0.02);
        assert!(
            rest.report.coverage > 0.96 && rest.report.length < old.report.length - done + 700.0,
            "{done}: {:?}",
            rest.report
        );
    }
}
