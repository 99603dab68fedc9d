//! Shortest paths against a brute-force visibility graph on the pixels themselves.

use mlc_map::{Point, Pose, Raster, Region};
use mlc_transit::{Navigator, Walls};

struct Pixels(Raster);

impl Pixels {
    /// Which of the four pixels around `point` are free; on a pixel's side or inside it, some are the same pixel.
    fn around(&self, point: Point) -> [bool; 4] {
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(dx, dy)| {
            let (x, y) = ((point.x + dx * 1e-7).floor(), (point.y + dy * 1e-7).floor());
            x >= 0.0 && y >= 0.0 && self.0.get(x as usize, y as usize)
        })
    }

    fn is_passable(&self, point: Point) -> bool {
        let [a, b, c, d] = self.around(point);
        (a || b || c || d) && !(a == c && b == d && a != b)
    }

    fn sees(&self, a: Point, b: Point) -> bool {
        let lines = (0..=12).flat_map(|line| {
            [(f64::from(line) - a.x) / (b.x - a.x), (f64::from(line) - a.y) / (b.y - a.y)]
        });
        let mut shares: Vec<f64> =
            lines.filter(|share| (0.0..=1.0).contains(share)).chain([0.0, 1.0]).collect();
        shares.sort_by(f64::total_cmp);
        shares
            .windows(2)
            .flat_map(|pair| [pair[0], (pair[0] + pair[1]) / 2.0])
            .all(|share| self.is_passable(a.lerp(b, share)))
    }

    fn distances(&self, ends: &[Point]) -> Vec<Vec<f64>> {
        let lattice =
            (0..=12).flat_map(|x| (0..=12).map(move |y| Point::new(f64::from(x), f64::from(y))));
        let corners =
            lattice.filter(|&point| self.around(point).iter().filter(|&&free| free).count() == 3);
        let nodes: Vec<Point> = ends.iter().copied().chain(corners).collect();
        let direct =
            |a: Point, b: Point| if self.sees(a, b) { a.distance(b) } else { f64::INFINITY };
        let mut table: Vec<Vec<f64>> =
            nodes.iter().map(|&a| nodes.iter().map(|&b| direct(a, b)).collect()).collect();
        for via in 0..nodes.len() {
            for a in 0..nodes.len() {
                for b in 0..nodes.len() {
                    table[a][b] = table[a][b].min(table[a][via] + table[via][b]);
                }
            }
        }
        table
    }
}

#[test]
fn shortest_paths_agree_with_a_brute_force_visibility_graph() {
    let (mut bent, mut cut_off) = (0, 0);
    for seed in 0..300 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let blocked = rng.f64() * 0.4;
        let pixels = Pixels(Raster::from_fn(12, 12, |_, _| rng.f64() > blocked));
        let navigator =
            Navigator::new(&Region::from_raster(&pixels.0, 1.0, Pose::default()).unwrap()).unwrap();
        // Half-pixel steps put ends on walls and corners, and line up with many more.
        let mut coordinate =
            || if seed % 3 == 0 { rng.f64() * 12.0 } else { f64::from(rng.u8(0..=24)) / 2.0 };
        let mut ends: Vec<Point> =
            (0..14).map(|_| Point::new(coordinate(), coordinate())).collect();
        ends.retain(|&end| pixels.is_passable(end));
        let (expected, matrix) = (pixels.distances(&ends), navigator.distance_matrix(&ends));
        for (a, b) in (0..ends.len()).flat_map(|a| (0..ends.len()).map(move |b| (a, b))) {
            for found in [matrix[a][b], navigator.distance(ends[a], ends[b])] {
                assert!(
                    found == expected[a][b] || (found - expected[a][b]).abs() < 1e-9,
                    "seed {seed}: {a} to {b}"
                );
            }
            let Some(path) = navigator.path(ends[a], ends[b]) else {
                cut_off += 1;
                continue;
            };
            assert!(
                path.windows(2).all(|step| pixels.sees(step[0], step[1])),
                "seed {seed}: {path:?}"
            );
            bent += usize::from(path.len() > 2);
        }
    }
    assert!(bent > 5000 && cut_off > 500, "{bent} {cut_off}");
}

#[test]
fn turning_and_moving_a_map_changes_no_distance() {
    for seed in 0..100 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let raster = Raster::from_fn(16, 16, |_, _| rng.f64() > 0.25);
        let centres = (0..16)
            .map(|_| (rng.usize(0..16), rng.usize(0..16)))
            .filter(|&(x, y)| raster.get(x, y));
        let ends: Vec<Point> =
            centres.map(|(x, y)| Point::new(x as f64 + 0.5, y as f64 + 0.5) * 0.05).collect();
        let [plain, moved] = [Pose::default(), Pose::new(Point::new(5e5, 6e6), rng.f64() * 6.0)]
            .map(|pose| {
                let navigator =
                    Navigator::new(&Region::from_raster(&raster, 0.05, pose).unwrap()).unwrap();
                let pairs = ends.iter().flat_map(|&a| ends.iter().map(move |&b| (a, b)));
                pairs
                    .map(|(a, b)| navigator.distance(pose.to_world(a), pose.to_world(b)))
                    .collect::<Vec<_>>()
            });
        assert!(
            plain.iter().zip(moved).all(|(&a, b)| a == b || (a - b).abs() < 1e-6),
            "seed {seed}"
        );
    }
}

#[test]
fn no_path_slips_between_obstacles_that_touch_at_a_corner() {
    let free = Region::from_raster(&Raster::from_ascii("#.\n.#"), 1.0, Pose::default()).unwrap();
    assert_eq!(
        Navigator::new(&free).unwrap().path(Point::new(0.5, 0.5), Point::new(1.5, 1.5)),
        None
    );
}

#[test]
fn wall_queries_agree_with_reading_every_edge() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let free =
        Region::from_raster(&Raster::from_fn(40, 40, |_, _| rng.f64() > 0.1), 1.0, Pose::default())
            .unwrap();
    let walls = Walls::new(&free);
    for _ in 0..500 {
        let point = Point::new(rng.f64() * 44.0 - 2.0, rng.f64() * 44.0 - 2.0);
        let gap = free
            .edges()
            .map(|(a, b)| point.distance(point.onto_segment(a, b)))
            .fold(f64::INFINITY, f64::min);
        assert_eq!(walls.encloses(point), free.contains(point));
        assert!((walls.nearest(point).unwrap().distance(point) - gap).abs() < 1e-9);
        assert!(
            walls.is_clear(point, point, gap - 1e-6) && !walls.is_clear(point, point, gap + 1e-6)
        );
    }
}

#[test]
fn filling_notches_changes_no_distance_between_the_given_points() {
    let mut filled = 0;
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (blocked, slope) = (rng.f64().powi(3) * 0.4, f64::from(rng.u8(1..8)) / 4.0);
        let is_wall = |x: usize, y: usize| (x as f64 * slope + y as f64) % 20.0 < 2.0 && y % 17 > 3;
        let raster = Raster::from_fn(40, 40, |x, y| rng.f64() > blocked && !is_wall(x, y));
        let pose = Pose::new(Point::default(), if seed % 2 == 0 { 0.0 } else { rng.f64() });
        let free = Region::from_raster(&raster, 0.05, pose).unwrap();
        let count = rng.usize(2..30);
        let pixels = (0..count).map(|_| (rng.usize(0..40), rng.usize(0..40)));
        let ends: Vec<Point> = (pixels.filter(|&(x, y)| raster.get(x, y)))
            .map(|(x, y)| pose.to_world(Point::new(x as f64 + 0.5, y as f64 + 0.5) * 0.05))
            .collect();
        let (whole, tight) =
            (Navigator::new(&free).unwrap(), Navigator::between(&free, &ends).unwrap());
        let [expected, found] = [&whole, &tight].map(|navigator| navigator.distance_matrix(&ends));
        let mut pairs = expected.concat().into_iter().zip(found.concat());
        assert!(pairs.all(|(a, b)| a == b || (a - b).abs() < 1e-9), "seed {seed}");
        for probe in (0..50).map(|_| pose.to_world(Point::new(rng.f64(), rng.f64()) * 2.0)) {
            assert!(whole.contains(probe) || !tight.contains(probe), "seed {seed}");
            filled += usize::from(whole.contains(probe) && !tight.contains(probe));
        }
    }
    assert!(filled > 500, "{filled}");
}

#[test]
fn a_point_is_inside_if_it_touches_a_free_pixel() {
    for seed in 0..100 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let blocked = rng.f64();
        let pixels = Pixels(Raster::from_fn(12, 12, |_, _| rng.f64() > blocked));
        let navigator =
            Navigator::new(&Region::from_raster(&pixels.0, 1.0, Pose::default()).unwrap()).unwrap();
        // Half-pixel steps reach every vertex and wall, and the places beyond the hull.
        for (x, y) in (-2..27).flat_map(|x| (-2..27).map(move |y| (x, y))) {
            let point = Point::new(f64::from(x), f64::from(y)) * 0.5;
            let expected = pixels.around(point).contains(&true);
            assert_eq!(navigator.contains(point), expected, "seed {seed}: {point:?}");
        }
    }
}
