//! Bodies, steering and tools, crossed with fleets, trips, zones and replans, on generated maps.

use std::f64::consts::TAU;

use fastrand::Rng;
use mlc_planner::{
    Ending, Footprint, Map, Options, Outcome, Pattern, PlanError, Point, Pose, Region, ToolShape,
    plan, replan,
};

use crate::body_judge::{assert_drivable, facing, fits, largest_gap};
use crate::rectangle;

/// A robot that stands in the middle of a bay has room for its tightest circle.
const BAY: f64 = 4.0;

/// Two halls with a wide door between them, each of two bays by two, turned by any angle and perhaps far from the origin.
struct Site {
    map: Map,
    frame: Pose,
}

impl Site {
    fn new(rng: &mut Rng) -> Self {
        let origin = if rng.bool() { Point::new(4.2e5, 5.7e6) } else { Point::default() };
        let frame = Pose::new(origin, if rng.bool() { 0.0 } else { TAU * rng.f64() });
        let door = rectangle(BAY, 1.5 + 3.0 * rng.f64(), 2.0 * BAY, 1.5 + 0.5 * rng.f64());
        let mut floor = rectangle(0.0, 0.0, 2.0 * BAY - 0.1, 2.0 * BAY).union(&door);
        floor = floor.union(&rectangle(
            2.0 * BAY + 0.1,
            0.0,
            2.0 * BAY + rng.f64(),
            2.0 * BAY + rng.f64(),
        ));
        // A pillar where the four bays of the first hall meet, and a cupboard against its wall.
        floor = floor.difference(&rectangle(
            BAY - 0.3,
            BAY - 0.3,
            0.1 + 0.5 * rng.f64(),
            0.1 + 0.5 * rng.f64(),
        ));
        floor = floor.difference(&rectangle(
            BAY - 0.5,
            0.0,
            0.4 + 0.6 * rng.f64(),
            0.2 + 0.4 * rng.f64(),
        ));
        Self { map: Map::from_region(placed(&floor, frame)), frame }
    }

    /// The middle of one of the four bays of the first hall.
    fn bay(&self, number: usize) -> Point {
        self.frame.to_world(Point::new(0.5 + (number % 2) as f64, 0.5 + (number / 2) as f64) * BAY)
    }
}

fn placed(region: &Region, frame: Pose) -> Region {
    let ring = |ring: &Vec<Point>| ring.iter().map(|&point| frame.to_world(point)).collect();
    Region::from_windings(&Vec::from_iter(region.rings().iter().map(ring)))
}

fn random_robot(rng: &mut Rng) -> Options {
    let mut options = Options::new(0.6 + 0.3 * rng.f64());
    if rng.f64() < 0.75 {
        let (nose, tail) = (0.2 + 0.6 * rng.f64(), 0.15 + 0.35 * rng.f64());
        let (left, right) = (0.25 + 0.1 * rng.f64(), 0.25 + 0.1 * rng.f64());
        let corners = [[nose, left], [-tail, left], [-tail, -right], [nose, -right]];
        options.footprint = Some(Footprint::new(&corners.map(Point::from)).unwrap());
    }
    options.turn_radius = [0.0, 0.0, 0.4, 0.8][rng.usize(..4)];
    let pivots_anywhere = options.robot().pivots_anywhere();
    options.reverse = !pivots_anywhere && rng.bool();
    options.tool_shape = [ToolShape::Square, ToolShape::Round, ToolShape::Bar][rng.usize(..3)];
    if pivots_anywhere || rng.f64() < 0.3 {
        options.tool_offset = Point::new(0.5 * rng.f64() - 0.25, 0.2 * rng.f64() - 0.1);
    }
    options.margin = [0.0, 0.05][rng.usize(..2)];
    options.effort = 0.1;
    options
}

fn random_job(site: &mut Site, rng: &mut Rng) -> Options {
    let mut options = random_robot(rng);
    if rng.f64() < 0.2 {
        options.pattern = Pattern::Stripes;
    }
    for bay in [0, 3].into_iter().take(rng.usize(..3)) {
        options.starts.push(site.bay(bay));
        options.start_headings.push(rng.bool().then(|| TAU * rng.f64()));
    }
    match rng.usize(..6) {
        0 => options.ending = Ending::Open,
        1 if options.starts.len() < 2 => {
            options.ending = Ending::At(site.bay(1));
            options.end_heading = rng.bool().then(|| TAU * rng.f64());
        }
        2 | 3 => options.max_route = Some(100.0),
        _ => {}
    }
    if rng.f64() < 0.25 {
        site.map.add_zone(&placed(&rectangle(1.0 + 6.0 * rng.f64(), 1.0, 8.0, 6.0), site.frame));
    }
    options
}

#[track_caller]
fn assert_sound(map: &Map, options: &Options, outcome: &Outcome, case: &str) {
    let plan = &outcome.plan;
    assert_drivable(map, plan, case);
    for route in &plan.routes {
        assert!(
            options.max_route.is_none_or(|limit| route.used + route.length() <= limit),
            "{case}"
        );
    }
    if options.starts.len() > 1 {
        assert!(
            plan.has_times() && mlc_coverage::fleet_faults(plan).is_empty(),
            "{case}: {:?}",
            outcome.warnings
        );
    }
    // Stripes keep to their lanes, and leave what would take a pass across them.
    if options.pattern == Pattern::Free {
        let gap = largest_gap(map, plan);
        assert!(gap <= 1.0, "{case}: a gap of {gap} squares");
    }
}

#[track_caller]
fn assert_faces_as_asked(options: &Options, outcome: &Outcome, case: &str) {
    for (robot, trips) in outcome.plan.routes.chunk_by(|a, b| a.robot == b.robot).enumerate() {
        let segments = facing(trips);
        let (Some(first), Some(last)) = (segments.first(), segments.last()) else { continue };
        let faces =
            |step: Point, heading: f64| step.angle_to(Point::from_angle(heading)).abs() < 0.05;
        let start_heading = options.start_headings.get(robot).copied().flatten();
        assert!(start_heading.is_none_or(|heading| faces(first.2, heading)), "{case}");
        assert!(options.end_heading.is_none_or(|heading| faces(last.2, heading)), "{case}");
        if options.ending == Ending::Closed
            && (start_heading.is_some() || !options.robot().pivots_anywhere())
        {
            assert!(faces(last.2, first.2.angle()), "{case}: comes back turned");
        }
    }
}

/// `MLC_CASES` asks for more than the usual two dozen.
#[test]
fn every_job_is_safe_and_leaves_no_gap_in_open_floor() {
    let cases: u64 = std::env::var("MLC_CASES").map_or(24, |count| count.parse().unwrap());
    let mut replans = 0;
    for seed in 0..cases {
        let rng = &mut Rng::with_seed(seed);
        let mut site = Site::new(rng);
        let options = random_job(&mut site, rng);
        let case = format!("seed {seed}");
        let first = plan(&site.map, &options).unwrap_or_else(|error| panic!("{case}: {error}"));
        assert_sound(&site.map, &options, &first, &case);
        assert_faces_as_asked(&options, &first, &case);

        // A box is put down in the second hall, while no robot is near it.
        let place = Point::new(3.0 * BAY, BAY);
        let is_away = |done: &f64| {
            first.plan.routes.chunk_by(|a, b| a.robot == b.robot).all(|trips| {
                let points = trips.iter().flat_map(|trip| trip.points.clone()).collect();
                let whole = mlc_planner::Route::new(points, false);
                let is_far =
                    |at: Option<Point>| at.unwrap().distance(site.frame.to_world(place)) > 3.0;
                is_far(whole.point_at(*done)) && is_far(whole.points.last().copied())
            })
        };
        let longest = first.plan.report.length / options.starts.len().max(1) as f64;
        let Some(done) = (0..20).map(|_| rng.f64() * longest).find(is_away) else { continue };
        site.map
            .add_keep_out(&placed(&rectangle(place.x - 0.3, place.y - 0.3, 0.6, 0.6), site.frame));
        let case = format!("seed {seed}, after {done} m");
        let rest = replan(&site.map, &first.plan, &[done], &Options::of_plan(&first.plan));
        assert_sound(
            &site.map,
            &options,
            &rest.unwrap_or_else(|error| panic!("{case}: {error}")),
            &case,
        );
        replans += 1;
    }
    assert!(2 * replans > cases, "only {replans} jobs were replanned");
}

/// A field of five to eight sides that holds a circle of 9 m about `centre`, with up to two obstacles well outside that circle.
fn random_field(centre: Point, rng: &mut Rng) -> Map {
    let sides = rng.usize(5..9);
    let mut corner = |index: usize| {
        centre
            + Point::from_angle(TAU * (index as f64 + 0.3 * rng.f64()) / sides as f64)
                * (16.0 + 12.0 * rng.f64())
    };
    let mut field = Region::from_polygons(&[vec![(0..sides).map(&mut corner).collect()]]).unwrap();
    for _ in 0..rng.usize(..3) {
        let at = centre + Point::from_angle(TAU * rng.f64()) * 14.0;
        field =
            field.difference(&rectangle(at.x, at.y, 0.1 + 3.0 * rng.f64(), 0.1 + 2.0 * rng.f64()));
    }
    Map::from_region(field)
}

#[test]
fn every_field_gets_safe_laps_and_passes() {
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let centre = if rng.bool() { Point::new(4.2e5, 5.7e6) } else { Point::default() };
        let map = random_field(centre, rng);
        let mut options = random_robot(rng);
        options.tool_width *= 3.0;
        options.turn_radius = [0.6, 1.5, 3.0][rng.usize(..3)];
        options.pattern = [Pattern::Stripes, Pattern::Free][rng.usize(..2)];
        options.laps = [None, Some(0), Some(2)][rng.usize(..3)];
        options.laps_first = rng.bool();
        options.starts = Vec::from_iter(rng.bool().then_some(centre));
        options.max_route = rng.bool().then_some(250.0);
        let case = format!("seed {seed}");
        let first = plan(&map, &options).unwrap_or_else(|error| panic!("{case}: {error}")).plan;
        assert_drivable(&map, &first, &case);
        // With no laps, the turns take their room from the passes.
        assert!(
            options.laps == Some(0) || first.report.coverage > 0.85,
            "{case}: {:?}",
            first.report
        );
        assert!(
            first
                .routes
                .iter()
                .all(|route| route.length() <= options.max_route.unwrap_or(f64::MAX))
        );
    }
}

#[test]
fn a_zone_in_the_open_is_swept_however_small_it_is() {
    let rng = &mut Rng::with_seed(0);
    for [width, length] in [[0.3, 0.3], [0.5, 3.0], [0.7, 10.0], [1.2, 6.0]] {
        for robots in [1, 2] {
            let mut map = Map::from_region(rectangle(0.0, 0.0, 20.0, 20.0));
            map.add_zone(&rectangle(5.0, 9.0, length, width));
            let mut options = random_robot(rng);
            options.robots = Some(robots);
            let plan = plan(&map, &options).unwrap().plan;
            assert_drivable(&map, &plan, "");
            assert!(largest_gap(&map, &plan) <= 1.0 && plan.report.coverage > 0.5, "{options:?}");
        }
    }
}

#[test]
fn a_pose_is_refused_as_not_fitting_only_if_it_does_not() {
    let rng = &mut Rng::with_seed(0);
    let map = Map::from_region(rectangle(0.0, 0.0, 6.0, 5.0));
    let (mut refused, mut planned) = (0, 0);
    while refused < 6 || planned < 6 {
        let mut options = random_robot(rng);
        let Some(footprint) = options.footprint.clone() else { continue };
        // With a reverse gear, a robot that fits beside a wall can also leave it.
        options.reverse = true;
        let pose = Pose::new(Point::new(3.0, 0.3 + 0.6 * rng.f64()), TAU * rng.f64());
        options.starts = vec![pose.origin()];
        options.start_heading = Some(pose.angle());
        // Chords, and the run at a change of gear, take a few centimetres.
        let fits_well = fits(footprint.corners(), pose, options.margin + 0.08, &map.free);
        match plan(&map, &options) {
            Ok(outcome) => {
                assert_drivable(&map, &outcome.plan, "");
                assert!(outcome.plan.routes[0].points[0].distance(pose.origin()) < 1e-6);
                planned += 1;
            }
            Err(error) => {
                assert!(
                    matches!(error, PlanError::BodyDoesNotFit { .. }) && !fits_well,
                    "{pose:?}: {error}"
                );
                refused += 1;
            }
        }
    }
}
