//! Trips against trying every set of cuts.

use mlc_fleet::{FleetError, Member, share};
use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Drive, Route};
use mlc_transit::Navigator;

#[test]
fn trips_are_the_fewest_and_shortest_that_keep_the_limit() {
    let free =
        Region::from_raster(&Raster::from_fn(1, 1, |_, _| true), 10.0, Pose::default()).unwrap();
    let (navigator, mut verdicts) = (Navigator::new(&free).unwrap(), [0, 0]);
    for seed in 0..200 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let points: Vec<Point> = (0..10).map(|_| Point::new(rng.f64(), rng.f64()) * 10.0).collect();
        let (dock, limit) = (points[0], 12.0 + 25.0 * rng.f64());
        let trip = |from: usize, to: usize| {
            Route::new([&[dock], &points[from..=to], &[dock]].concat(), true).length()
        };
        let total = |cuts: usize| {
            let places: Vec<usize> =
                (0..10).filter(|place| (cuts << 1 | 1 | 1 << 9) >> place & 1 == 1).collect();
            places
                .windows(2)
                .map(|ends| trip(ends[0], ends[1]))
                .map(|length| if length <= limit { length + limit } else { f64::INFINITY })
                .sum()
        };
        let least = (0..256).map(total).fold(f64::INFINITY, f64::min);
        let tour = Route::new(points.clone(), false);
        match share(
            &tour,
            &[Member::docked(dock)],
            Some(limit),
            100.0,
            &Drive::default(),
            &navigator,
        ) {
            Ok(routes) => assert!(
                (routes.iter().map(|trip| trip.length() + limit).sum::<f64>() - least).abs() < 1e-4,
                "seed {seed}"
            ),
            Err(error) => assert!(
                least.is_infinite() && matches!(error, FleetError::LimitTooShort(_)),
                "seed {seed}"
            ),
        }
        verdicts[usize::from(least.is_finite())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}

#[test]
fn a_tour_that_marks_its_travel_is_swept_exactly_where_it_was() {
    let free =
        Region::from_raster(&Raster::from_fn(1, 1, |_, _| true), 10.0, Pose::default()).unwrap();
    let navigator = Navigator::new(&free).unwrap();
    let swept = |route: &Route| route.sweeping_segments().map(|(a, b)| a.distance(b)).sum::<f64>();
    for seed in 0..50 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut points: Vec<Point> =
            (0..12).map(|_| Point::new(rng.f64(), rng.f64()) * 10.0).collect();
        let members = [points[10], points[11]].map(Member::docked);
        points.push(points[0]);
        let mut tour = Route::new(points, true);
        tour.sweeps = (0..12).map(|segment| segment > 0 && rng.bool()).collect();
        let routes =
            share(&tour, &members, Some(35.0), 0.5, &Drive::default(), &navigator).unwrap();
        assert!((routes.iter().map(swept).sum::<f64>() - swept(&tour)).abs() < 1e-6, "seed {seed}");
    }
}
