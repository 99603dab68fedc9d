//! The search against trying every order.

use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Tool, ToolShape, TurnPrice};
use mlc_refine::{RefineOptions, refine};
use mlc_tour::Course;
use mlc_transit::Navigator;

fn least(order: &mut [usize], settled: usize, cost: &impl Fn(&[usize]) -> f64) -> f64 {
    let mut best = if settled == order.len() { cost(order) } else { f64::INFINITY };
    for next in settled..order.len() {
        order.swap(settled, next);
        best = best.min(least(order, settled + 1, cost));
        order.swap(settled, next);
    }
    best
}

#[test]
fn small_tours_reach_the_optimum() {
    let free =
        Region::from_raster(&Raster::from_fn(5, 5, |_, _| true), 1.0, Pose::default()).unwrap();
    let navigator = Navigator::new(&free).unwrap();
    for seed in 0..30 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut course = Course::new(&navigator, Tool::new(1.0, ToolShape::Square));
        let cells = rng.choose_multiple(0..16, 7);
        let mut tour: Vec<usize> = course
            .add_points(
                cells
                    .iter()
                    .map(|cell| Point::new(f64::from(cell % 4) + 0.5, f64::from(cell / 4) + 0.5)),
            )
            .collect();
        let mut options = RefineOptions::new(TurnPrice::per_quarter_turn(rng.f64()));
        options.effort = 3.0;
        let cost = |tour: &[usize]| options.price.of_route(&course.route(tour, true).unwrap());
        let mut refined = refine(&course, &tour, &options);
        assert!(cost(&refined) < least(&mut tour, 1, &cost) + 0.01, "seed {seed}");
        refined.sort_unstable();
        assert_eq!(refined, tour);
    }
}
