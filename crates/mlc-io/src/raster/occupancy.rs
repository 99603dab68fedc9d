//! Picks the free or the occupied pixels of an image, by Nav2's rules.

use image::DynamicImage;
use mlc_map::Raster;
use rayon::prelude::*;

/// The grey in which map savers write unknown space.
const UNKNOWN_GREY: u8 = 205;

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
    /// Whether the grey of unknown space is a grey like any other.
    pub(crate) trusted: bool,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { mode: Mode::Trinary, negate: false, free: 0.196, occupied: 0.65, trusted: false }
    }
}

impl Thresholds {
    /// A negated map is a saved one with its greys inverted.
    pub(crate) fn unknown_grey(&self) -> u8 {
        if self.negate { u8::MAX - UNKNOWN_GREY } else { UNKNOWN_GREY }
    }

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
        let skips_unknown = self.mode == Mode::Trinary && !self.trusted;
        Greys { least, most, skips_unknown, unknown: self.unknown_grey() }
    }
}

/// A range of greys.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Greys {
    least: u8,
    most: u8,
    skips_unknown: bool,
    unknown: u8,
}

impl Greys {
    #[inline]
    pub(crate) fn holds(self, grey: u8) -> bool {
        (self.least <= grey) & (grey <= self.most) & !(self.skips_unknown & (grey == self.unknown))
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

fn select<T: Copy + Eq + Sync, const CHANNELS: usize>(
    (width, height): (usize, usize),
    samples: &[T],
    is_set: impl Fn([T; CHANNELS]) -> bool + Sync,
) -> Raster {
    const ROWS_AT_ONCE: usize = 128;
    let pack = |block: &[[T; CHANNELS]]| {
        block.iter().rev().fold(0, |word, &pixel| word << 1 | u64::from(is_set(pixel)))
    };
    let stride = width.div_ceil(64);
    let band = |pixels: &[[T; CHANNELS]]| {
        let mut words = Vec::with_capacity(ROWS_AT_ONCE * stride);
        let mut below: &[[T; CHANNELS]] = &[];
        for row in pixels.rchunks(width) {
            // Most of a map repeats the row below.
            if row.as_flattened() == below.as_flattened() {
                words.extend_from_within(words.len() - stride..);
            } else {
                let mut blocks_below = below.chunks(64).map(<[_]>::as_flattened);
                for block in row.chunks(64) {
                    let repeats = blocks_below.next() == Some(block.as_flattened());
                    words.push(if repeats { words[words.len() - stride] } else { pack(block) });
                }
            }
            below = row;
        }
        words
    };
    let pixels = &samples.as_chunks().0[..width * height];
    let bands: Vec<_> = pixels.par_rchunks(ROWS_AT_ONCE * width.max(1)).map(band).collect();
    Raster::from_words(width, height, bands.concat())
}
