use fastrand::Rng;
use mlc_map::Raster;

use crate::canvas::PixelCanvas;
use crate::span::{PixelSpan, between, pixels};

const PALLET: i32 = pixels(1.2);
const PILLAR: i32 = pixels(0.5);

/// A hall of racks, aisles and cross aisles, above a loading area with pallets and pillars.
pub fn warehouse(width_m: f64, height_m: f64, seed: u64) -> Raster {
    let rng = &mut Rng::with_seed(seed);
    let mut canvas = PixelCanvas::new(width_m, height_m);
    let (across, up) = canvas.inside();
    canvas.clear(across, up);

    let aisle = between(rng, 2.4, 3.0);
    let loading = up.side(true, (up.len() / 4).min(pixels(12.0)));
    let storage = PixelSpan::new(loading.end, up.end).inset(aisle);
    if storage.len() >= pixels(2.0) {
        for bay in storage.split(pixels(14.0), 0.3, aisle + pixels(0.6), rng) {
            let depth = between(rng, 1.2, 2.3);
            for rack in across.inset(aisle).repeat(depth, aisle) {
                let length = if rng.u8(0..5) == 0 { bay.len() * 2 / 3 } else { bay.len() };
                canvas.block(rack, bay.side(false, length));
                if rng.u8(0..3) == 0 && length > 2 * PALLET {
                    let beside = rack.inset(-pixels(0.8)).side(rng.bool(), pixels(0.8));
                    canvas.block(beside, bay.side(false, length).anywhere(PALLET, rng));
                }
            }
        }
    }
    for x in across.inset(pixels(5.0)).repeat(PILLAR, pixels(7.0)) {
        if loading.len() >= pixels(4.0) {
            canvas.block_rounded(x, PixelSpan::new(loading.end, loading.end + PILLAR), PILLAR / 2);
        }
    }
    for x in across.inset(pixels(1.5)).repeat(2 * PALLET, pixels(1.6)) {
        for y in loading.inset(pixels(1.3)).repeat(PALLET, pixels(1.3)) {
            if rng.u8(0..5) < 2 {
                canvas.block(x.anywhere(PALLET * rng.i32(1..=2), rng), y);
            }
        }
    }
    canvas.into_raster()
}
