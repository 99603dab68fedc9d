//! Footprints, bars and offset tools: along walls, through doors and round posts.

use mlc_planner::{
    Ending, Footprint, Map, Options, Pattern, Plan, PlanError, Point, Route, ToolShape, plan,
    replan,
};

use crate::body_judge::{assert_drivable, facing, largest_gap};
use crate::{long_nose, office, rectangle};

fn scrubber(turn_radius: f64, reverse: bool) -> Options {
    let corners = [[0.9, 0.35], [-0.3, 0.35], [-0.3, -0.35], [0.9, -0.35]].map(Point::from);
    let mut options = Options::new(0.8);
    options.footprint = Some(Footprint::new(&corners).unwrap());
    options.turn_radius = turn_radius;
    options.reverse = reverse;
    options
}

fn planned(map: &Map, options: &Options) -> Plan {
    let plan = plan(map, options).unwrap().plan;
    assert_drivable(map, &plan, "");
    plan
}

fn is_swept(plan: &Plan, x: f64, y: f64) -> bool {
    let speck = rectangle(x, y, 1e-3, 1e-3);
    mlc_coverage::left_by(&speck, plan.tool, plan.routes.iter().flat_map(Route::sweeping_segments))
        .is_empty()
}

#[test]
fn every_wall_and_obstacle_gets_a_pass_as_near_as_the_side_allows() {
    let map = Map::from_region(
        rectangle(0.0, 0.0, 16.0, 14.0).difference(&rectangle(6.0, 6.0, 4.0, 2.0)),
    );
    for pattern in [Pattern::Free, Pattern::Stripes] {
        for turn_radius in [0.0, 0.5] {
            let mut options = long_nose();
            options.pattern = pattern;
            options.turn_radius = turn_radius;
            let plan = planned(&map, &options);
            // To turn there, it would have to keep its tool 40 cm off.
            let walls = [(8.0, 0.06), (8.0, 13.94), (0.06, 7.0), (15.94, 7.0)];
            for (x, y) in walls.into_iter().chain([(8.0, 5.94), (8.0, 8.06)]) {
                assert!(is_swept(&plan, x, y), "{pattern:?}, {turn_radius}: {x},{y}");
            }
        }
    }
}

#[test]
fn a_tool_on_either_side_is_kept_towards_the_wall() {
    let map = Map::from_region(rectangle(0.0, 0.0, 6.0, 5.0));
    for side in [1.0, -1.0] {
        let mut options = Options::new(0.3);
        options.robot_radius = Some(0.3);
        options.tool_offset = Point::new(0.0, 0.15 * side);
        let plan = planned(&map, &options);
        for (x, y) in [(3.0, 0.01), (3.0, 4.99), (0.01, 2.5), (5.99, 2.5)] {
            assert!(is_swept(&plan, x, y), "{side}: {x},{y}");
        }
    }
}

#[test]
fn a_small_change_to_the_robot_makes_a_small_change_to_its_plan() {
    let ell =
        Map::from_region(rectangle(0.0, 0.0, 20.0, 1.6).union(&rectangle(0.0, 0.0, 1.6, 12.0)));
    for map in [ell, office()] {
        let disc = planned(&map, &Options::new(0.5)).report;
        let (mut offset, mut bar) = (Options::new(0.5), Options::new(0.5));
        offset.tool_offset = Point::new(0.01, 0.0);
        bar.tool_shape = ToolShape::Bar;
        for (options, most) in [(offset, 1.05), (bar, 1.2)] {
            let report = planned(&map, &options).report;
            assert!(
                report.drive_time < most * disc.drive_time && report.coverage > 0.99,
                "{report:?}, {disc:?}"
            );
        }
    }
}

#[test]
fn a_door_is_taken_if_the_body_fits_through_it_lengthwise() {
    let rooms = rectangle(0.0, 0.0, 6.0, 6.0).union(&rectangle(6.1, 0.0, 6.0, 6.0));
    let mut disc = Options::new(0.5);
    disc.tool_offset = Point::new(0.0, 0.1);
    for (options, door) in [
        (scrubber(0.0, false), 0.74),
        (scrubber(0.8, false), 0.8),
        (scrubber(0.8, true), 0.8),
        (disc, 0.53),
    ] {
        let map = Map::from_region(rooms.union(&rectangle(5.0, 2.3, 2.0, door)));
        let plan = planned(&map, &options);
        assert!(largest_gap(&map, &plan) <= 1.0, "{options:?}");
    }
}

#[test]
fn a_dead_end_is_swept_only_by_a_robot_that_can_back_out() {
    let map = Map::from_region(rectangle(0.0, 0.0, 7.0, 7.0).union(&rectangle(6.0, 3.0, 6.0, 0.9)));
    for turn_radius in [0.0, 0.8] {
        for reverse in [false, true] {
            let plan = planned(&map, &scrubber(turn_radius, reverse));
            assert_eq!(is_swept(&plan, 10.5, 3.45), reverse, "{turn_radius}");
        }
    }
}

#[test]
fn a_row_of_posts_gets_one_straight_pass_on_each_side() {
    let posts = (0..5).map(|post| rectangle(7.0 + 1.5 * f64::from(post), 4.93, 0.1, 0.1));
    let map = Map::from_region(
        posts.fold(rectangle(0.0, 0.0, 20.0, 10.0), |floor, post| floor.difference(&post)),
    );
    let segments = facing(&planned(&map, &scrubber(0.8, true)).routes);
    for side in [4.93 - 0.4, 5.03 + 0.4] {
        let is_beside_all = |&(a, b, _): &(Point, Point, Point)| {
            (a.y - side).abs().max((b.y - side).abs()) < 0.1
                && a.x.min(b.x) < 7.2
                && a.x.max(b.x) > 12.9
        };
        assert!(segments.iter().any(is_beside_all), "{side}");
    }
}

#[test]
fn a_dock_beside_a_wall_is_left_and_reached_on_a_ramp() {
    let (map, dock) = (Map::from_region(rectangle(0.0, 0.0, 10.0, 8.0)), Point::new(5.0, 0.3));
    for pattern in [Pattern::Free, Pattern::Stripes] {
        let (mut closed, mut ending) = (long_nose(), long_nose());
        closed.starts = vec![dock];
        closed.start_heading = Some(0.0);
        ending.ending = Ending::At(dock);
        ending.end_heading = Some(0.0);
        for mut options in [closed, ending] {
            options.pattern = pattern;
            let segments = facing(&planned(&map, &options).routes);
            let ((start, _, leaving), (_, end, arriving)) =
                (segments[0], segments[segments.len() - 1]);
            assert!(end == dock && arriving.angle().abs() < 1e-6, "{pattern:?}: {end}, {arriving}");
            assert!(options.starts.is_empty() || (start == dock && leaving.angle().abs() < 1e-6));
        }
    }
}

#[test]
fn a_robot_that_cannot_come_back_facing_as_it_left_says_so() {
    let mut options = long_nose();
    // Its tail is against the wall, and it cannot back in.
    options.starts = vec![Point::new(0.2, 3.0)];
    options.start_heading = Some(0.0);
    let map = Map::from_region(rectangle(0.0, 0.0, 8.0, 6.0));
    let warns = |options: &Options| {
        let outcome = plan(&map, options).unwrap();
        assert_drivable(&map, &outcome.plan, "");
        outcome.warnings.iter().any(|warning| warning.contains("facing another way"))
    };
    options.reverse = true;
    assert!(!warns(&options));
    options.reverse = false;
    options.starts[0].x = 0.35;
    assert!(warns(&options));
}

#[test]
fn a_robot_that_faces_a_wall_turns_on_the_spot_if_it_has_room() {
    let map = Map::from_region(rectangle(0.0, 0.0, 8.0, 6.0));
    // Its farthest corner is 0.65 m from the path.
    for y in [0.67, 0.75, 0.83, 0.91] {
        let mut options = long_nose();
        options.starts = vec![Point::new(4.0, y)];
        options.start_heading = Some(-90.0_f64.to_radians());
        assert!(largest_gap(&map, &planned(&map, &options)) <= 1.0, "{y}");
    }
}

#[test]
fn a_heading_is_kept_though_most_of_the_floor_is_behind_a_narrow_door() {
    let rooms = rectangle(0.0, 0.0, 6.0, 6.0).union(&rectangle(6.1, 0.0, 16.0, 12.0));
    let map = Map::from_region(rooms.union(&rectangle(5.0, 2.0, 2.0, 0.65)));
    let mut options = scrubber(0.0, false);
    options.starts = vec![Point::new(3.0, 3.0)];
    options.start_heading = Some(0.6);
    let segments = facing(&planned(&map, &options).routes);
    for (_, _, step) in [segments[0], segments[segments.len() - 1]] {
        assert!((step.angle() - 0.6).abs() < 1e-6, "{step}");
    }
}

#[test]
fn a_fleet_with_a_robot_that_cannot_leave_its_start_is_refused() {
    let map = Map::from_region(rectangle(0.0, 0.0, 12.0, 8.0));
    let (stuck, free) = (Point::new(1.1, 4.0), Point::new(6.0, 4.0));
    for starts in [[stuck, free], [free, stuck]] {
        let mut options = scrubber(0.8, false);
        options.starts = starts.to_vec();
        options.start_heading = Some(180.0_f64.to_radians());
        assert!(matches!(plan(&map, &options), Err(PlanError::NoRoomToManoeuvre(_))));
    }
}

#[test]
fn vehicles_that_cannot_reverse_are_kept_apart_from_docks_side_by_side() {
    for length in [14.0, 17.0, 20.0] {
        let map = Map::from_region(rectangle(0.0, 0.0, length, 12.0));
        let mut options = scrubber(0.8, false);
        options.starts = vec![Point::new(2.5, 2.5), Point::new(2.5, 5.0)];
        options.start_heading = Some(0.0);
        options.effort = 0.1;
        let plan = planned(&map, &options);
        assert!(plan.has_times() && mlc_coverage::fleet_faults(&plan).is_empty(), "{length}");
    }
}

#[test]
fn the_others_keep_clear_of_a_vehicle_that_breaks_down_in_a_turn() {
    let map = Map::from_region(rectangle(0.0, 0.0, 14.0, 10.0));
    let mut options = scrubber(0.8, true);
    options.starts = vec![Point::new(2.5, 2.5), Point::new(11.5, 7.5)];
    options.ending = Ending::Open;
    options.effort = 0.1;
    let old = planned(&map, &options);
    let route = &old.routes[1];
    let is_in_a_turn = |ends: &[Point]| ends[0].distance(ends[1]) < 0.05 && ends[0].x > 8.0;
    let last = route.points.windows(2).rposition(is_in_a_turn).unwrap();
    let done = Route::new(route.points[..=last].to_vec(), false).length();

    let mut options = Options::of_plan(&old);
    options.broken = vec![1];
    let rest = replan(&map, &old, &[0.0, done], &options).unwrap().plan;
    let outer_radius = 0.9_f64.hypot(0.35);
    for (a, b, step) in facing(&rest.routes) {
        for corner in old.footprint.as_ref().unwrap().placed(Point::default(), step.unit()) {
            assert!(
                route.points[last].distance_to_segment(a + corner, b + corner)
                    > outer_radius - 1e-3
            );
        }
    }
}

#[test]
fn a_replan_finds_a_way_on_from_anywhere_on_the_old_path() {
    let rooms = rectangle(0.0, 0.0, 4.0, 6.0).union(&rectangle(4.1, 0.0, 9.0, 6.0));
    let mut map = Map::from_region(rooms.union(&rectangle(3.0, 4.0, 2.0, 1.1)));
    let mut options = scrubber(0.0, true);
    options.starts = vec![Point::new(7.0, 3.0)];
    let old = planned(&map, &options);
    map.add_keep_out(&rectangle(10.0, 2.7, 0.6, 0.6));
    let route = &old.routes[0];
    let steps = (0..route.length() as usize).step_by(3).map(|metres| metres as f64);
    let in_small_room = Vec::from_iter(steps.filter(|&done| route.point_at(done).unwrap().x < 4.0));
    assert!(in_small_room.len() > 5);
    for done in in_small_room {
        let rest = replan(&map, &old, &[done], &Options::of_plan(&old)).unwrap().plan;
        assert_drivable(&map, &rest, "");
    }
}

#[test]
fn a_vehicle_that_has_finished_keeps_its_heading_for_the_next_replan() {
    let mut options = scrubber(0.8, true);
    options.starts = vec![Point::new(3.0, 2.0)];
    options.ending = Ending::Open;
    let room = Map::from_region(rectangle(0.0, 0.0, 7.0, 6.0));
    let first = planned(&room, &options);
    let again = Options::of_plan(&first);
    let finished = replan(&room, &first, &[first.report.length], &again).unwrap().plan;

    let larger = Map::from_region(rectangle(0.0, 0.0, 12.0, 6.0));
    let more = replan(&larger, &finished, &[0.0], &again).unwrap().plan;
    let (arrived, leaves) = (facing(&first.routes).pop().unwrap().2, facing(&more.routes)[0].2);
    assert!(more.report.length > 30.0 && arrived.angle_to(leaves).abs() < 0.06);
}

#[test]
fn the_plan_is_the_same_at_any_thread_count() {
    let on_threads = |count: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        pool.install(|| plan(&office(), &long_nose()).unwrap().plan.routes)
    };
    assert_eq!(on_threads(1), on_threads(3));
}
