//! Tours of ranks against brute force, and tours with loops.

use mlc_map::{Point, Pose, Raster, Region};
use mlc_oarp::{MAX_ENDS, OarpError, tour};
use mlc_path::{Tool, ToolShape};
use mlc_tour::{Chain, Course};
use mlc_transit::Navigator;

fn navigator(drawing: &str) -> Navigator {
    let free = Region::from_raster(&Raster::from_ascii(drawing), 1.0, Pose::default()).unwrap();
    Navigator::new(&free).unwrap()
}

fn course(navigator: &Navigator) -> Course<'_> {
    Course::new(navigator, Tool::new(1.0, ToolShape::Square))
}

fn chain(course: &mut Course, points: &[[f64; 2]], is_loop: bool) -> Chain {
    Chain { stops: course.add_points(points.iter().copied().map(Point::from)), is_loop }
}

fn shortest(course: &Course, stops: &[usize], left: &[Chain]) -> f64 {
    let onward = (0..2 * left.len()).map(|end| {
        let (mut stops, mut left) = (stops.to_vec(), left.to_vec());
        left.remove(end / 2).append_to(&mut stops, end % 2);
        shortest(course, &stops, &left)
    });
    onward.reduce(f64::min).unwrap_or_else(|| course.route(stops, true).unwrap().length())
}

#[test]
fn no_order_of_the_ranks_is_shorter() {
    let navigator = navigator(".....\n####.\n.....\n.####\n.....");
    for seed in 0..10 {
        let (mut rng, mut course) = (fastrand::Rng::with_seed(seed), course(&navigator));
        let ranks = [0.5, 0.5, 2.5, 4.5].map(|y| {
            chain(&mut course, &[[0.1 + 4.8 * rng.f64(), y], [0.1 + 4.8 * rng.f64(), y]], false)
        });
        let toured = tour(&course, &ranks, seed).unwrap();
        let length = course.route(&toured.stops, true).unwrap().length();
        assert!((length - shortest(&course, &[], &ranks)).abs() < 1e-6, "seed {seed}");
        assert_eq!(toured.evaluations, 28);
    }
}

#[test]
fn a_loop_is_driven_whole_from_its_nearest_entry() {
    let navigator = navigator("....\n....");
    let mut course = course(&navigator);
    let ring = chain(&mut course, &[[0.5, 0.5], [1.5, 0.5], [1.5, 1.5], [0.5, 1.5]], true);
    let cell = chain(&mut course, &[[3.5, 1.5]], false);
    let stops = tour(&course, &[ring, cell], 0).unwrap().stops;
    assert!(stops.windows(5).any(|stops| stops == [2, 3, 0, 1, 2]), "{stops:?}");
}

#[test]
fn refuses_what_it_cannot_tour() {
    let navigator = navigator(".#.");
    let mut course = course(&navigator);
    let apart = [0.5, 2.5].map(|x| chain(&mut course, &[[x, 0.5]], false));
    assert_eq!(tour(&course, &apart, 0), Err(OarpError::Disconnected));
    let many = vec![apart[0].clone(); MAX_ENDS];
    assert_eq!(tour(&course, &many, 0), Err(OarpError::TooLarge(2 * MAX_ENDS)));
    assert_eq!(
        tour(&course, &[Chain { stops: 1..9, is_loop: false }], 0),
        Err(OarpError::Chain(0))
    );
}
