//! Plans for random fields, against what can be measured from their points alone.

use std::f64::consts::TAU;

use fastrand::Rng;
use mlc_map::{Bounds, Point, Region, subdivide};
use mlc_path::{Route, Tool, ToolShape, tight_turns};
use mlc_roadmap::Vehicle;
use mlc_stripes::{Dock, Field, StripesError, plan};
use mlc_transit::Walls;

const WIDTH: f64 = 3.0;
const CLEARANCE: f64 = 1.5;
const TURN_RADIUS: f64 = 4.0;
const DOCK: Dock = Dock { at: Point::new(0.0, -25.0), heading: None };

/// An uneven hexagon about the origin, with a shed near its middle.
fn ground(rng: &mut Rng) -> Region {
    let corner =
        |index| Point::from_angle(TAU * f64::from(index) / 6.0) * (45.0 + 15.0 * rng.f64());
    let outline = (0..6).map(corner).collect();
    let shed = Bounds::of([Point::new(rng.f64(), rng.f64()) * 8.0]).grown(3.0).corners().to_vec();
    Region::from_polygons(&[vec![outline, shed]]).unwrap()
}

/// The routes of a tractor on `ground`, for a field that `adjust` has changed.
fn routes(
    ground: &Region,
    may_reverse: bool,
    adjust: impl Fn(&mut Field),
) -> Result<Vec<Route>, StripesError> {
    let walls = Walls::new(ground);
    let tractor = Vehicle::disc(&walls, CLEARANCE).with_turn_radius(TURN_RADIUS, may_reverse);
    let mut field = Field::new(ground, &walls, &tractor, Tool::new(WIDTH, ToolShape::Bar));
    adjust(&mut field);
    Ok(plan(&field)?.routes)
}

fn distance(at: Point, segments: impl Iterator<Item = (Point, Point)>) -> f64 {
    segments.map(|(a, b)| at.distance(at.onto_segment(a, b))).fold(f64::MAX, f64::min)
}

#[test]
fn a_route_keeps_its_clearance_and_its_turning_radius() {
    let rng = &mut Rng::with_seed(1);
    for may_reverse in [false, true, false] {
        let ground = ground(rng);
        let routes = routes(&ground, may_reverse, |_| {}).unwrap();
        assert_eq!(tight_turns(&routes, TURN_RADIUS), []);
        assert!(may_reverse || !routes[0].reverses());
        for at in routes[0].segments().flat_map(|(a, b)| subdivide(a, b, 0.2)) {
            assert!(ground.contains(at) && distance(at, ground.edges()) >= CLEARANCE, "{at}");
        }
    }
}

#[test]
fn open_floor_is_swept() {
    let rng = &mut Rng::with_seed(2);
    let ground = ground(rng);
    let routes = routes(&ground, false, |_| {}).unwrap();
    for _ in 0..1000 {
        let at = Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * 100.0;
        // Laps leave crescents at corners, and the tips of passes are cut off beside them.
        if ground.contains(at) && distance(at, ground.edges()) > 5.0 * WIDTH {
            assert!(distance(at, routes[0].sweeping_segments()) <= WIDTH / 2.0 + 1e-6, "{at}");
        }
    }
}

#[test]
fn trips_keep_to_their_limit_and_meet_at_the_dock() {
    let ground = ground(&mut Rng::with_seed(3));
    let trips_of = |limit: f64| {
        routes(&ground, false, |field| {
            field.start = Some(DOCK);
            field.max_route = Some(limit);
        })
    };
    let trips = trips_of(700.0).unwrap();
    assert!(trips.len() > 1);
    for trip in trips {
        assert!(trip.length() <= 700.0);
        assert!(trip.points[0].distance(DOCK.at) < 1e-6 && trip.points.last() == Some(&DOCK.at));
    }
    assert!(matches!(trips_of(50.0), Err(StripesError::LimitTooShort(_))));
}
