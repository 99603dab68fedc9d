//! The floor as a lattice of sample points, so that the swaths of a trial track can be counted in microseconds.
//!
//! The search only steers by these counts. The coverage that a plan reports comes from exact polygons.

use mlc_map::{Bounds, Point, Pose, Region, crossing_at_height};

/// The lattice is turned by this many radians. Along the walls, whole rows would fall in or between thin slivers.
const TILT: f64 = 0.4;

/// Positions are in lattice units here, with the samples at whole numbers.
pub(crate) struct FloorSamples {
    frame: Pose,
    spacing: f64,
    first_row: i64,
    /// For each row, where it enters and leaves the floor, in order.
    crossings: Vec<Vec<f32>>,
}

/// Some of the samples in a box, one bit each.
#[derive(Clone)]
pub(crate) struct Mask {
    frame: Pose,
    spacing: f64,
    /// The position of the first sample.
    corner: Point,
    words_in_row: usize,
    words: Vec<u64>,
}

impl FloorSamples {
    pub(crate) fn new(floor: &Region, spacing: f64) -> Self {
        let frame =
            Pose::new(if floor.is_empty() { Point::default() } else { floor.bounds().min }, TILT);
        let local = |point: Point| frame.to_local(point) * (1.0 / spacing);
        let bounds = Bounds::of(floor.rings().iter().flatten().map(|&point| local(point)));
        let first_row = bounds.min.y.min(0.0).floor() as i64;
        let mut crossings =
            vec![Vec::new(); (bounds.max.y.max(0.0).ceil() as i64 - first_row) as usize];
        for (a, b) in floor.edges().map(|(a, b)| (local(a), local(b))) {
            for row in a.y.min(b.y).ceil() as i64..a.y.max(b.y).ceil() as i64 {
                let x = crossing_at_height((a, b), row as f64);
                crossings[(row - first_row) as usize].extend(x.map(|x| x as f32));
            }
        }
        for row in &mut crossings {
            row.sort_by(f32::total_cmp);
        }
        Self { frame, spacing, first_row, crossings }
    }

    /// The floor in a box that holds everything within `margin` metres of `points`.
    pub(crate) fn around(&self, points: impl Iterator<Item = Point>, margin: f64) -> Mask {
        let bounds =
            Bounds::of(points.map(|point| self.frame.to_local(point) * (1.0 / self.spacing)))
                .grown(margin / self.spacing);
        let corner = [bounds.min.x, bounds.min.y].map(|least| least.floor() as i64);
        self.mask(corner, bounds.size().x as usize / 64 + 1, bounds.size().y as usize + 1)
    }

    /// The whole floor, in boxes that do not overlap.
    pub(crate) fn tiles(&self) -> impl Iterator<Item = Mask> {
        const SIDE: usize = 256;
        let bands = self.crossings.chunks(SIDE).zip((self.first_row..).step_by(SIDE));
        bands.flat_map(move |(rows, bottom)| {
            let left = rows.iter().flatten().copied().fold(f32::MAX, f32::min);
            let right = rows.iter().flatten().copied().fold(f32::MIN, f32::max);
            let edges = (left.floor() as i64..right.ceil() as i64).step_by(SIDE);
            edges.map(move |edge| self.mask([edge - 1, bottom], SIDE / 64, SIDE))
        })
    }

    fn mask(&self, corner: [i64; 2], words_in_row: usize, rows: usize) -> Mask {
        let mut words = vec![0; words_in_row * rows];
        for (row, words) in (corner[1] - self.first_row..).zip(words.chunks_mut(words_in_row)) {
            let crossings = usize::try_from(row).ok().and_then(|row| self.crossings.get(row));
            let Some(crossings) = crossings else { continue };
            for span in crossings.chunks_exact(2) {
                let [from, to] = [span[0], span[1]].map(|x| f64::from(x) - corner[0] as f64);
                for_each_word(words, from, to, |word, bits| *word |= bits);
            }
        }
        let corner = Point::from(corner.map(|index| index as f64));
        Mask { frame: self.frame, spacing: self.spacing, corner, words_in_row, words }
    }
}

impl Mask {
    /// The area that the samples stand for, in square metres.
    pub(crate) fn area(&self) -> f64 {
        f64::from(self.words.iter().map(|word| word.count_ones()).sum::<u32>()) * self.sample_area()
    }

    /// The area that one sample stands for.
    pub(crate) fn sample_area(&self) -> f64 {
        self.spacing * self.spacing
    }

    /// The box, in the world.
    pub(crate) fn bounds(&self) -> Bounds {
        let rows = self.words.len() / self.words_in_row;
        let size = Point::new(64.0 * self.words_in_row as f64, rows as f64);
        let corners = Bounds::of([Point::default(), size]).corners();
        Bounds::of(corners.map(|corner| self.to_world(corner)))
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = Point> {
        let words = self.words.iter().enumerate().filter(|(_, word)| **word != 0);
        words.flat_map(move |(index, &word)| {
            let (row, first) = (index / self.words_in_row, index % self.words_in_row * 64);
            let bits = (0..64).filter(move |bit| word >> bit & 1 == 1);
            bits.map(move |bit| self.to_world(Point::new((first + bit) as f64, row as f64)))
        })
    }

    /// Removes the samples within `radius` metres of the segment from `a` to `b`.
    pub(crate) fn sweep(&mut self, a: Point, b: Point, radius: f64) {
        let radius = radius / self.spacing;
        let (a, b) = (self.to_local(a), self.to_local(b));
        let (a, b) = if a.y <= b.y { (a, b) } else { (b, a) };
        // The swath's outline on each side is an arc round `a`, a straight edge, and an arc round `b`.
        let left = (b - a).unit().left() * radius;
        let slope = (b.x - a.x) / (b.y - a.y);
        let edge = |y: f64, offset: Point, side: f64| {
            let arc =
                |end: Point| end.x + side * (radius * radius - (y - end.y).powi(2)).max(0.0).sqrt();
            if y <= a.y + offset.y {
                arc(a)
            } else if y >= b.y + offset.y {
                arc(b)
            } else {
                a.x + offset.x + (y - a.y - offset.y) * slope
            }
        };
        let rows = self.words.chunks_mut(self.words_in_row).enumerate();
        let rows = rows.take((b.y + radius + 1.0) as usize).skip((a.y - radius).ceil() as usize);
        for (row, words) in rows {
            let (from, to) = (edge(row as f64, left, -1.0), edge(row as f64, -left, 1.0));
            for_each_word(words, from, to, |word, bits| *word &= !bits);
        }
    }

    fn to_local(&self, point: Point) -> Point {
        self.frame.to_local(point) * (1.0 / self.spacing) - self.corner
    }

    fn to_world(&self, point: Point) -> Point {
        self.frame.to_world((point + self.corner) * self.spacing)
    }
}

/// Calls `change` with each word of a row that has samples between `from` and `to`, and the bits of those.
#[inline]
fn for_each_word(words: &mut [u64], from: f64, to: f64, change: impl Fn(&mut u64, u64)) {
    let mut first = (from + 1.0) as usize;
    let end = ((to + 1.0) as usize).min(64 * words.len());
    while first < end {
        let count = (end - first).min(64 - first % 64);
        change(&mut words[first / 64], u64::MAX >> (64 - count) << (first % 64));
        first += count;
    }
}

#[cfg(test)]
mod tests {
    use mlc_map::Raster;

    use super::*;

    #[test]
    fn sweeping_removes_just_the_samples_under_the_tool() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let floor =
            Region::from_raster(&Raster::from_ascii("....\n.#..\n...."), 1.0, Pose::default())
                .unwrap();
        let whole =
            FloorSamples::new(&floor, 0.04).around(floor.bounds().corners().into_iter(), 0.1);
        assert!(
            (whole.area() - 11.0).abs() < 0.05
                && whole.points().all(|point| floor.contains(point) || point.x < 1e-6)
        );
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| Point::new(rng.f64(), rng.f64()) * 5.0);
            let mut left = whole.clone();
            left.sweep(a, b, 0.3);
            assert!(
                left.points()
                    .eq(whole.points().filter(|point| point.distance_to_segment(a, b) > 0.3))
            );
        }
    }
}
