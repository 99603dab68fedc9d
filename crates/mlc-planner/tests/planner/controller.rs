//! Plans for a pure-pursuit controller, driven by a follower that shares no code with the planner's.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use mlc_planner::{Ending, Map, Options, Plan, PlanError, Point, Route, ToolShape, plan, replan};

use crate::judge::{assert_safe, clearance};
use crate::{map_of, office, rectangle};

/// The track of pure pursuit along the path itself, where the planner's model has a row of poses, and in
/// short steps of a fixed length, where that has cycles of a clock. Panics if a leg stalls or ends early.
fn follow(route: &Route, lookahead: f64, aims_along_path: bool, case: &str) -> Vec<Point> {
    const STEP: f64 = 0.01;
    let mut track = vec![route.points[0]];
    for leg in route.legs().map(|leg| &route.points[leg]).filter(|leg| leg.len() > 1) {
        let steps = leg.windows(2).flat_map(|ends| mlc_map::subdivide(ends[0], ends[1], STEP));
        let path: Vec<Point> = [leg[0]].into_iter().chain(steps).collect();
        let (mut at, mut heading, mut nearest) =
            (track[track.len() - 1], (leg[1] - leg[0]).angle(), 0);
        let (last, ahead) = (path.len() - 1, (lookahead / STEP) as usize);
        for cycle in 0.. {
            assert!(cycle < 20 * path.len() + 2000, "{case}: stalled at {at}");
            let window = nearest..=last.min(nearest + ahead * 3 / 2);
            nearest = window
                .min_by(|&a, &b| path[a].distance(at).total_cmp(&path[b].distance(at)))
                .unwrap();
            if at.distance(path[last]) <= 0.05 {
                assert!(last - nearest < 30, "{case}: ended early at {at}");
                break;
            }
            let beyond = || {
                (nearest..last).find(|&index| path[index].distance(at) >= lookahead).unwrap_or(last)
            };
            let target = path[if aims_along_path { last.min(nearest + ahead) } else { beyond() }];
            let bearing = ((target - at).angle() - heading + PI).rem_euclid(TAU) - PI;
            if bearing.abs() > FRAC_PI_4 {
                heading += 0.09 * bearing.signum();
            } else {
                let turn = STEP * 2.0 * bearing.sin() / target.distance(at);
                (at, heading) =
                    (at + Point::from_angle(heading + turn / 2.0) * STEP, heading + turn);
                track.push(at);
            }
        }
    }
    track
}

fn least_clearance(map: &Map, plan: &Plan, lookahead: f64, case: &str) -> f64 {
    let allowed = map.allowed();
    let tracks = plan
        .routes
        .iter()
        .flat_map(|route| [false, true].map(|along| follow(route, lookahead, along, case)));
    tracks
        .flat_map(|track| track.into_iter().step_by(3))
        .map(|point| clearance(&allowed, point))
        .fold(f64::MAX, f64::min)
}

#[track_caller]
fn assert_drivable(map: &Map, plan: &Plan, case: &str) {
    assert_safe(map, plan, case);
    let least = least_clearance(map, plan, plan.lookahead.unwrap(), case);
    assert!(least >= plan.clearance() - 1e-3, "{case}: {least} m from a wall");
    let driven = plan.report.as_driven.unwrap();
    assert_eq!((driven.touches, driven.failed_legs), (0, 0), "{case}");
    for (a, b) in plan.routes.iter().flat_map(Route::segments) {
        assert!(a.distance(b) >= plan.tool.width / 20.0, "{case}: {a} to {b}");
    }
}

fn for_controller(width: f64, lookahead: f64) -> Options {
    let mut options = Options::new(width);
    (options.tool_shape, options.lookahead) = (ToolShape::Round, Some(lookahead));
    options
}

/// `MLC_CASES` asks for more than the usual dozen.
#[test]
fn no_track_touches_a_wall_on_generated_maps() {
    let cases: u64 = std::env::var("MLC_CASES").map_or(12, |count| count.parse().unwrap());
    for seed in 0..cases {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let map = match seed % 3 {
            0 => map_of(&mlc_gen::office(9.0, 7.0, seed)),
            1 => map_of(&mlc_gen::turned(&mlc_gen::office(7.0, 6.0, seed), rng.f64())),
            _ => {
                let mut block = || {
                    rectangle(
                        6.0 * rng.f64(),
                        5.0 * rng.f64(),
                        0.05 + rng.f64(),
                        0.05 + rng.f64().powi(2),
                    )
                };
                Map::from_region(
                    (0..7).fold(rectangle(0.0, 0.0, 7.0, 6.0), |free, _| free.difference(&block())),
                )
            }
        };
        let mut options = for_controller(0.3 + 0.4 * rng.f64(), 0.2 + 0.5 * rng.f64());
        options.margin = [0.0, 0.0, 0.05][rng.usize(0..3)];
        options.tool_shape = [ToolShape::Round, ToolShape::Square][rng.usize(0..2)];
        options.ending = [Ending::Closed, Ending::Open][rng.usize(0..2)];
        let (plan, case) = (plan(&map, &options).unwrap().plan, format!("seed {seed}"));
        assert_drivable(&map, &plan, &case);
        assert!(plan.report.as_driven.unwrap().coverage > 0.85, "{case}: {:?}", plan.report);
    }
}

#[test]
fn a_plan_for_an_exact_follower_is_not_safe_for_this_one() {
    let map =
        Map::from_region(rectangle(0.0, 0.0, 6.0, 6.0).difference(&rectangle(2.0, 2.0, 2.0, 2.0)));
    let mut plan = plan(&map, &Options::new(0.5)).unwrap().plan;
    let lap = [[1.75, 1.75], [4.25, 1.75], [4.25, 4.25], [1.75, 4.25]];
    plan.routes = vec![Route::new(lap.map(Point::from).to_vec(), false)];
    assert_safe(&map, &plan, "");
    assert!(least_clearance(&map, &plan, 0.6, "") < 0.24);
}

#[test]
fn trips_fleets_and_replans_are_drivable() {
    let mut map = office();
    let mut options = for_controller(0.6, 0.3);
    (options.robots, options.max_route) = (Some(2), Some(120.0));
    let fleet = plan(&map, &options).unwrap().plan;
    assert_drivable(&map, &fleet, "fleet");
    assert!(fleet.routes.len() > 2 && fleet.routes.iter().all(|route| route.length() <= 120.0));

    let old = plan(&map, &for_controller(0.6, 0.3)).unwrap().plan;
    let ahead = old.routes[0].point_at(200.0).unwrap();
    map.add_keep_out(&rectangle(ahead.x, ahead.y, 0.3, 0.3));
    let rest = replan(&map, &old, &[100.0], &Options::of_plan(&old)).unwrap().plan;
    assert_drivable(&map, &rest, "replan");
    assert!(rest.report.as_driven.unwrap().coverage > 0.96, "{:?}", rest.report);
}

#[test]
fn a_passage_that_cannot_be_driven_is_left_out_and_reported() {
    // The corridor has 1.2 cm to spare on each side, and a corner that every halt stops short of.
    let corridor = rectangle(3.0, 1.0, 2.0, 0.524).union(&rectangle(4.476, 1.0, 0.524, 3.5));
    let map = Map::from_region(
        rectangle(0.0, 0.0, 3.5, 3.0).union(&corridor).union(&rectangle(3.8, 4.0, 2.0, 2.0)),
    );
    let mut options = for_controller(0.5, 0.6);
    options.starts = vec![Point::new(1.0, 1.0)];
    let outcome = plan(&map, &options).unwrap();
    assert_drivable(&map, &outcome.plan, "");
    let is_entered = outcome.plan.routes[0].points.iter().any(|point| point.y > 4.0);
    let is_reported =
        outcome.warnings.iter().any(|warning| warning.contains("cannot drive safely"));
    assert!(
        is_entered != is_reported && is_entered == (outcome.plan.report.coverage > 0.9),
        "{:?}",
        outcome.warnings
    );
}

#[test]
fn a_margin_is_kept_and_the_paper_takes_none() {
    let (map, mut options) = (office(), Options::new(0.5));
    (options.margin, options.effort) = (0.07, 0.1);
    let mut plan = plan(&map, &options).unwrap().plan;
    assert_eq!((plan.robot_radius, plan.margin), (0.25, 0.07));
    plan.robot_radius = 0.32;
    assert_safe(&map, &plan, "");
    options.paper = true;
    assert!(matches!(mlc_planner::plan(&map, &options), Err(PlanError::Option(_))));
}
