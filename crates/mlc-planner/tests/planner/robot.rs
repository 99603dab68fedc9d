//! What a real robot needs.

use mlc_planner::{Ending, Map, Options, PlanError, Planner, Point, Pose, Raster, ToolShape, plan};

use crate::judge::{assert_safe, is_swept, sampled_coverage};
use crate::{office, rectangle};

fn quick(width: f64) -> Options {
    let mut options = Options::new(width);
    options.effort = 0.1;
    options
}

#[test]
fn every_kind_of_robot_gets_a_safe_and_complete_path() {
    let map = office();
    for (width, radius, shape, overlap) in [
        (0.5, 0.25, ToolShape::Square, 0.0),
        (1.5, 0.3, ToolShape::Square, 0.0),
        (0.3, 0.4, ToolShape::Square, 0.0),
        (0.5, 0.25, ToolShape::Round, 0.0),
        (0.6, 0.3, ToolShape::Square, 0.1),
    ] {
        let mut options = quick(width);
        (options.robot_radius, options.tool_shape, options.overlap) =
            (Some(radius), shape, overlap);
        let (plan, case) =
            (plan(&map, &options).unwrap().plan, format!("{width} {radius} {shape:?} {overlap}"));
        assert_safe(&map, &plan, &case);
        assert!(
            plan.report.coverage >= 0.99 && sampled_coverage(&map, &plan) >= 0.99,
            "{case}: {:?}",
            plan.report
        );
    }
}

#[test]
fn overlap_brings_passes_closer() {
    let mut options = quick(1.0);
    options.overlap = 0.25;
    let mut plan = plan(&Map::from_region(rectangle(0.0, 0.0, 20.0, 7.0)), &options).unwrap().plan;
    plan.tool.width = 0.751;
    assert!((13..=687).all(|y| is_swept(&plan, Point::new(10.0, f64::from(y) / 100.0))));
}

#[test]
fn a_corridor_that_fits_exactly_is_swept() {
    let drawing = "...####\n.......\n...###.\n######.";
    let map = Map::from_raster(&Raster::from_ascii(drawing), 1.0, Pose::default()).unwrap();
    let plan = plan(&map, &quick(1.0)).unwrap().plan;
    assert_safe(&map, &plan, "corridor");
    assert!(is_swept(&plan, Point::new(6.5, 0.2)));
}

#[test]
fn a_door_between_grid_lines_is_used() {
    let rooms = rectangle(0.0, 0.0, 4.0, 4.0).union(&rectangle(4.1, 0.0, 4.0, 4.0));
    let map = Map::from_region(rooms.union(&rectangle(3.0, 1.48, 2.0, 1.03)));
    let plan = plan(&map, &quick(1.0)).unwrap().plan;
    assert!(is_swept(&plan, Point::new(0.3, 2.2)) && is_swept(&plan, Point::new(7.9, 2.2)));
}

#[test]
fn a_slanted_wall_of_pixels_takes_a_few_long_segments() {
    let room = mlc_gen::turned(&Raster::from_fn(400, 300, |_, _| true), 0.4);
    let report = plan(&crate::map_of(&room), &quick(1.0)).unwrap().plan.report;
    assert!(report.turns < 60 && report.coverage > 0.99, "{report:?}");
}

#[test]
fn routes_begin_and_end_where_asked() {
    let map = Map::from_region(rectangle(-5.0, 0.0, 10.0, 6.0));
    let (start, end) = (Point::new(-3.2, 1.0), Point::new(4.0, 5.0));
    for (paper, planner) in
        [(false, Planner::Mlc), (true, Planner::Mlc), (false, Planner::Oarp), (false, Planner::Bcd)]
    {
        for (has_start, ending) in [
            (true, Ending::Closed),
            (true, Ending::Open),
            (true, Ending::At(end)),
            (false, Ending::At(end)),
        ] {
            let mut options = quick(1.0);
            (options.paper, options.planner) = (paper, planner);
            (options.starts, options.ending) = (Vec::from_iter(has_start.then_some(start)), ending);
            let route = plan(&map, &options).unwrap().plan.routes.remove(0);
            assert!(!has_start || route.points[0] == start, "{planner:?} {ending:?}");
            assert!(
                ending != Ending::At(end) || route.points.last() == Some(&end),
                "{planner:?} {ending:?}"
            );
            assert_eq!(route.closed, ending == Ending::Closed);
        }
    }
}

#[test]
fn a_dock_by_the_wall_is_moved_and_one_deep_in_it_is_refused() {
    let (map, mut options) = (Map::from_region(rectangle(0.0, 0.0, 5.0, 5.0)), quick(1.0));
    options.starts = vec![Point::new(0.1, 2.0)];
    let outcome = plan(&map, &options).unwrap();
    assert!(outcome.plan.routes[0].points[0].distance(Point::new(0.5, 2.0)) < 1e-3);
    assert!(outcome.warnings[0].contains("nearest safe point"));

    options.starts = vec![Point::new(-4.0, 2.0)];
    let Err(PlanError::Misplaced { nearest, .. }) = plan(&map, &options) else {
        panic!("a start off the map was taken")
    };
    assert!(nearest.distance(Point::new(0.5, 2.0)) < 1e-3);
}

#[test]
fn the_start_s_room_is_covered_and_the_other_reported() {
    let (map, mut options) = (
        Map::from_region(rectangle(0.0, 0.0, 3.0, 3.0).union(&rectangle(4.0, 0.0, 5.0, 5.0))),
        quick(0.5),
    );
    assert!((plan(&map, &options).unwrap().plan.report.unreachable_area - 9.0).abs() < 0.1);
    options.starts = vec![Point::new(1.0, 1.0)];
    assert!((plan(&map, &options).unwrap().unreachable().area() - 25.0).abs() < 0.1);
}

#[test]
fn zones_are_linked_around_keep_outs() {
    let mut map = Map::from_region(rectangle(0.0, 0.0, 20.0, 10.0));
    map.add_zone(&rectangle(0.0, 0.0, 4.0, 4.0));
    map.add_zone(&rectangle(15.0, 1.0, 3.3, 4.0));
    map.add_keep_out(&rectangle(9.0, -1.0, 1.0, 9.0));
    let plan = plan(&map, &quick(0.5)).unwrap().plan;
    assert_safe(&map, &plan, "zones");
    assert!(
        sampled_coverage(&map, &plan) >= 0.99 && plan.report.length < 120.0,
        "{:?}",
        plan.report
    );
    assert!(plan.routes[0].sweeps.contains(&false) && !is_swept(&plan, Point::new(9.5, 8.3)));
}
