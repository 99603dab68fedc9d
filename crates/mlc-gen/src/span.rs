//! Stretches of an axis, in pixels.

use fastrand::Rng;

use crate::RESOLUTION;

pub(crate) const fn pixels(metres: f64) -> i32 {
    (metres / RESOLUTION + 0.5) as i32
}

/// A random length, in pixels, between two lengths in metres.
pub(crate) fn between(rng: &mut Rng, least: f64, most: f64) -> i32 {
    rng.i32(pixels(least)..=pixels(most))
}

#[derive(Clone, Copy)]
pub(crate) struct PixelSpan {
    pub(crate) start: i32,
    pub(crate) end: i32,
}

impl PixelSpan {
    pub(crate) fn new(start: i32, end: i32) -> Self {
        Self { start, end }
    }

    pub(crate) fn len(self) -> i32 {
        self.end - self.start
    }

    pub(crate) fn inset(self, margin: i32) -> Self {
        Self::new(self.start + margin, self.end - margin)
    }

    /// The first `length` pixels, or the last.
    pub(crate) fn side(self, first: bool, length: i32) -> Self {
        if first {
            Self::new(self.start, self.start + length)
        } else {
            Self::new(self.end - length, self.end)
        }
    }

    pub(crate) fn middle(self, length: i32) -> Self {
        self.inset((self.len() - length) / 2).side(true, length)
    }

    pub(crate) fn anywhere(self, length: i32, rng: &mut Rng) -> Self {
        let start = self.start + rng.i32(0..=(self.len() - length).max(0));
        Self::new(start, start + length)
    }

    /// As many pieces of `length` as fit with at least `gap` between them, spread evenly.
    pub(crate) fn repeat(self, length: i32, gap: i32) -> impl Iterator<Item = Self> + Clone {
        let count = (self.len() + gap) / (length + gap);
        (0..count).map(move |index| {
            let slack = i64::from(self.len() - length);
            let offset = if count == 1 {
                slack / 2
            } else {
                slack * i64::from(index) / i64::from(count - 1)
            };
            Self::new(self.start + offset as i32, self.start + offset as i32 + length)
        })
    }

    /// Pieces that fill the span, `gap` apart, each near `typical` in length to within `spread` of it.
    pub(crate) fn split(self, typical: i32, spread: f64, gap: i32, rng: &mut Rng) -> Vec<Self> {
        let whole = f64::from(self.len() + gap);
        let count = (whole / f64::from(typical + gap)).round().max(1.0);
        let mut start = self.start;
        let piece = |index: i32| {
            let shift = if f64::from(index) < count { spread * (rng.f64() - 0.5) } else { 0.0 };
            let next = self.start + ((f64::from(index) + shift) / count * whole).round() as i32;
            Self::new(std::mem::replace(&mut start, next), next - gap)
        };
        (1..=count as i32).map(piece).collect()
    }
}
