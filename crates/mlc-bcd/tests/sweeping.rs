//! Routes judged by the independent safety check and exact coverage.

use mlc_bcd::{BcdError, sweep, sweep_to_edges};
use mlc_map::{Map, Pose, Raster};
use mlc_path::{Plan, Report, Tool, ToolShape};
use mlc_transit::Navigator;

const WIDTH: f64 = 0.8;

fn map(raster: &Raster, resolution: f64) -> Map {
    Map::from_raster(raster, resolution, Pose::default()).unwrap()
}

/// The figures of a route that is closed and safe.
fn swept(map: &Map, radius: f64) -> Report {
    let parts = map.free.eroded(radius, 0.005).parts().into_iter();
    let reach = parts.max_by(|a, b| a.area().total_cmp(&b.area())).unwrap();
    let planner = if radius > 0.0 { sweep_to_edges } else { sweep };
    let route = planner(&reach, &Navigator::new(&reach).unwrap(), WIDTH, 0).unwrap();
    assert_eq!(route.points.first(), route.points.last());
    let plan = Plan::new(Tool::new(WIDTH, ToolShape::Square), radius, vec![route]);
    let assessment = mlc_coverage::assess(map, &plan);
    assert!(assessment.faults.is_empty());
    assessment.report
}

#[test]
fn sweeps_offices_and_streets_safely() {
    for seed in 0..2 {
        for raster in [mlc_gen::office(16.0, 12.0, seed), mlc_gen::streets(25.0, 20.0, seed)] {
            let map = map(&mlc_gen::turned(&raster, 0.4 * seed as f64), mlc_gen::RESOLUTION);
            let (point, robot) = (swept(&map, 0.0), swept(&map, 0.4));
            assert!(point.coverage >= 0.99 && robot.coverage >= 0.93, "{point:?} {robot:?}");
        }
    }
}

#[test]
fn sweeps_along_a_slanting_corridor_of_pixels() {
    let corridor = mlc_gen::turned(&Raster::from_fn(400, 60, |_, _| true), 0.5);
    let report = swept(&map(&corridor, 0.05), 0.0);
    assert!(report.turns <= 10 && report.coverage >= 0.99, "{report:?}");
}

#[test]
fn sweeps_both_sides_of_a_wall_thinner_than_the_tolerance() {
    let room = Raster::from_fn(500, 200, |x, y| x != 250 || !(30..170).contains(&y));
    assert!(swept(&map(&room, 0.04), 0.0).coverage >= 0.98);
}

#[test]
fn sweeps_a_region_smaller_than_the_tool() {
    assert!(swept(&map(&Raster::from_ascii("."), 0.05), 0.0).coverage > 0.999);
}

#[test]
fn refuses_what_it_cannot_sweep() {
    let rooms = map(&Raster::from_ascii("..#.."), 1.0).free;
    let attempt = |spacing| sweep(&rooms, &Navigator::new(&rooms).unwrap(), spacing, 0);
    assert_eq!(attempt(0.5), Err(BcdError::Disconnected));
    assert_eq!(attempt(0.0), Err(BcdError::Spacing(0.0)));
    assert!(matches!(attempt(1e-9), Err(BcdError::TooLarge { .. })));
}
