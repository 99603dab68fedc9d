//! Replanning from what was really driven.

use mlc_map::subdivide;
use mlc_planner::{Map, Options, Pattern, Plan, Point, Progress, Route, plan, replan_from};

use crate::judge::{assert_safe, is_swept};
use crate::{office, rectangle};

/// The first `metres` of a plan, as a robot would record them whose position is up to `noise` metres off.
fn recorded(plan: &Plan, metres: f64, noise: f64) -> Route {
    let rng = &mut fastrand::Rng::with_seed(1);
    let route = &plan.routes[0];
    let mut points = vec![route.points[0]];
    points.extend(route.segments().flat_map(|(a, b)| subdivide(a, b, 0.1)));
    let mut track = Route::new(points, false);
    let mut along = 0.0;
    let count = track.segments().take_while(|(a, b)| {
        along += a.distance(*b);
        along < metres
    });
    let count = count.count();
    track.points.truncate(count + 1);
    track.sweeps.truncate(count);
    for point in &mut track.points[1..count] {
        *point = *point + Point::from_angle(rng.f64() * 7.0) * (noise * rng.f64());
    }
    track
}

fn resumed(map: &Map, old: &Plan, track: Vec<Route>, starts: &[Point]) -> Plan {
    let mut options = Options::of_plan(old);
    options.starts = starts.to_vec();
    replan_from(map, old, &Progress::Track(track), &options).unwrap().plan
}

#[test]
fn noise_in_a_track_does_not_send_the_robot_back() {
    let map = office();
    let first = plan(&map, &Options::new(0.5)).unwrap().plan;
    let half = first.report.length / 2.0;
    let rest = resumed(&map, &first, vec![recorded(&first, half, 0.03)], &[]);
    assert_safe(&map, &rest, "noisy");
    assert!(rest.report.length < 1.1 * half, "{} of {half}", rest.report.length);
}

#[test]
fn floor_that_the_track_skipped_is_swept_in_every_pattern() {
    let map = Map::from_region(rectangle(0.0, 0.0, 12.0, 8.2));
    for (pattern, turn_radius) in
        [(Pattern::Free, 0.0), (Pattern::Stripes, 0.0), (Pattern::Stripes, 0.3)]
    {
        let mut options = Options::new(0.5);
        options.pattern = pattern;
        options.turn_radius = turn_radius;
        let first = plan(&map, &options).unwrap().plan;
        let mut track = recorded(&first, 0.8 * first.report.length, 0.0);
        let skipped =
            |point: &Point| (4.0..8.0).contains(&point.x) && (2.5..5.5).contains(&point.y);
        track.sweeps = track.points[1..].iter().map(|point| !skipped(point)).collect();

        let dock = Point::new(2.0, 2.0);
        let rest = resumed(&map, &first, vec![track], &[dock]);
        assert!(rest.routes[0].points[0].distance(dock) < 1e-6);
        assert!(rest.report.length < 0.6 * first.report.length);
        let mut new_part = rest.clone();
        new_part.driven.clear();
        for step in 0..100 {
            let point =
                Point::new(4.53 + 0.3 * f64::from(step % 10), 3.03 + 0.2 * f64::from(step / 10));
            assert!(is_swept(&new_part, point), "{pattern:?}, {turn_radius}: {point}");
        }
    }
}

#[test]
fn the_battery_is_full_at_the_dock_and_nowhere_else() {
    let map = Map::from_region(rectangle(0.0, 0.0, 12.0, 8.2));
    let dock = Point::new(1.0, 1.0);
    let mut options = Options::new(0.5);
    options.starts = vec![dock];
    options.max_route = Some(90.0);
    let first = plan(&map, &options).unwrap().plan;
    let track = recorded(&first, 50.0, 0.0);
    let used =
        |track: &[Route], starts| resumed(&map, &first, track.to_vec(), starts).routes[0].used;

    assert!((used(std::slice::from_ref(&track), &[]) - track.length()).abs() < 1.0);
    let mut with_a_stop = track.points.clone();
    let last = with_a_stop[with_a_stop.len() - 1];
    with_a_stop.extend((0..500).map(|step| last + Point::from_angle(f64::from(step) * 2.4) * 0.03));
    assert!(used(&[Route::new(with_a_stop, false)], &[]) < track.length() + 1.0);
    assert_eq!(used(&[track], std::slice::from_ref(&dock)), 0.0);
    let into_the_second_trip =
        [first.routes[0].clone(), Route::new(vec![dock, Point::new(6.0, 1.0)], false)];
    assert!((5.0..6.0).contains(&used(&into_the_second_trip, &[])));
}

#[test]
fn a_blank_plan_takes_a_track_and_a_start() {
    let map = Map::from_region(rectangle(0.0, 0.0, 6.0, 4.0));
    let track = Route::new(vec![Point::new(0.5, 0.5), Point::new(5.5, 0.5)], false);
    let rest = resumed(
        &map,
        &Options::new(1.0).blank_plan(),
        vec![track.clone()],
        &[Point::new(5.5, 1.5)],
    );
    assert!(rest.report.coverage > 0.99 && rest.driven == [track.points]);
    assert!(rest.routes[0].points.iter().all(|point| point.y > 1.0));
}

#[test]
fn a_vehicle_goes_on_as_it_faces_or_is_asked_for_its_heading() {
    let map = Map::from_region(rectangle(0.0, 0.0, 40.0, 25.0));
    let mut options = Options::new(2.0);
    options.turn_radius = 3.0;
    options.reverse = true;
    let first = plan(&map, &options).unwrap().plan;
    let route = &first.routes[0];
    let last = route.reverse.iter().position(|&backs| backs).unwrap() + 3;
    let mut track = Route::new(route.points[..=last].to_vec(), false);
    let unmarked = replan_from(&map, &first, &Progress::Track(vec![track.clone()]), &options);
    assert!(unmarked.unwrap_err().to_string().contains("--start X,Y,DEG"));

    track.reverse = route.reverse[..last].to_vec();
    let rest = resumed(&map, &first, vec![track], &[]);
    let facing = |route: &Route, index| {
        route.faced_segments().nth(index).map(|(a, b): (Point, Point)| b - a).unwrap()
    };
    assert!(facing(route, last - 1).angle_to(facing(&rest.routes[0], 0)).abs() < 0.2);
}

#[test]
fn a_blank_plan_ends_at_the_map_s_dock() {
    let mut map = Map::from_region(rectangle(0.0, 0.0, 6.0, 4.0));
    map.dock = Some(Point::new(1.0, 1.0));
    let rest = resumed(&map, &Options::new(1.0).blank_plan(), Vec::new(), &[Point::new(5.0, 3.0)]);
    assert_eq!(rest.routes[0].points.last(), map.dock.as_ref());
}
