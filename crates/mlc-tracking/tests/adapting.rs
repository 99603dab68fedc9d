//! Adapted routes, driven by every variant of the controller and measured against every wall.

use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Route, StretchKind};
use mlc_pursuit::{Controller, drive};
use mlc_tracking::{TrackingTask, adapt};
use mlc_transit::{Navigator, Walls};

const CLEARANCE: f64 = 0.2;

/// A room with pillars, and a route that takes the shortest ways between random places, so that it grazes them.
struct Room {
    floor: Region,
    walls: Walls,
    navigator: Navigator,
    route: Route,
}

impl Room {
    fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let raster = Raster::from_fn(8, 8, |x, y| x % 3 != 2 || y % 3 != 2);
        let floor = Region::from_raster(&raster, 1.0, Pose::default()).unwrap();
        let navigator = Navigator::new(&floor.eroded(CLEARANCE + 0.005, 0.001)).unwrap();
        let mut points = vec![Point::new(1.0, 1.0)];
        for _ in 0..5 {
            let goal = navigator.nearest_inside(Point::new(rng.f64(), rng.f64()) * 8.0).unwrap();
            points.extend(&navigator.path(points[points.len() - 1], goal).unwrap()[1..]);
        }
        Self { walls: Walls::new(&floor), floor, navigator, route: Route::new(points, false) }
    }

    fn task(&self) -> TrackingTask<'_> {
        let controller = Controller::new(0.6, 0.5);
        let Self { floor, walls, navigator, .. } = self;
        let mut task = TrackingTask::new(floor, walls, navigator, 0.4, CLEARANCE, controller);
        // The route misses most of the floor, which would otherwise be chased at any price.
        task.missable_share = 0.5;
        task
    }

    /// The route as adapted, with no hazard left.
    fn adapted(&self, task: &TrackingTask) -> Route {
        let mut routes = [self.route.clone()];
        assert_eq!(adapt(&mut routes, task), Ok(Vec::new()));
        routes[0].clone()
    }

    fn is_drivable(&self, route: &Route) -> bool {
        let is_safe = |&at: &Point| {
            let mut gaps = self.floor.edges().map(|(a, b)| at.distance(at.onto_segment(a, b)));
            self.floor.contains(at) && gaps.all(|gap| gap >= CLEARANCE)
        };
        self.task().controller.variants().iter().all(|controller| {
            let track = drive(route, controller).unwrap();
            track.failed_legs.is_empty() && track.route.points.iter().all(is_safe)
        })
    }
}

#[test]
fn every_variant_drives_an_adapted_route_safely_between_the_same_ends() {
    for room in (0..3).map(Room::new) {
        assert!(!room.is_drivable(&room.route));
        let route = room.adapted(&room.task());
        assert!(room.is_drivable(&route));
        assert_eq!(route.points.first(), room.route.points.first());
        assert_eq!(route.points.last(), room.route.points.last());
        assert_eq!(route.sweeps.len(), route.points.len() - 1);
    }
}

#[test]
fn kinds_are_dropped() {
    let mut room = Room::new(0);
    room.route.kinds = vec![StretchKind::Pass; room.route.sweeps.len()];
    assert!(room.adapted(&room.task()).kinds.is_empty());
}

#[test]
fn hazards_are_repaired_whenever_the_search_is_stopped() {
    let room = Room::new(1);
    for patience in [0, 10, 60] {
        let asked = AtomicUsize::new(0);
        let should_stop = || asked.fetch_add(1, Ordering::Relaxed) >= patience;
        let mut task = room.task();
        task.should_stop = &should_stop;
        let route = room.adapted(&task);
        assert!(room.is_drivable(&route));
        assert_eq!(route.points.last(), room.route.points.last());
    }
}
