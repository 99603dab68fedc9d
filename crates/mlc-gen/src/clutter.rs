use fastrand::Rng;
use mlc_map::Raster;

/// A grid in which each tile is blocked with the chance `blocked_share`. It need not be connected.
pub fn clutter(columns: usize, rows: usize, blocked_share: f64, seed: u64) -> Raster {
    let mut rng = Rng::with_seed(seed);
    Raster::from_fn(columns, rows, |_, _| rng.f64() >= blocked_share)
}
