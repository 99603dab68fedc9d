//! Refinement and angles.

use std::sync::Arc;

use mlc_planner::{
    Angle, Map, Monitor, Options, Plan, Point, Pose, Raster, Region, TurnCost, plan,
};

use crate::judge::assert_safe;
use crate::{map_of, office};

fn planned(map: &Map, change: impl FnOnce(&mut Options)) -> Plan {
    let mut options = Options::new(0.6);
    options.turn_cost = Some(TurnCost::Time);
    change(&mut options);
    plan(map, &options).unwrap().plan
}

#[test]
fn refinement_lowers_its_cost_and_keeps_the_floor() {
    for seed in 0..3 {
        let map = map_of(&mlc_gen::office(20.0, 16.0, seed));
        // Cutting out knots may use what is left of the floor that can be missed, which here is under 1e-3.
        let [before, after] = [0.0, 0.3].map(|effort| {
            planned(&map, |options| (options.effort, options.min_coverage) = (effort, 0.999)).report
        });
        assert!(
            after.drive_time < before.drive_time && after.coverage > before.coverage - 1e-3,
            "seed {seed}"
        );

        let [before, after] = [0.0, 0.3].map(|effort| {
            planned(&map, |options| {
                (options.paper, options.turn_cost, options.effort) =
                    (true, Some(TurnCost::Metres(0.6)), effort)
            })
            .report
        });
        assert!(
            after.length + 0.6 * (after.turns as f64) < before.length + 0.6 * before.turns as f64,
            "seed {seed}: {before:?} {after:?}"
        );
        assert!(
            after.length <= before.proved_ratio.unwrap() * before.lower_bound.unwrap()
                && after.proved_ratio.is_some()
        );
    }
}

#[test]
fn a_stopped_search_still_gives_a_whole_plan() {
    struct Impatient;
    impl Monitor for Impatient {
        fn should_stop(&self) -> bool {
            true
        }
    }
    let map = office();
    let plan = planned(&map, |options| {
        options.effort = 1e4;
        options.monitor = Some(Arc::new(Impatient));
    });
    assert_safe(&map, &plan, "stopped");
    assert!(plan.report.coverage > 0.99);
}

#[test]
fn the_plan_is_the_same_at_any_thread_count() {
    let map = map_of(&mlc_gen::streets(70.0, 60.0, 4));
    let [one, many] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| planned(&map, |options| (options.effort, options.tool_width) = (0.02, 0.4)))
    });
    assert!(one.report.cells > 8000 && one == many);
}

#[test]
fn more_effort_finds_a_quicker_layout_at_any_thread_count() {
    let map = map_of(&mlc_gen::streets(30.0, 30.0, 2));
    let [one, many] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| planned(&map, |options| options.effort = 3.0))
    });
    assert_safe(&map, &one, "thorough");
    assert!(one == many && one.report.coverage >= 0.99);
    assert!(one.report.drive_time < planned(&map, |_| ()).report.drive_time);
}

#[test]
fn it_matters_little_how_the_map_was_turned() {
    let office = mlc_gen::office(30.0, 20.0, 1);
    let time = |degrees: f64| {
        let turned = Region::from_raster(
            &office,
            mlc_gen::RESOLUTION,
            Pose::new(Point::default(), degrees.to_radians()),
        );
        planned(&Map::from_region(turned.unwrap()), |options| options.angle = Angle::Single)
            .report
            .drive_time
    };
    let upright = time(0.0);
    for degrees in [17.0, 30.0, 45.0] {
        let ratio = time(degrees) / upright;
        assert!((0.95..=1.05).contains(&ratio), "{degrees}°: {ratio}");
    }
}

#[test]
fn nor_does_it_when_the_turned_walls_are_staircases_of_pixels() {
    let office = mlc_gen::office(30.0, 20.0, 1);
    let [upright, turned @ ..] = [0.0, 17.0, 30.0, 45.0].map(|degrees: f64| {
        let map = map_of(&mlc_gen::turned(&office, degrees.to_radians()));
        plan(&map, &Options::new(0.8)).unwrap().plan.report
    });
    for report in turned {
        assert!(report.drive_time <= 1.05 * upright.drive_time, "{report:?} {upright:?}");
        assert!(report.coverage >= 0.99, "{report:?}");
    }
}

#[test]
fn a_slanted_wing_gets_its_own_angle() {
    let wings = Raster::from_fn(800, 500, |x, y| y < 80 || (x.abs_diff(y + 200) < 55));
    let [single, mixed] = [Angle::Single, Angle::Mixed]
        .map(|angle| planned(&map_of(&wings), |options| options.angle = angle).report);
    assert!(mixed.drive_time < 0.9 * single.drive_time, "{mixed:?} {single:?}");
}
