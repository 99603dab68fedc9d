//! Douglas–Peucker simplification, so that the steps of pixels start no cells.

use mlc_map::{Point, Region};

/// The region with no edge moved by more than `tolerance`. Specks vanish.
pub(crate) fn simplified(region: &Region, tolerance: f64) -> Region {
    let rings: Vec<_> = region.rings().iter().map(|ring| simplify(ring, tolerance)).collect();
    Region::from_windings(&rings)
}

fn simplify(ring: &[Point], tolerance: f64) -> Vec<Point> {
    let count = ring.len();
    // The point farthest from any other is a true corner, so the ring is opened there.
    let first =
        (0..count).max_by(|&a, &b| ring[0].distance(ring[a]).total_cmp(&ring[0].distance(ring[b])));
    let Some(first) = first else { return Vec::new() };
    let at = |index: usize| ring[(first + index) % count];
    let (mut kept, mut stretches) = (Vec::new(), vec![(0, count)]);
    while let Some((from, to)) = stretches.pop() {
        let offsets =
            (from + 1..to).map(|i| (at(i).distance(at(i).onto_segment(at(from), at(to))), i));
        match offsets.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((offset, middle)) if offset > tolerance => {
                stretches.extend([(middle, to), (from, middle)]);
            }
            _ => kept.push(at(from)),
        }
    }
    kept
}
