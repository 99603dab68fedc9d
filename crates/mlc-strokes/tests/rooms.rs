//! Strokes in turned rooms with pillars, judged by distances to sample points and to every wall.

use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Tool, ToolShape};
use mlc_strokes::{Angle, LaneSearch, Stroke, SweepTask};
use mlc_transit::Navigator;

const RADIUS: f64 = 0.24;
const WIDTH: f64 = 0.5;

/// The segments of each way of sweeping `free`, with the number of its ranks.
fn sweep(
    free: &Region,
    shape: ToolShape,
    search: &LaneSearch,
) -> Vec<(Vec<(Point, Point)>, usize)> {
    let config_space = free.eroded(RADIUS, 0.001);
    let floor = config_space.dilated(RADIUS - 1e-5, 0.001);
    let navigator = Navigator::new(&config_space).unwrap();
    let task = SweepTask::new(&floor, &config_space, &navigator, Tool::new(WIDTH, shape));
    let layer = task.along_walls();
    let fillings =
        task.fill_with_search(&layer, Angle::Mixed, &mlc_ranks::minimum_partition, search).unwrap();
    assert!(!fillings.is_empty());
    let segments = |strokes: &[Stroke]| {
        layer.strokes.iter().chain(strokes).flat_map(Stroke::segments).collect()
    };
    fillings.iter().map(|filling| (segments(&filling.strokes), filling.ranks)).collect()
}

fn search_of(moves_per_lane: f64) -> LaneSearch<'static> {
    let mut search = LaneSearch::default();
    search.moves_per_lane = moves_per_lane;
    search
}

fn distance(point: Point, (a, b): (Point, Point)) -> f64 {
    let share = ((point - a).dot(b - a) / (b - a).dot(b - a)).clamp(0.0, 1.0);
    point.distance(a.lerp(b, share))
}

#[test]
fn strokes_keep_clear_of_walls_and_sweep_the_floor() {
    for seed in 0..8 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let pillars = [(2, 2), (7, 3), (4, 6)].map(|(x, y)| (x + rng.usize(0..2), y));
        let is_free = |x: usize, y: usize| !pillars.contains(&(x, y));
        let pose = Pose::new(Point::default(), rng.f64());
        let free = Region::from_raster(&Raster::from_fn(11, 9, is_free), 0.7, pose).unwrap();
        let samples: Vec<Point> = (0..5000)
            .map(|_| Point::new(11.0 * rng.f64(), 9.0 * rng.f64()))
            .filter(|pixel| is_free(pixel.x as usize, pixel.y as usize))
            .map(|pixel| pose.to_world(pixel * 0.7))
            .collect();
        for (segments, _) in
            sweep(&free, ToolShape::Round, &search_of([0.0, 3.0][seed as usize % 2]))
        {
            for &(a, b) in &segments {
                for point in (0..=100).map(|step| a.lerp(b, f64::from(step) / 100.0)) {
                    let is_clear = free.edges().all(|wall| distance(point, wall) > RADIUS - 2e-4);
                    assert!(is_clear, "seed {seed}: {point:?}");
                }
            }
            let is_swept =
                |point: Point| segments.iter().any(|&line| distance(point, line) <= WIDTH / 2.0);
            let swept = samples.iter().filter(|&&point| is_swept(point)).count();
            // The target is 99%. The rest allows for sampling and for the room's corners.
            assert!(swept as f64 > 0.985 * samples.len() as f64, "seed {seed}: {swept}");
        }
    }
}

#[test]
fn a_rectangle_at_any_angle_gets_ranks_along_its_length() {
    for degrees in [0.0_f64, 17.0, 45.0, 73.0] {
        let pose = Pose::new(Point::default(), degrees.to_radians());
        let free = Region::from_raster(&Raster::from_fn(100, 33, |_, _| true), 0.1, pose).unwrap();
        // The loop along the walls leaves 2.32 m of the 3.3 m, which takes five passes of 0.5 m.
        assert_eq!(sweep(&free, ToolShape::Square, &LaneSearch::default())[0].1, 5, "{degrees}°");
    }
}

/// Four corridors off a hall. After the loop along the walls, each needs two lanes, but any one grid gives most of them three.
fn comb() -> Region {
    let is_free = |x: usize, y: usize| x < 39 || y % 46 < 39;
    Region::from_raster(&Raster::from_fn(400, 177, is_free), 0.05, Pose::default()).unwrap()
}

#[test]
fn a_search_gives_each_corridor_its_own_lanes() {
    let long_lanes = |search: &LaneSearch| {
        let segments = sweep(&comb(), ToolShape::Square, search).remove(0).0;
        // The loop along the walls has two long sides in each corridor too.
        segments.iter().filter(|(a, b)| a.distance(*b) > 15.0).count() - 8
    };
    assert!(long_lanes(&search_of(0.0)) > 8);
    assert_eq!(long_lanes(&search_of(10.0)), 8);
}

#[test]
fn a_search_that_is_stopped_changes_nothing() {
    let mut stopped = search_of(1e9);
    stopped.should_stop = &|| true;
    let [plain, stopped] =
        [search_of(0.0), stopped].map(|search| sweep(&comb(), ToolShape::Square, &search));
    assert_eq!(plain[0], stopped[0]);
}
