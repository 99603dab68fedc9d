use mlc_map::{MAX_PIXELS, Raster};

use crate::span::{PixelSpan, pixels};

/// The thickness of the wall around every place.
const OUTER_WALL: i32 = pixels(0.25);
const LONGEST_SIDE: i32 = 1_000_000;

/// Pixels to draw on, all blocked at first.
pub(crate) struct PixelCanvas {
    width: i32,
    height: i32,
    is_free: Vec<bool>,
}

impl PixelCanvas {
    pub(crate) fn new(width_m: f64, height_m: f64) -> Self {
        let side = |metres: f64| pixels(metres).clamp(pixels(1.0), LONGEST_SIDE);
        let width = side(width_m);
        let height = side(height_m).min(MAX_PIXELS as i32 / width);
        Self { width, height, is_free: vec![false; (width * height) as usize] }
    }

    /// What the outer wall encloses, along x and y.
    pub(crate) fn inside(&self) -> (PixelSpan, PixelSpan) {
        let inside = |side: i32| PixelSpan::new(0, side).inset(OUTER_WALL);
        (inside(self.width), inside(self.height))
    }

    pub(crate) fn clear(&mut self, x: PixelSpan, y: PixelSpan) {
        self.paint(x, y, true);
    }

    pub(crate) fn block(&mut self, x: PixelSpan, y: PixelSpan) {
        self.paint(x, y, false);
    }

    /// Blocks a rectangle whose corners are rounded to `radius`.
    pub(crate) fn block_rounded(&mut self, x: PixelSpan, y: PixelSpan, radius: i32) {
        let radius = radius.min(x.len() / 2).min(y.len() / 2);
        for row in y.start..y.end {
            let rise = (f64::from(radius - (row - y.start).min(y.end - 1 - row)) - 0.5).max(0.0);
            let reach = (f64::from(radius).powi(2) - rise * rise).sqrt().round() as i32;
            self.block(x.inset(radius - reach), PixelSpan::new(row, row + 1));
        }
    }

    fn paint(&mut self, x: PixelSpan, y: PixelSpan, is_free: bool) {
        let (across, up) = self.inside();
        let (start, end) = (x.start.max(across.start), x.end.min(across.end));
        if start >= end {
            return;
        }
        for row in y.start.max(up.start)..y.end.min(up.end) {
            let offset = row * self.width;
            self.is_free[(offset + start) as usize..(offset + end) as usize].fill(is_free);
        }
    }

    pub(crate) fn into_raster(self) -> Raster {
        let width = self.width as usize;
        Raster::from_fn(width, self.height as usize, |x, y| self.is_free[y * width + x])
    }
}
