//! The ledger's local clipping against whole-map polygon booleans.

use mlc_coverage::Ledger;
use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Route, Tool, ToolShape};

#[test]
fn bare_floor_agrees_with_polygon_booleans() {
    let mut total = 0.0;
    for seed in 0..150 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pose = Pose::new(Point::new(3e6, 5e5) * (seed % 2) as f64, (seed % 3) as f64);
        let floor =
            Region::from_raster(&Raster::from_fn(30, 30, |_, _| rng.f64() > 0.2), 0.3, pose)
                .unwrap();
        let tool = Tool::new(
            0.3 + rng.f64(),
            if seed % 5 == 0 { ToolShape::Round } else { ToolShape::Square },
        );
        let mut ledger = Ledger::new(&floor, tool);
        let mut point = || pose.to_world(Point::new(rng.f64(), rng.f64()) * 10.0);
        let segments: Vec<(Point, Point)> = (0..12).map(|_| (point(), point())).collect();
        let ids: Vec<usize> = segments[2..].iter().map(|&(a, b)| ledger.add(a, b)).collect();
        let swaths: Vec<Vec<Point>> = segments.iter().map(|&(a, b)| ledger.swath(a, b)).collect();
        ledger.remove(ids[0]);
        let expected =
            floor.intersection(&Region::from_windings(&swaths[..2])).without(&swaths[4..]).area();
        assert!(
            (ledger.bare(&swaths[..2], &[ids[1]]).area() - expected).abs() < 1e-4,
            "seed {seed}"
        );
        total += expected;
    }
    assert!(total > 100.0);
}

#[test]
fn the_way_back_over_swept_floor_is_travel() {
    let floor =
        Region::from_raster(&Raster::from_ascii("....\n...."), 1.0, Pose::default()).unwrap();
    let points = [[0.5, 0.5], [3.5, 0.5], [3.5, 1.5], [0.5, 1.5], [3.5, 0.5]].map(Point::from);
    let mut routes = [Route::new(points.to_vec(), false)];
    Ledger::new(&floor, Tool::new(1.0, ToolShape::Square)).mark_travel(&mut routes);
    assert_eq!(routes[0].sweeps, [true, true, true, false]);
}
