use fastrand::Rng;
use mlc_map::Raster;

use crate::canvas::PixelCanvas;
use crate::span::{PixelSpan, between, pixels};

const WALL: i32 = pixels(0.15);
/// The least room between a piece of furniture and whatever it does not touch.
const WAY: i32 = pixels(1.2);

/// A floor of offices, meeting rooms and open-plan rooms along corridors. Doors are 1 m or wider.
pub fn office(width_m: f64, height_m: f64, seed: u64) -> Raster {
    let rng = &mut Rng::with_seed(seed);
    let mut canvas = PixelCanvas::new(width_m, height_m);
    let (across, up) = canvas.inside();
    if across.len() < pixels(4.0) || up.len() < pixels(9.5) {
        canvas.clear(across, up);
        furnish(&mut canvas, across, up, true, rng);
        return canvas.into_raster();
    }

    let hall = between(rng, 2.2, 2.8);
    let bands = up.split(pixels(14.0), 0.1, WALL, rng);
    let blocks = if across.len() >= pixels(16.0) {
        across.split((across.len() / 2 - hall / 2).min(pixels(24.0)), 0.5, hall + 2 * WALL, rng)
    } else {
        canvas.clear(across.side(true, hall), up);
        vec![PixelSpan::new(across.start + hall + WALL, across.end)]
    };
    for pair in blocks.windows(2) {
        canvas.clear(PixelSpan::new(pair[0].end, pair[1].start).inset(WALL), up);
    }
    for band in bands {
        let corridor = band.middle(pixels(3.0)).anywhere(between(rng, 1.8, 2.3), rng);
        canvas.clear(across, corridor);
        let sides = [
            (PixelSpan::new(band.start, corridor.start - WALL), false),
            (PixelSpan::new(corridor.end + WALL, band.end), true),
        ];
        for block in blocks.iter().filter(|block| block.len() >= pixels(2.0)) {
            for (depth, door_below) in sides {
                for suite in block.split(pixels(9.0), 0.4, WALL, rng) {
                    let typical =
                        if rng.u8(0..4) == 0 { suite.len() } else { between(rng, 3.6, 4.8) };
                    for room in suite.split(typical, 0.25, WALL, rng) {
                        add_room(&mut canvas, room, depth, door_below, rng);
                    }
                }
            }
        }
    }
    canvas.into_raster()
}

fn add_room(canvas: &mut PixelCanvas, x: PixelSpan, y: PixelSpan, door_below: bool, rng: &mut Rng) {
    canvas.clear(x, y);
    let door = if x.len() > pixels(6.0) { between(rng, 1.5, 1.8) } else { between(rng, 1.0, 1.2) };
    canvas.clear(x.inset(pixels(0.3)).anywhere(door, rng), y.inset(-WALL).side(door_below, WALL));
    furnish(canvas, x, y, door_below, rng);
}

/// Nothing stands within [`WAY`] of the wall that has the door.
fn furnish(canvas: &mut PixelCanvas, x: PixelSpan, y: PixelSpan, door_below: bool, rng: &mut Rng) {
    let (inner_x, inner_y) = (x.inset(WAY), y.inset(WAY));
    if x.len() < pixels(3.0) || y.len() < pixels(3.5) {
        return;
    }
    if x.len() > pixels(6.5) {
        let desks = inner_y.len().min(between(rng, 2.8, 3.6));
        for island in inner_x.repeat(pixels(1.5), pixels(1.6)) {
            canvas.block_rounded(island, inner_y.middle(desks), pixels(0.1));
        }
    } else if inner_x.len() >= pixels(1.2) && rng.u8(0..3) == 0 {
        let length = inner_y.len().min(between(rng, 1.4, 3.2));
        canvas.block_rounded(
            inner_x.middle(inner_x.len().min(pixels(1.4))),
            inner_y.middle(length),
            pixels(0.7),
        );
    } else {
        let on_left = rng.bool();
        let back = y.side(!door_below, y.len() - WAY);
        let desk = back.side(!door_below, pixels(2.1)).side(door_below, pixels(0.8));
        canvas.block(x.side(on_left, pixels(1.7)), desk);
        if x.len() >= pixels(3.5) {
            canvas.block(
                x.side(!on_left, pixels(0.5)),
                back.side(!door_below, between(rng, 1.0, 2.2)),
            );
        }
    }
}
