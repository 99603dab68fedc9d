use mlc_planner::{Bounds, Ending, Map, Options, Plan, PlanError, Point, Route, plan, replan};

use crate::delays::metres_at;
use crate::judge::{assert_safe, sampled_coverage};
use crate::rectangle;

fn yard() -> (Map, Options) {
    let mut options = Options::new(0.5);
    (options.effort, options.starts) = (0.1, vec![Point::new(1.0, 1.0)]);
    (
        Map::from_region(
            rectangle(0.0, 0.0, 30.0, 20.0).difference(&rectangle(10.0, -1.0, 3.0, 12.0)),
        ),
        options,
    )
}

#[test]
fn robots_share_the_floor_evenly() {
    let (map, mut options) = yard();
    let alone = plan(&map, &options).unwrap().plan.report.drive_time;
    for starts in [vec![[1.0, 1.0]], vec![[1.0, 1.0], [29.0, 1.0], [29.0, 19.0]]] {
        (options.robots, options.starts) = (Some(3), starts.into_iter().map(Point::from).collect());
        let plan = plan(&map, &options).unwrap().plan;
        assert_safe(&map, &plan, "fleet");
        assert!(
            sampled_coverage(&map, &plan) >= 0.99
                && plan.report.longest_drive_time < 1.15 * alone / 3.0
        );
        let starts: Vec<Point> = plan.routes.iter().map(|route| route.points[0]).collect();
        assert!(
            starts.iter().eq(options.starts.iter().cycle().take(3))
                && plan.routes.iter().all(|route| route.closed)
        );
    }
}

#[test]
fn trips_keep_their_limit_and_the_least_limit_works() {
    let (map, mut options) = yard();
    options.max_route = Some(20.0);
    let Err(PlanError::RouteLimit { least, .. }) = plan(&map, &options) else {
        panic!("20 m cannot reach the far end")
    };
    options.max_route = Some(least - 0.05);
    assert!(matches!(plan(&map, &options), Err(PlanError::RouteLimit { .. })));
    for (limit, robots) in [(least, 1), (200.0, 1), (200.0, 2)] {
        (options.max_route, options.robots) = (Some(limit), Some(robots));
        let plan = plan(&map, &options).unwrap().plan;
        assert!(plan.routes.iter().all(|route| route.length() <= limit
            && route.closed
            && route.points[0] == options.starts[0]));
        assert!(sampled_coverage(&map, &plan) >= 0.99);
    }
}

/// A hall of 24 by 16 m, with a robot near each corner.
fn hall() -> (Map, Options) {
    let mut options = Options::new(0.8);
    options.starts = [[2.0, 2.0], [22.0, 2.0], [22.0, 14.0], [2.0, 14.0]].map(Point::from).to_vec();
    options.effort = 0.1;
    (
        Map::from_region(
            rectangle(0.0, 0.0, 24.0, 16.0).difference(&rectangle(11.0, 7.0, 2.0, 2.0)),
        ),
        options,
    )
}

#[test]
fn territories_are_compact_and_even_and_the_same_at_any_thread_count() {
    let (map, options) = hall();
    let [fleet, again] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| plan(&map, &options).unwrap().plan)
    });
    assert!(fleet == again && sampled_coverage(&map, &fleet) >= 0.99);
    assert!(fleet.report.makespan.unwrap() < 1.06 * fleet.report.drive_time / 4.0);
    // Interleaved lanes would give each robot a box as large as the hall.
    let size = |route: &Route| Bounds::of(route.points.iter().copied()).size();
    let boxes: f64 = fleet.routes.iter().map(size).map(|size| size.x * size.y).sum();
    assert!(boxes < 1.5 * 24.0 * 16.0, "{boxes}");
}

#[test]
fn a_broken_robot_s_work_goes_to_the_others_who_keep_clear_of_it() {
    let (map, options) = hall();
    let old = plan(&map, &options).unwrap().plan;
    let (done, mut options) = (metres_at(&old, 30.0), Options::of_plan(&old));
    options.broken = vec![1];
    let rest = replan(&map, &old, &done, &options).unwrap().plan;
    assert!(rest.routes.iter().map(|route| route.robot).eq([0, 2, 3]) && rest.has_times());
    let wreck = old.routes[1].point_at(done[1]).unwrap();
    let mut segments = rest.routes.iter().flat_map(Route::segments);
    assert!(segments.all(|(a, b)| wreck.distance(wreck.onto_segment(a, b)) >= 0.798));
    assert!(sampled_coverage(&rest.restrict(&map), &rest) >= 0.99);

    for (broken, cause) in [(vec![4], "no robot 4"), (vec![0, 1, 2, 3], "all robots are broken")] {
        options.broken = broken;
        assert!(replan(&map, &old, &done, &options).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn robots_that_cannot_be_kept_apart_are_named_with_the_place() {
    let (corridor, mut options) =
        (Map::from_region(rectangle(0.0, 0.0, 12.0, 1.0)), Options::new(1.0));
    let warning = |outcome: Result<mlc_planner::Outcome, PlanError>| {
        let outcome = outcome.unwrap();
        assert!(!outcome.plan.has_times() && !outcome.plan.has_waits());
        outcome.warnings.join("\n")
    };
    let [left, right] = [0.5, 11.5].map(|x| Point::new(x, 0.5));
    (options.starts, options.robots) = (vec![left], Some(2));
    assert!(
        warning(plan(&corridor, &options)).contains("robots 0 and 1 both start at 0.500,0.500")
    );
    (options.starts, options.ending) = (vec![left, right], Ending::At(right));
    assert!(warning(plan(&corridor, &options)).contains("robots 0 and 1 both end at 11.500,0.500"));

    // Each has to end where the other stands, and the corridor is one robot wide.
    let mut routes = [[left, right], [right, left]].map(|ends| Route::new(ends.to_vec(), false));
    routes[1].robot = 1;
    let old = Plan::new(mlc_planner::Tool::new(1.0, options.tool_shape), 0.5, routes.to_vec());
    let swap = warning(replan(&corridor, &old, &[0.0], &Options::of_plan(&old)));
    assert!(
        swap.contains("robot 0 cannot get past robot 1, which stands at 11.500,0.500"),
        "{swap}"
    );
}

#[test]
fn a_robot_that_is_docked_in_the_only_door_lets_the_other_through() {
    let rooms = rectangle(0.0, 0.0, 3.0, 3.0).union(&rectangle(4.0, 0.0, 10.0, 7.0));
    let (map, mut options) =
        (Map::from_region(rooms.union(&rectangle(2.0, 1.0, 3.0, 1.0))), Options::new(1.0));
    (options.starts, options.effort) = (vec![Point::new(0.5, 0.5), Point::new(3.5, 1.5)], 0.1);
    let fleet = plan(&map, &options).unwrap().plan;
    assert!(fleet.routes[0].points.iter().any(|point| point.x > 5.0));
    assert!(fleet.routes.iter().all(|route| !route.waits.is_empty()));
}

#[test]
fn trips_with_territories_of_their_own_are_fewer_than_cuts_of_the_tour() {
    let (map, mut options) = (crate::office(), Options::new(0.6));
    let tour = plan(&map, &options).unwrap().plan.routes.remove(0);
    let navigator = mlc_transit::Navigator::new(&map.free.eroded(0.299, 0.003)).unwrap();
    let (dock, mut saved) = (tour.points[0], 0);
    options.starts = vec![dock];
    let tour = plan(&map, &options).unwrap().plan.routes.remove(0);
    for parts in (0..12).map(|step| 2.6 + 0.2 * f64::from(step)) {
        let (limit, robot) = (tour.length() / parts, mlc_fleet::Robot::docked(dock));
        let cuts = mlc_fleet::share(&tour, &[robot], Some(limit), 0.3, &options.drive, &navigator)
            .unwrap();
        options.max_route = Some(limit);
        let trips = plan(&map, &options).unwrap().plan;
        assert!(trips.routes.iter().all(|trip| trip.closed && trip.length() <= limit));
        assert!(trips.routes.len() <= cuts.len() && trips.report.coverage >= 0.99);
        saved += cuts.len() - trips.routes.len();
    }
    assert!(saved > 0);
}
