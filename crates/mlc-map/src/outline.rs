//! Traces the edges of a raster's set pixels, 64 pixels at a time.

use crate::{MAX_VERTICES, MapError, Point, Raster};

/// The outline's rings in pixel units, with set pixels on the left.
/// Two pixels that share only a corner are not joined there.
pub(crate) fn trace(raster: &Raster) -> Result<Vec<Vec<Point>>, MapError> {
    let mut corners = Corners { open_above: vec![0; raster.width() + 1], ..Corners::default() };
    let blank = vec![0; raster.stride()];
    for y in 0..=raster.height() {
        let below = if y > 0 { raster.row(y - 1) } else { &blank };
        let above = if y < raster.height() { raster.row(y) } else { &blank };
        if below == above {
            continue;
        }
        let (mut carry_below, mut carry_above) = (0, 0);
        for (word, (&south_east, &north_east)) in below.iter().zip(above).enumerate() {
            let south_west = south_east << 1 | carry_below;
            let north_west = north_east << 1 | carry_above;
            (carry_below, carry_above) = (south_east >> 63, north_east >> 63);
            let horizontal = (south_west ^ north_west) | (south_east ^ north_east);
            let vertical = (south_west ^ south_east) | (north_west ^ north_east);
            let mut bends = horizontal & vertical;
            while bends != 0 {
                let bit = bends.trailing_zeros();
                let pixels = [south_west, south_east, north_west, north_east]
                    .map(|bits| bits >> bit & 1 == 1);
                corners.add(word * 64 + bit as usize, y, pixels);
                bends &= bends - 1;
            }
        }
        if corners.points.len() > MAX_VERTICES {
            return Err(MapError::TooManyVertices);
        }
    }
    Ok(corners.into_rings())
}

#[derive(Default)]
struct Corners {
    points: Vec<Point>,
    next: Vec<usize>,
    /// For each column, the last corner with an edge going up from it.
    open_above: Vec<usize>,
}

impl Corners {
    fn add(&mut self, x: usize, y: usize, pixels: [bool; 4]) {
        let [south_west, south_east, north_west, north_east] = pixels;
        let first = self.points.len();
        let is_saddle = south_west == north_east && south_east == north_west;
        let last = first + usize::from(is_saddle);
        self.points.resize(last + 1, Point::new(x as f64, y as f64));
        self.next.resize(last + 1, 0);
        if south_west != north_west {
            self.join(first, first - 1, south_west);
        }
        let (lower, upper) = if south_west { (first, last) } else { (last, first) };
        if south_west != south_east {
            self.join(lower, self.open_above[x], south_east);
        }
        self.open_above[x] = upper;
    }

    fn join(&mut self, corner: usize, earlier: usize, towards_earlier: bool) {
        if towards_earlier {
            self.next[corner] = earlier;
        } else {
            self.next[earlier] = corner;
        }
    }

    fn into_rings(mut self) -> Vec<Vec<Point>> {
        const USED: usize = usize::MAX;
        let mut rings = Vec::new();
        for mut corner in 0..self.points.len() {
            let mut ring = Vec::new();
            while self.next[corner] != USED {
                ring.push(self.points[corner]);
                corner = std::mem::replace(&mut self.next[corner], USED);
            }
            if !ring.is_empty() {
                rings.push(ring);
            }
        }
        rings
    }
}
