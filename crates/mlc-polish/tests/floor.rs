//! Polishing random walks, judged by whole-map polygon booleans.

use mlc_coverage::{SwathIndex, left_by};
use mlc_map::{Point, Pose, Raster, Region};
use mlc_path::{Route, Tool, ToolShape, TurnPrice, unsafe_segments};
use mlc_polish::{PolishOptions, polish};
use mlc_transit::Navigator;

/// `before` polished, and the square metres that it swept and no longer does.
fn polished(
    before: &Route,
    floor: &Region,
    navigator: &Navigator,
    tool: Tool,
    price: TurnPrice,
) -> (Route, f64) {
    let mut after = before.clone();
    polish(&mut after, &mut SwathIndex::new(floor, tool), navigator, &PolishOptions::new(price));
    let bare = |route: &Route| left_by(floor, tool, route.segments());
    let lost = bare(&after).difference(&bare(before)).area();
    (after, lost)
}

#[test]
fn a_polished_route_is_cheaper_safe_and_sweeps_what_it_did() {
    for seed in 0..40 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let floor = Region::from_raster(
            &Raster::from_fn(8, 8, |x, y| x % 3 != 1 || y % 4 != 2),
            1.0,
            Pose::default(),
        )
        .unwrap();
        let navigator = Navigator::new(&floor).unwrap();
        let mut goals: Vec<Point> = (0..40)
            .map(|_| Point::new(rng.f64(), rng.f64()) * 8.0)
            .filter(|&point| floor.contains(point))
            .collect();
        goals.push(goals[0]);
        let mut before = Route::new(
            goals.windows(2).flat_map(|ends| navigator.path(ends[0], ends[1]).unwrap()).collect(),
            true,
        );
        before.straighten();

        let (tool, price) = (
            Tool::new(1.0, [ToolShape::Square, ToolShape::Round][rng.usize(0..2)]),
            TurnPrice::per_quarter_turn(rng.f64()),
        );
        let (after, lost) = polished(&before, &floor, &navigator, tool, price);
        assert!(
            price.of_route(&after) < price.of_route(&before) && lost < 0.01,
            "seed {seed}: lost {lost}"
        );
        assert!(
            after.points[0] == goals[0]
                && unsafe_segments(navigator.walls(), &[after], 0.0).is_empty(),
            "seed {seed}"
        );
    }
}

/// A path this long is shared among tiles. It is driven twice, so two tiles could each count on the other.
#[test]
fn tiles_leave_no_floor_to_each_other() {
    let floor =
        Region::from_raster(&Raster::from_fn(20, 20, |_, _| true), 1.0, Pose::default()).unwrap();
    let navigator = Navigator::new(&floor).unwrap();
    let (tool, price) = (Tool::new(1.0, ToolShape::Square), TurnPrice::per_quarter_turn(1.0));
    for seed in 0..5 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut at = Point::new(10.0, 10.0);
        let mut step = || {
            at = at + Point::from_angle(rng.f64() * 6.3) * 1.5;
            at = Point::new(at.x.clamp(0.5, 19.5), at.y.clamp(0.5, 19.5));
            at
        };
        let walk: Vec<Point> = (0..400).map(|_| step()).collect();
        let mut before = Route::new([&walk[..], &walk[..]].concat(), false);
        before.straighten();
        let (after, lost) = polished(&before, &floor, &navigator, tool, price);
        assert!(lost < 0.01, "seed {seed}: lost {lost}");
        assert!(price.of_route(&after) < 0.5 * price.of_route(&before), "seed {seed}");
        assert_eq!([after.points.first(), after.points.last()], [walk.first(), walk.last()]);
    }
}
