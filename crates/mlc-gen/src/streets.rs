use fastrand::Rng;
use mlc_map::Raster;

use crate::canvas::PixelCanvas;
use crate::span::{PixelSpan, between, pixels};

const CAR_LENGTH: i32 = pixels(4.4);
const CAR_WIDTH: i32 = pixels(1.8);

/// A town of blocks, with streets, lanes, squares and parked cars. The streets are the free space.
pub fn streets(width_m: f64, height_m: f64, seed: u64) -> Raster {
    let rng = &mut Rng::with_seed(seed);
    let mut canvas = PixelCanvas::new(width_m, height_m);
    let (across, up) = canvas.inside();
    canvas.clear(across, up);

    let street = between(rng, 6.5, 8.0).min(across.len().min(up.len()) / 6).max(pixels(1.5));
    let (across, up) = (across.inset(street), up.inset(street));
    if across.len().min(up.len()) < street {
        return canvas.into_raster();
    }
    for row in up.split(3 * street, 0.4, street, rng) {
        // Each row has side streets of its own, which makes T-junctions.
        for column in across.split(4 * street, 0.6, street, rng) {
            add_block(&mut canvas, column, row, street, rng);
        }
    }
    canvas.into_raster()
}

fn add_block(canvas: &mut PixelCanvas, x: PixelSpan, y: PixelSpan, street: i32, rng: &mut Rng) {
    let kind = rng.u8(0..8);
    if kind == 0 {
        let fountain = x.len().min(y.len()) / 3;
        return canvas.block_rounded(x.middle(fountain), y.middle(fountain), fountain / 2);
    }
    let corner = street / 3;
    canvas.block_rounded(x, y, corner);
    let lane = (street / 2).max(pixels(1.5));
    if kind <= 2 && x.len() >= 3 * street {
        // A lane, straight or slanting.
        let [foot, head] = [(); 2].map(|()| x.inset(street).anywhere(lane, rng).start);
        let lean = if kind == 1 { 0 } else { (head - foot).clamp(-y.len() / 2, y.len() / 2) };
        for row in y.start..y.end {
            let start = foot + lean * (row - y.start) / y.len();
            canvas.clear(PixelSpan::new(start, start + lane), PixelSpan::new(row, row + 1));
        }
    } else if kind == 3 && x.len().min(y.len()) >= 2 * street {
        let yard = y.middle(y.len() - street);
        canvas.clear(x.middle(x.len() - street), yard);
        canvas.clear(x.middle(lane), PixelSpan::new(y.start, yard.start));
    } else if street >= 3 * CAR_WIDTH {
        for bay in x.inset(corner).repeat(CAR_LENGTH, pixels(1.2)) {
            if rng.bool() {
                canvas.block(bay, PixelSpan::new(y.end, y.end + CAR_WIDTH));
            }
        }
    }
}
