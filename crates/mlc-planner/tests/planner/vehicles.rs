//! Laps, stripes and turning radii, judged from the points of the plan alone.

use mlc_planner::{
    Angle, Ending, Map, Options, Pattern, PlanError, Point, Route, ToolShape, plan, replan,
};

use crate::body_judge::{assert_drivable, facing};
use crate::judge::assert_safe;
use crate::rectangle;

fn tractor(width: f64, turn_radius: f64) -> Options {
    let mut options = Options::new(width);
    (options.pattern, options.tool_shape, options.turn_radius) =
        (Pattern::Stripes, ToolShape::Bar, turn_radius);
    options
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
    let passes: Vec<_> = facing(&plan.routes).into_iter().filter(inside).collect();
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
    assert!((facing(&old.routes)[0].2.angle() - 0.3).abs() < 0.05);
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
