//! Headings at starts and ends, for robots that pivot anywhere.

use mlc_planner::{
    Ending, Map, Options, Pattern, PlanError, Point, Progress, Route, ToolShape, plan, replan,
    replan_from,
};

use crate::judge::assert_safe;
use crate::rectangle;

fn room() -> Map {
    Map::from_region(rectangle(0.0, 0.0, 8.0, 6.0))
}

/// A disc for each of `starts`, which are x, y and degrees.
fn discs(starts: &[[f64; 3]]) -> Options {
    let mut options = Options::new(0.5);
    options.effort = 0.1;
    options.starts = starts.iter().map(|start| Point::new(start[0], start[1])).collect();
    options.start_headings = starts.iter().map(|start| Some(start[2].to_radians())).collect();
    options
}

fn is_along((a, b): (Point, Point), degrees: f64) -> bool {
    (b - a).unit().distance(Point::from_angle(degrees.to_radians())) < 1e-5
}

fn leaves(route: &Route, degrees: f64) -> bool {
    is_along(route.segments().next().unwrap(), degrees)
}

fn arrives(route: &Route, degrees: f64) -> bool {
    is_along(route.segments().last().unwrap(), degrees)
}

#[test]
fn a_closed_route_comes_back_facing_as_it_left() {
    let changes: [fn(&mut Options); 5] = [
        |_| (),
        |options| options.pattern = Pattern::Stripes,
        |options| options.tool_shape = ToolShape::Bar,
        |options| options.lookahead = Some(0.4),
        |options| options.paper = true,
    ];
    for (case, change) in changes.into_iter().enumerate() {
        for degrees in [0.0, 10.0, 135.0, -90.0] {
            let mut options = discs(&[[3.0, 2.0, degrees]]);
            change(&mut options);
            let with = plan(&room(), &options).unwrap().plan;
            options.start_headings.clear();
            let without = plan(&room(), &options).unwrap().plan;

            let case = format!("case {case} at {degrees}");
            let route = &with.routes[0];
            assert_safe(&room(), &with, &case);
            assert!(route.closed && route.points[0] == options.starts[0], "{case}");
            assert!(leaves(route, degrees) && arrives(route, degrees), "{case}");
            assert!(with.report.coverage > without.report.coverage - 0.005, "{case}");
        }
    }
}

#[test]
fn with_no_room_for_a_lead_the_robot_turns_on_the_spot() {
    let mut options = discs(&[[0.25, 3.0, 180.0]]);
    options.ending = Ending::At(Point::new(5.0, 3.0));
    options.end_heading = Some(1.0);
    let plan = plan(&room(), &options).unwrap().plan;
    assert_safe(&room(), &plan, "facing the wall");
    assert!(!leaves(&plan.routes[0], 180.0) && arrives(&plan.routes[0], 1.0_f64.to_degrees()));
}

#[test]
fn every_trip_has_its_leads_within_the_least_limit_that_is_named() {
    for (pattern, lookahead) in
        [(Pattern::Free, None), (Pattern::Free, Some(0.4)), (Pattern::Stripes, None)]
    {
        let mut options = discs(&[[3.0, 2.0, 200.0]]);
        options.pattern = pattern;
        options.lookahead = lookahead;
        options.max_route = Some(1.0);
        let Err(PlanError::RouteLimit { limit: 1.0, least, .. }) = plan(&room(), &options) else {
            panic!("a metre is enough for {pattern:?}");
        };
        for limit in [least, 40.0] {
            options.max_route = Some(limit);
            let plan = plan(&room(), &options).unwrap().plan;
            assert!(plan.routes.len() > 1);
            for trip in &plan.routes {
                assert!(trip.length() <= limit && trip.used == 0.0 && trip.closed);
                assert!(leaves(trip, 200.0) && arrives(trip, 200.0));
            }
        }
    }
}

#[test]
fn each_robot_of_a_fleet_keeps_its_own_heading_through_replans() {
    let options = discs(&[[2.0, 2.0, 30.0], [6.0, 4.0, -100.0]]);
    let mut old = plan(&room(), &options).unwrap().plan;
    assert!(old.has_times() && leaves(&old.routes[0], 30.0) && leaves(&old.routes[1], -100.0));
    for _ in 0..2 {
        old = replan(&room(), &old, &[10.0], &Options::of_plan(&old)).unwrap().plan;
        assert!(arrives(&old.routes[0], 30.0) && arrives(&old.routes[1], -100.0));
    }
    let moved = discs(&[[3.0, 4.0, 70.0], [5.0, 2.0, 160.0]]);
    let new = replan_from(&room(), &old, &Progress::Done(vec![5.0]), &moved).unwrap().plan;
    assert!(leaves(&new.routes[0], 70.0) && leaves(&new.routes[1], 160.0));
    assert!(arrives(&new.routes[0], 30.0) && arrives(&new.routes[1], -100.0));
}

#[test]
fn a_heading_needs_its_place_and_has_to_be_a_number() {
    let changes: [fn(&mut Options); 3] = [
        |options| options.end_heading = Some(1.0),
        |options| options.start_headings.push(Some(1.0)),
        |options| options.start_headings[0] = Some(f64::NAN),
    ];
    for change in changes {
        let mut options = discs(&[[3.0, 2.0, 0.0]]);
        change(&mut options);
        assert!(
            matches!(options.validate(), Err(PlanError::Option(text)) if text.contains("heading"))
        );
    }
}
