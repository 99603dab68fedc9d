//! The grid against the rule stated on pixels: every pixel that a centre or a link touches is free.

use mlc_grid::{GridError, Iop, Lattice};
use mlc_map::{Point, Pose, Raster, Region};

#[test]
fn cells_and_links_follow_the_pixel_rule() {
    for seed in 0..200 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let side = rng.usize(1..6);
        let raster = Raster::from_fn(30, 24, |x, y| x + y == 0 || rng.f64() > 0.08);
        let pose =
            Pose::new(Point::new(4e6, -7.3), if seed % 2 == 0 { 0.0 } else { rng.f64() * 6.0 });
        let free = Region::from_raster(&raster, 0.05, pose).unwrap();
        let lattice = Lattice::around(&free, pose, 0.05 * side as f64).unwrap();
        // Rounding may add an empty row or column before the first.
        let shift = pose.to_local(lattice.frame().origin()) * (-1.0 / lattice.cell_width());
        let pixels = |from: usize, to: usize, shift: f64| {
            let centre =
                |cell: usize| (2 * (cell as isize - shift.round() as isize) + 1) * side as isize;
            ((centre(from) - 1).div_euclid(2)..=centre(to).div_euclid(2))
                .map(|pixel| pixel as usize)
        };
        let is_free = |x0, y0, x1, y1| {
            pixels(x0, x1, shift.x).all(|x| pixels(y0, y1, shift.y).all(|y| raster.get(x, y)))
        };
        let expected = Iop::from_fn(
            lattice.size(),
            |x, y| is_free(x, y, x, y),
            |x, y, side| {
                if side == mlc_grid::Direction::Right {
                    is_free(x, y, x + 1, y)
                } else {
                    is_free(x, y, x, y + 1)
                }
            },
        );
        assert!(!expected.is_empty());
        assert!(Iop::from_region(&free, &lattice) == expected, "seed {seed}");
    }
}

#[test]
fn a_tiny_width_is_refused_before_any_cell_is_made() {
    let free = Region::from_raster(&Raster::from_ascii(".."), 100.0, Pose::default()).unwrap();
    assert!(matches!(
        Lattice::around(&free, Pose::default(), 1e-4),
        Err(GridError::TooManyCells(_))
    ));
    assert!(matches!(Lattice::around(&free, Pose::default(), f64::NAN), Err(GridError::Width(_))));
}
