//! A k-d tree of the floor, which is halved again and again until each part has a short outline.

use mlc_map::{Bounds, Point, Region, subdivide};

use crate::patch::{Relation, keep_left, relate};
use crate::{Patch, tuning};

#[derive(Debug)]
pub(crate) struct FloorTree {
    bounds: Bounds,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Leaf(Patch),
    Halves(Box<[FloorTree; 2]>),
}

impl FloorTree {
    /// Parts smaller than `least_size` are not split, however intricate.
    pub(crate) fn new(floor: &Region, least_size: f64) -> Self {
        let mut whole = Patch::default();
        for ring in floor.rings() {
            whole.push(ring);
        }
        Self::split(whole, least_size)
    }

    fn split(patch: Patch, least_size: f64) -> Self {
        let bounds = Bounds::of(patch.rings().flatten().copied());
        let points: usize = patch.rings().map(<[Point]>::len).sum();
        let size = bounds.size();
        if patch.area() <= 1e-10 {
            return Self { bounds: Bounds::EMPTY, content: Content::Leaf(Patch::default()) };
        } else if patch.area() >= size.x * size.y - 1e-10 {
            let mut full = Patch::default();
            full.push(&bounds.corners());
            return Self { bounds, content: Content::Leaf(full) };
        } else if points <= tuning::LEAF_POINTS || size.x.max(size.y) <= least_size {
            return Self { bounds, content: Content::Leaf(patch) };
        }
        let middle = bounds.min.lerp(bounds.max, 0.5);
        let along = if size.x > size.y { Point::new(0.0, 1.0) } else { Point::new(1.0, 0.0) };
        let [first, second] = [along, -along].map(|along| {
            let (mut half, mut cut) = (Patch::default(), Vec::new());
            for ring in patch.rings() {
                keep_left(ring, middle, middle + along, &mut cut);
                half.push(&without_collinear(&cut));
            }
            half
        });
        drop(patch);
        let halves = if points > tuning::LEAST_PARALLEL_POINTS {
            rayon::join(|| Self::split(first, least_size), || Self::split(second, least_size))
                .into()
        } else {
            [first, second].map(|half| Self::split(half, least_size))
        };
        Self { bounds, content: Content::Halves(Box::new(halves)) }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// Boxes that hold all the floor and do not overlap. None is wider or higher than `side`.
    pub(crate) fn tiles(&self, side: f64) -> Vec<Bounds> {
        let Bounds { min, max } = self.bounds;
        match &self.content {
            Content::Halves(halves) if (max.x - min.x).max(max.y - min.y) > side => {
                halves.iter().flat_map(|half| half.tiles(side)).collect()
            }
            Content::Leaf(patch) if patch.is_empty() => Vec::new(),
            _ => {
                let cuts = |end: Point| [min].into_iter().chain(subdivide(min, end, side));
                let xs: Vec<f64> = cuts(Point::new(max.x, min.y)).map(|cut| cut.x).collect();
                let ys: Vec<f64> = cuts(Point::new(min.x, max.y)).map(|cut| cut.y).collect();
                let tile = |x: &[f64], y: &[f64]| Bounds {
                    min: Point::new(x[0], y[0]),
                    max: Point::new(x[1], y[1]),
                };
                ys.windows(2).flat_map(|y| xs.windows(2).map(move |x| tile(x, y))).collect()
            }
        }
    }

    /// Whether `point` is floor. A point on its outline may go either way.
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.bounds.meets(Bounds { min: point, max: point })
            && match &self.content {
                Content::Leaf(patch) => patch.contains(point),
                Content::Halves(halves) => halves.iter().any(|half| half.contains(point)),
            }
    }

    /// Adds to `found` the floor inside a convex polygon with these bounds.
    pub(crate) fn collect(&self, convex: &[Point], bounds: Bounds, found: &mut Patch) {
        // The exact test pays only for a polygon that is large beside this part.
        let is_small = |size: Point| bounds.size().x < size.x && bounds.size().y < size.y;
        if self.bounds.meets(bounds)
            && (is_small(self.bounds.size())
                || relate(&self.bounds.corners(), convex) != Relation::Apart)
        {
            match &self.content {
                Content::Leaf(patch) => found.push_within(patch, convex, bounds),
                Content::Halves(halves) => {
                    halves[0].collect(convex, bounds, found);
                    halves[1].collect(convex, bounds, found);
                }
            }
        }
    }
}

/// Cuts leave runs of points along their lines, which would keep the parts beside them from ever being simple.
fn without_collinear(ring: &[Point]) -> Vec<Point> {
    let is_flat = |a: Point, b: Point, c: Point| {
        (b - a).cross(c - b).abs() <= 1e-10 * (a.distance(b) + b.distance(c))
    };
    let mut kept: Vec<Point> = Vec::with_capacity(ring.len());
    for &point in ring {
        while matches!(kept[..], [.., a, b] if is_flat(a, b, point)) {
            kept.pop();
        }
        kept.push(point);
    }
    let mut kept = &kept[..];
    loop {
        kept = match *kept {
            [first, .., before, last] if is_flat(before, last, first) => &kept[..kept.len() - 1],
            [first, second, .., last] if is_flat(last, first, second) => &kept[1..],
            _ => return kept.to_vec(),
        };
    }
}
