use mlc_planner::{Map, Options, PlanError, Point, plan};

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
