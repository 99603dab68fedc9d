//! Fleets that are driven with random delays, by robots that know only their points and their waits.

use mlc_planner::{Ending, Map, Options, Plan, Planner, Point, Pose, Raster, plan, replan};

#[derive(Debug, PartialEq)]
enum End {
    Finished,
    Meeting,
    Deadlock,
}

struct Driver {
    /// The route and the index of each of its points, over all its trips.
    points: Vec<(usize, usize)>,
    /// How many of them it has reached.
    reached: usize,
    at: Point,
    /// The turns for which it is still stalled.
    stalled: usize,
}

/// Moves one robot at a time by a random distance, while the others stand. Now and then one stalls for long.
fn drive(plan: &Plan, seed: u64) -> End {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let place = |(route, point): (usize, usize)| plan.routes[route].points[point];
    let mut drivers = Vec::new();
    for robot in 0..=plan.routes.iter().map(|route| route.robot).max().unwrap() {
        let own = plan.routes.iter().enumerate().filter(|(_, route)| route.robot == robot);
        let points: Vec<_> = own
            .flat_map(|(index, route)| (0..route.points.len()).map(move |point| (index, point)))
            .collect();
        if let Some(&first) = points.first() {
            drivers.push(Driver { points, reached: 1, at: place(first), stalled: 0 });
        }
    }
    loop {
        let has_reached = |route: usize, point: usize| {
            let last = |driver: &Driver| driver.points[driver.reached - 1];
            drivers.iter().map(last).any(|last| {
                plan.routes[last.0].robot == plan.routes[route].robot && last >= (route, point)
            })
        };
        let may_go = |driver: &Driver| {
            let (route, point) = driver.points[driver.reached - 1];
            let mut waits = plan.routes[route].waits.iter().filter(|wait| wait.point == point);
            driver.reached < driver.points.len()
                && waits.all(|wait| has_reached(wait.route, wait.until))
        };
        let free: Vec<usize> =
            (0..drivers.len()).filter(|&robot| may_go(&drivers[robot])).collect();
        let Some(robot) = rng.choice(free) else {
            let is_done = drivers.iter().all(|driver| driver.reached == driver.points.len());
            return if is_done { End::Finished } else { End::Deadlock };
        };
        let driver = &mut drivers[robot];
        if driver.stalled > 0 || rng.f64() < 0.01 {
            driver.stalled = driver.stalled.checked_sub(1).unwrap_or_else(|| rng.usize(..500));
            continue;
        }
        let (from, goal, metres) = (driver.at, place(driver.points[driver.reached]), rng.f64());
        let arrives = from.distance(goal) <= metres;
        let to = if arrives { goal } else { from + (goal - from).unit() * metres };
        (driver.at, driver.reached) = (to, driver.reached + usize::from(arrives));
        let others = drivers.iter().enumerate().filter(|(other, _)| *other != robot);
        let mut gaps = others.map(|(_, other)| other.at.distance(other.at.onto_segment(from, to)));
        if gaps.any(|gap| gap < 2.0 * plan.robot_radius - 2e-3) {
            return End::Meeting;
        }
    }
}

/// Rooms in a row, with doors one robot wide, and starts that are scattered or packed into one block.
fn crowded(rng: &mut fastrand::Rng) -> (Map, Options) {
    let (width, height) = (rng.usize(11..19), rng.usize(6..11));
    let doors: Vec<usize> = (0..width).map(|_| rng.usize(..height)).collect();
    let is_free = |x: usize, y: usize| x % 6 != 5 || y == doors[x];
    let map =
        Map::from_raster(&Raster::from_fn(width, height, is_free), 1.0, Pose::default()).unwrap();
    let cells =
        (0..width).flat_map(|x| (0..height).map(move |y| (x, y))).filter(|&(x, y)| is_free(x, y));
    let mut starts: Vec<Point> =
        cells.map(|(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5)).collect();
    rng.shuffle(&mut starts);
    if rng.bool() {
        let dock = starts[0];
        starts.sort_by(|a, b| a.distance(dock).total_cmp(&b.distance(dock)));
    }
    starts.truncate(rng.usize(2..6));
    let mut options = Options::new(1.0);
    (options.starts, options.effort) = (starts, 0.03);
    (map, options)
}

#[test]
fn robots_that_obey_their_waits_never_meet_or_deadlock() {
    let changes: [fn(&mut Options); 6] = [
        |_| (),
        |options| options.ending = Ending::Open,
        |options| options.max_route = Some(80.0),
        |options| options.planner = Planner::Bcd,
        |options| (options.robot_radius, options.margin) = (Some(0.3), 0.1),
        |options| (options.robot_radius, options.lookahead) = (Some(0.2), Some(0.4)),
    ];
    let (mut plans, mut meetings_without_waits) = (0, 0);
    for seed in 0..18 {
        let (map, mut options) = crowded(&mut fastrand::Rng::with_seed(seed));
        changes[seed as usize % changes.len()](&mut options);
        let first = plan(&map, &options).unwrap();
        assert!(first.plan.has_times(), "seed {seed}: {:?}", first.warnings);
        let rest = replan(
            &map,
            &first.plan,
            &metres_at(&first.plan, 10.0),
            &Options::of_plan(&first.plan),
        )
        .unwrap();
        assert!(rest.plan.has_times(), "seed {seed}: {:?}", rest.warnings);
        for mut plan in [first.plan, rest.plan] {
            plan.routes.iter_mut().for_each(|route| route.times.clear());
            (0..20)
                .for_each(|delays| assert_eq!(drive(&plan, delays), End::Finished, "seed {seed}"));
            plan.routes.iter_mut().for_each(|route| route.waits.clear());
            meetings_without_waits +=
                usize::from((0..20).any(|delays| drive(&plan, delays) == End::Meeting));
            plans += 1;
        }
    }
    assert!(
        2 * meetings_without_waits > plans,
        "the waits mattered in only {meetings_without_waits} plans"
    );
}

/// The metres that each robot has driven after so many `seconds` of the plan's times.
pub(crate) fn metres_at(plan: &Plan, seconds: f64) -> Vec<f64> {
    let of_route = |&route: &usize| {
        let route = &plan.routes[route];
        let share = |times: &[[f64; 2]]| {
            ((seconds - times[0][1]) / (times[1][0] - times[0][1])).clamp(0.0, 1.0)
        };
        route
            .segments()
            .zip(route.times.windows(2))
            .map(|((a, b), times)| a.distance(b) * share(times))
            .sum::<f64>()
    };
    plan.routes_by_robot().values().map(|trips| trips.iter().map(of_route).sum()).collect()
}
