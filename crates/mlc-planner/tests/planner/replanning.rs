use mlc_planner::{Ending, Map, Options, Plan, PlanError, Point, plan, replan};

use crate::judge::{assert_safe, is_swept, sampled_coverage};
use crate::{office, rectangle};

fn first_plan(map: &Map, change: impl FnOnce(&mut Options)) -> (Plan, Options) {
    let mut options = Options::new(0.5);
    options.effort = 0.2;
    change(&mut options);
    (plan(map, &options).unwrap().plan, options)
}

#[test]
fn a_replan_goes_around_a_new_obstacle_and_can_be_replanned() {
    let mut map = Map::from_region(rectangle(0.0, 0.0, 20.0, 14.0));
    let (mut plan, options) = first_plan(&map, |_| ());
    let end = plan.routes[0].points[0];
    for _ in 0..2 {
        let (old, length) = (plan.clone(), plan.report.length);
        let here = old.routes[0].point_at(length / 2.0).unwrap();
        let ahead = (60..95)
            .flat_map(|percent| old.routes[0].point_at(length * f64::from(percent) / 100.0));
        let centre = ahead
            .filter(|point| point.distance(end) > 3.0)
            .find(|point| point.distance(here) > 3.0)
            .unwrap();
        let mut changed = Map::from_region(map.free.clone());
        changed.add_keep_out(&rectangle(centre.x - 1.0, centre.y - 1.0, 2.0, 2.0));
        plan = replan(&changed, &old, &[length / 2.0], &options).unwrap().plan;

        map.add_keep_out(&changed.keep_out);
        assert_safe(&map, &plan, "the keep-outs of both rounds");
        assert!(
            plan.routes[0].points[0].distance(here) < 1e-3
                && plan.routes[0].points.last() == Some(&end)
        );
        assert!(
            sampled_coverage(&map, &plan) >= 0.99 && plan.report.length <= 1.1 * length / 2.0 + 8.0
        );
    }
}

#[test]
fn floor_that_has_opened_is_swept() {
    let hall = rectangle(0.0, 0.0, 10.0, 6.0);
    let (old, options) = first_plan(&Map::from_region(hall.clone()), |_| ());
    let opened = Map::from_region(
        hall.union(&rectangle(9.0, 2.0, 2.0, 1.0)).union(&rectangle(10.2, 0.0, 4.0, 5.0)),
    );
    let plan = replan(&opened, &old, &[old.report.length - 10.0], &options).unwrap().plan;
    assert!(sampled_coverage(&opened, &plan) >= 0.99 && is_swept(&plan, Point::new(13.0, 4.0)));
    assert!(plan.report.length < 80.0, "{}", plan.report.length);
}

#[test]
fn fleets_trips_and_the_paper_s_tours_are_replanned_too() {
    let map = office();
    let changes: [fn(&mut Options); 3] = [
        |options| options.robots = Some(3),
        |options| options.max_route = Some(120.0),
        |options| options.paper = true,
    ];
    for (case, change) in changes.into_iter().enumerate() {
        let (old, options) = first_plan(&map, change);
        let plan = replan(&map, &old, &[70.0], &options).unwrap().plan;
        assert_safe(&map, &plan, &case.to_string());
        assert!(
            plan.report.coverage > old.report.coverage - 0.01
                && plan.report.length < old.report.length,
            "case {case}"
        );
        assert!(
            plan.routes
                .iter()
                .all(|route| route.used + route.length() <= old.max_route.unwrap_or(f64::INFINITY))
        );
        assert_eq!(
            plan.routes.last().unwrap().points.last(),
            old.routes.last().unwrap().points.last()
        );
    }
}

#[test]
fn a_finished_plan_leaves_nothing_and_more_is_refused() {
    let map = office();
    let (old, options) = first_plan(&map, |_| ());
    assert!(
        replan(&map, &old, &[old.report.length], &options).unwrap().plan.report.length
            < 0.01 * old.report.length
    );
    for metres in [-1.0, f64::NAN, 2.0 * old.report.length] {
        assert!(
            replan(&map, &old, &[metres], &options)
                .unwrap_err()
                .to_string()
                .contains("distance driven")
        );
    }
}

#[test]
fn trips_may_be_given_a_new_dock_but_not_left_without_one() {
    let map = Map::from_region(rectangle(0.0, 0.0, 12.0, 8.0));
    let (old, _) = first_plan(&map, |options| options.max_route = Some(60.0));
    let (mut options, dock) = (Options::of_plan(&old), Point::new(6.0, 4.0));
    options.ending = Ending::At(dock);
    let plan = replan(&map, &old, &[20.0], &options).unwrap().plan;
    assert!(plan.routes.len() > 1 && sampled_coverage(&map, &plan) >= 0.99);
    for route in &plan.routes {
        assert!(route.points.last() == Some(&dock) && route.used + route.length() <= 60.0);
    }
    options.ending = Ending::Open;
    assert!(replan(&map, &old, &[20.0], &options).unwrap_err().to_string().contains("give an end"));
}

#[test]
fn an_end_that_is_cut_off_is_named_under_either_protocol() {
    for paper in [false, true] {
        let mut map = Map::from_region(rectangle(0.0, 0.0, 20.0, 0.5));
        let (old, options) = first_plan(&map, |options| {
            (options.paper, options.starts) = (paper, vec![Point::new(0.25, 0.25)]);
        });
        map.add_keep_out(&rectangle(3.0, 0.0, 0.2, 0.5));
        let error = replan(&map, &old, &[12.0], &options).unwrap_err();
        assert!(matches!(error, PlanError::EndCutOff(_)), "{paper}: {error}");
    }
}
