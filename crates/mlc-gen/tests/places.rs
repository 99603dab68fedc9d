//! What the generators promise, checked on their outlines.

use std::f64::consts::FRAC_PI_2;

use mlc_gen::{RESOLUTION, clutter, office, streets, turned, warehouse};
use mlc_map::{Pose, Raster, Region};

type Generator = fn(f64, f64, u64) -> Raster;
const PLACES: [(&str, Generator); 3] =
    [("office", office), ("warehouse", warehouse), ("streets", streets)];

fn floor(raster: &Raster) -> Region {
    Region::from_raster(raster, RESOLUTION, Pose::default()).unwrap()
}

#[test]
fn a_robot_just_under_a_metre_wide_gets_everywhere() {
    let mut rng = fastrand::Rng::with_seed(0);
    for (name, place) in PLACES {
        for seed in 0..60 {
            let [width, height] = [(); 2].map(|()| 2.0 + 90.0 * rng.f64() * rng.f64());
            let floor = floor(&place(width, height, seed));
            assert_eq!(floor.parts().len(), 1, "{name}({width}, {height}, {seed})");
            assert_eq!(
                floor.eroded(0.48, 0.005).parts().len(),
                1,
                "{name}({width}, {height}, {seed})"
            );
        }
    }
}

#[test]
fn the_seed_decides_the_place() {
    for (_, place) in PLACES {
        let first = place(60.0, 40.0, 1);
        assert_eq!((first.width(), first.height()), (1200, 800));
        assert!(first == place(60.0, 40.0, 1) && first != place(60.0, 40.0, 2));
    }
}

#[test]
fn senseless_sizes_give_the_smallest_place() {
    for (_, place) in PLACES {
        for size in [f64::NAN, -3.0, 0.0] {
            assert_eq!(place(size, size, 0), place(1.0, 1.0, 0));
        }
    }
}

#[test]
fn clutter_blocks_its_share() {
    let free = floor(&clutter(200, 100, 0.3, 0)).area() / (10.0 * 5.0);
    assert!((free - 0.7).abs() < 0.015, "{free}");
}

#[test]
fn turning_keeps_the_place() {
    let corner = Raster::from_ascii(".##\n...");
    assert_eq!(turned(&corner, FRAC_PI_2), Raster::from_ascii("#.\n#.\n.."));
    let place = office(24.0, 16.0, 0);
    let slanted = floor(&turned(&place, 0.5));
    assert!((slanted.area() / floor(&place).area() - 1.0).abs() < 0.002);
}
