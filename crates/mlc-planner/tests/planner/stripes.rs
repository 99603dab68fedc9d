//! Stripes get the fleet, the controller and the monitor that strokes do.

use std::sync::{Arc, Mutex};

use mlc_planner::{Angle, Map, Monitor, Options, Pattern, Point, Stage, StretchKind, plan, replan};

use crate::judge::{assert_safe, sampled_coverage};
use crate::rectangle;

fn lawn() -> (Map, Options) {
    let mut options = Options::new(0.6);
    options.pattern = Pattern::Stripes;
    options.angle = Angle::Fixed(90_f64.to_radians());
    (
        Map::from_region(
            rectangle(0.0, 0.0, 20.0, 14.0).difference(&rectangle(8.0, 6.0, 3.0, 2.0)),
        ),
        options,
    )
}

#[test]
fn a_fleet_shares_whole_stripes_and_never_drives_across_them() {
    let (map, mut options) = lawn();
    options.starts = vec![Point::new(1.0, 1.0), Point::new(3.1, 4.0), Point::new(19.0, 13.0)];
    for limit in [None, Some(120.0)] {
        options.max_route = limit;
        let first = plan(&map, &options).unwrap().plan;
        assert_safe(&map, &first, "stripes");
        assert!(first.has_times() && first.routes_by_robot().len() == 3);
        assert!(sampled_coverage(&map, &first) > 0.99);
        // These two lines run across all stripes, clear of the laps.
        for (a, b) in first.routes.iter().flat_map(|route| route.segments()) {
            let is_in_the_stripes = [3.0, 11.0].iter().any(|&y| (a.y > y) != (b.y > y));
            assert!(!is_in_the_stripes || (a.x - b.x).abs() < 1.5, "{a} to {b}");
        }
        // Even with next to nothing left, each robot gets home.
        let done =
            Vec::from_iter(first.routes_by_robot().into_values().map(|trips| {
                trips.iter().map(|&trip| first.routes[trip].length()).sum::<f64>() - 0.2
            }));
        let rest = replan(&map, &first, &done, &Options::of_plan(&first)).unwrap().plan;
        assert_eq!(rest.routes_by_robot().len(), 3);
        assert_eq!(rest.laps, first.laps);
        assert_safe(&map, &rest, "the rest");
    }
}

#[test]
fn stripes_are_adapted_to_a_controller() {
    let (map, mut options) = lawn();
    options.lookahead = Some(0.5);
    options.margin = 0.05;
    let outcome = plan(&map, &options).unwrap();
    let mut driven = outcome.plan.clone();
    driven.routes = outcome.tracks;
    driven.robot_radius += options.margin;
    assert_safe(&map, &driven, "as driven");
}

#[test]
fn stripes_tell_their_progress_and_stop_when_asked() {
    #[derive(Default)]
    struct Impatient(Mutex<Vec<Stage>>);
    impl Monitor for Impatient {
        fn enter(&self, stage: Stage) {
            self.0.lock().unwrap().push(stage);
        }

        fn should_stop(&self) -> bool {
            true
        }
    }
    let (map, mut options) = lawn();
    let monitor = Arc::new(Impatient::default());
    options.monitor = Some(monitor.clone());
    // Unless it is stopped, this effort takes billions of trials.
    options.effort = 1e4;
    let plan = plan(&map, &options).unwrap().plan;
    assert!(plan.report.coverage > 0.99);
    let stages =
        [Stage::Space, Stage::Ranks, Stage::Tour, Stage::Refine, Stage::Verify, Stage::Measure];
    assert_eq!(*monitor.0.lock().unwrap(), stages);
}

#[test]
fn stripes_in_trips_are_resumed_from_anywhere_with_a_dock_among_them() {
    let (map, mut options) = lawn();
    options.starts = vec![Point::new(15.2, 7.0)];
    options.max_route = Some(150.0);
    let first = plan(&map, &options).unwrap().plan;
    for tenth in 1..10 {
        let done = [first.report.length * f64::from(tenth) / 10.0];
        let rest = replan(&map, &first, &done, &Options::of_plan(&first)).unwrap().plan;
        assert_safe(&map, &rest, "resumed");
        assert!(rest.report.coverage > 0.97, "{tenth}: {}", rest.report.coverage);
    }
}

#[test]
fn an_ab_line_outlasts_a_replan_that_has_no_passes_left() {
    let (map, mut options) = lawn();
    let along = Point::new(1.0, 2.0);
    options.angle = Angle::Mixed;
    options.ab_line = Some([Point::default(), along]);
    let first = plan(&map, &options).unwrap().plan;
    let laps = replan(&map, &first, &[first.report.length - 30.0], &Options::of_plan(&first))
        .unwrap()
        .plan;
    let wider = Map::from_region(map.free.union(&rectangle(19.0, 0.0, 12.0, 14.0)));
    let rest = replan(&wider, &laps, &[1.0], &Options::of_plan(&laps)).unwrap().plan;
    let route = &rest.routes[0];
    let passes = route.segments().zip(&route.kinds).filter(|(_, kind)| **kind == StretchKind::Pass);
    let slants = Vec::from_iter(passes.map(|((a, b), _)| (b - a).unit().cross(along.unit()).abs()));
    assert!(slants.len() > 10 && slants.iter().all(|&slant| slant < 1e-6), "{slants:?}");
}
