//! Picks the free or the occupied pixels of an image, by Nav2's rules.

use image::DynamicImage;
use mlc_map::Raster;

/// The grey in which map savers write unknown space.
pub(crate) const UNKNOWN_GREY: u8 = 205;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mode {
    Trinary,
    Scale,
    Raw,
}

/// How greys stand for occupancy. The default is that of a bare image.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Thresholds {
    pub(crate) mode: Mode,
    pub(crate) negate: bool,
    pub(crate) free: f64,
    pub(crate) occupied: f64,
    /// Whether [`UNKNOWN_GREY`] is a grey like any other.
    pub(crate) trusted: bool,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { mode: Mode::Trinary, negate: false, free: 0.196, occupied: 0.65, trusted: false }
    }
}

impl Thresholds {
    pub(crate) fn free(&self) -> Greys {
        self.greys(|occupancy, full| occupancy <= full * self.free)
    }

    pub(crate) fn occupied(&self) -> Greys {
        self.greys(|occupancy, full| occupancy >= full * self.occupied)
    }

    /// The greys for which `fits(occupancy, full occupancy)` holds.
    fn greys(&self, fits: impl Fn(f64, f64) -> bool) -> Greys {
        let mut greys = (0..=u8::MAX).filter(|&grey| match self.mode {
            Mode::Raw => grey <= 100 && fits(grey.into(), 100.0),
            _ if self.negate => fits(f64::from(grey) / 255.0, 1.0),
            _ => fits(1.0 - f64::from(grey) / 255.0, 1.0),
        });
        let (least, most) =
            greys.next().map_or((1, 0), |grey| (grey, greys.next_back().unwrap_or(grey)));
        let skips_unknown = self.mode == Mode::Trinary && !self.negate && !self.trusted;
        Greys { least, most, skips_unknown }
    }
}

/// A range of greys. A range, unlike a table, can be tested on many pixels at once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Greys {
    least: u8,
    most: u8,
    skips_unknown: bool,
}

impl Greys {
    #[inline]
    pub(crate) fn holds(self, grey: u8) -> bool {
        (self.least <= grey) & (grey <= self.most) & !(self.skips_unknown & (grey == UNKNOWN_GREY))
    }

    /// The fully opaque pixels of these greys.
    pub(crate) fn pixels(self, image: &DynamicImage) -> Raster {
        let size = (image.width() as usize, image.height() as usize);
        let byte = |sample: u16| (sample >> 8) as u8;
        match image {
            DynamicImage::ImageLuma8(samples) => select(size, samples, |[grey]| self.holds(grey)),
            DynamicImage::ImageLumaA8(samples) => select(size, samples, |pixel| {
                let word = u16::from_le_bytes(pixel);
                (word >= 0xFF00) & self.holds(word as u8)
            }),
            DynamicImage::ImageRgb8(samples) => select(size, samples, |rgb| self.holds(luma(rgb))),
            DynamicImage::ImageRgba8(samples) => select(size, samples, |pixel| {
                let word = u32::from_le_bytes(pixel);
                let rgb = [word as u8, (word >> 8) as u8, (word >> 16) as u8];
                (word >= 0xFF00_0000) & self.holds(luma(rgb))
            }),
            DynamicImage::ImageLuma16(samples) => {
                select(size, samples, |[grey]| self.holds(byte(grey)))
            }
            _ => select(size, &image.to_rgba16(), |[red, green, blue, alpha]| {
                (alpha == u16::MAX) & self.holds(luma([red, green, blue].map(byte)))
            }),
        }
    }
}

/// The ITU-R BT.601 grey of a colour.
#[inline]
fn luma([red, green, blue]: [u8; 3]) -> u8 {
    let sum = 19_595 * u32::from(red) + 38_470 * u32::from(green) + 7_471 * u32::from(blue);
    ((sum + 0x8000) >> 16) as u8
}

fn select<T: Copy + Eq, const CHANNELS: usize>(
    (width, height): (usize, usize),
    samples: &[T],
    is_set: impl Fn([T; CHANNELS]) -> bool,
) -> Raster {
    const BLOCK: usize = 64;
    let mut raster = Raster::new(width, height);
    let mut flags = vec![false; width];
    let mut above: &[[T; CHANNELS]] = &[];
    for (row, y) in samples.as_chunks().0.chunks_exact(width.max(1)).zip((0..height).rev()) {
        // Most of a map repeats the row above, whose flags are still in place.
        if row.as_flattened() != above.as_flattened() {
            let mut blocks_above = above.chunks(BLOCK).map(<[_]>::as_flattened);
            for (block, flags) in row.chunks(BLOCK).zip(flags.chunks_mut(BLOCK)) {
                if CHANNELS == 1 || blocks_above.next() != Some(block.as_flattened()) {
                    flags.iter_mut().zip(block).for_each(|(flag, &pixel)| *flag = is_set(pixel));
                }
            }
        }
        raster.set_row(y, &flags);
        above = row;
    }
    raster
}
