//! The kinds of stretches, on a floor where each can be told by its place.

use mlc_planner::{Map, Options, Pattern, Plan, Point, StretchKind, plan, replan};

use crate::judge::clearance;
use crate::rectangle;

fn stretches(plan: &Plan) -> Vec<(Point, Point, StretchKind, bool)> {
    let mut all = Vec::new();
    for route in &plan.routes {
        assert_eq!(route.kinds.len() + 1, route.points.len());
        let states = route.kinds.iter().zip(&route.sweeps);
        all.extend(
            route.segments().zip(states).map(|((a, b), (&kind, &sweeps))| (a, b, kind, sweeps)),
        );
    }
    all
}

#[test]
fn laps_are_along_the_walls_and_passes_between_them_for_every_pattern() {
    let map = Map::from_region(rectangle(0.0, 0.0, 20.3, 12.2));
    let changes: [fn(&mut Options); 5] = [
        |_| (),
        |options| options.pattern = Pattern::Stripes,
        |options| options.turn_radius = 0.5,
        |options| options.max_route = Some(120.0),
        |options| options.starts = vec![Point::new(1.0, 1.0), Point::new(4.0, 1.0)],
    ];
    for (case, change) in changes.into_iter().enumerate() {
        let mut options = Options::new(1.0);
        change(&mut options);
        let first = plan(&map, &options).unwrap().plan;
        let metres = |wanted| -> f64 {
            let all = stretches(&first).into_iter();
            all.filter(|stretch| stretch.2 == wanted).map(|(a, b, ..)| a.distance(b)).sum()
        };
        // One lap is 61 m long, and leaves 187 m² for the passes.
        assert!(
            metres(StretchKind::Lap) > 50.0 && metres(StretchKind::Pass) > 150.0,
            "case {case}"
        );
        let rest = replan(&map, &first, &[20.0], &Options::of_plan(&first)).unwrap().plan;
        for (a, b, kind, sweeps) in [stretches(&first), stretches(&rest)].concat() {
            let from_wall = clearance(&map.free, a.lerp(b, 0.5));
            let nearest = clearance(&map.free, a).min(clearance(&map.free, b));
            let is_long = a.distance(b) > 8.0;
            match kind {
                StretchKind::Lap => assert!(sweeps && nearest < 1.0, "case {case}: {a} to {b}"),
                StretchKind::Pass => assert!(sweeps && from_wall > 0.6, "case {case}: {a} to {b}"),
                StretchKind::Turn => assert!(!is_long, "case {case}: {a} to {b}"),
                _ => assert!(!(sweeps && is_long), "case {case}: {a} to {b}"),
            }
        }
    }
}

#[test]
fn each_pass_of_stripes_is_one_stretch_and_each_pair_has_a_turn_between() {
    let mut options = Options::new(2.0);
    options.pattern = Pattern::Stripes;
    options.turn_radius = 1.0;
    let plan = plan(&Map::from_region(rectangle(0.0, 0.0, 60.0, 30.0)), &options).unwrap().plan;
    let runs =
        |kind| plan.routes[0].kinds.chunk_by(|a, b| a == b).filter(|run| run[0] == kind).count();
    assert_eq!([runs(StretchKind::Pass), runs(StretchKind::Turn) + 1], [plan.report.ranks; 2]);
}

#[test]
fn a_cluttered_floor_has_every_kind() {
    let plan =
        plan(&crate::map_of(&mlc_gen::office(30.0, 20.0, 2)), &Options::new(0.8)).unwrap().plan;
    for kind in StretchKind::ALL {
        assert!(plan.routes[0].kinds.contains(kind), "{kind:?}");
    }
}
