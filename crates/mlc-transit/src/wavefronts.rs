//! A multi-source wavefront search, which finds the points that are neighbours by path length.
//!
//! A front spreads from every point at once, as in the continuous Dijkstra method, and stops where
//! another front is sure to arrive first. The fronts thus trace an additively weighted geodesic
//! Voronoi diagram, in time about linear in the size of the mesh.

use mlc_map::{Bounds, Point};

use crate::cone::Cone;
use crate::mesh::Mesh;
use crate::search::{Bend, ConeSearch, SearchPolicy, When};
use crate::side::Side;
use crate::tuning;

/// Path lengths that differ by less than this many metres count as equal, to allow for rounding.
const TIE: f64 = 1e-7;
const NONE: u32 = u32::MAX;

/// The paths from one point of a [`Wavefronts`] that share their last bend.
#[derive(Clone, Copy, Debug)]
pub struct Front {
    source: u32,
    at: Point,
    length: f64,
}

impl Front {
    /// The number of the point that the front spreads from.
    pub fn source(&self) -> usize {
        self.source as usize
    }

    /// No path between two sources that runs along both of their fronts is shorter than this.
    #[inline]
    pub fn least_length(&self, other: &Self) -> f64 {
        self.length + self.at.distance(other.at) + other.length
    }
}

/// Finds which of some points are neighbours by path. See [`Navigator::wavefronts`](crate::Navigator::wavefronts).
pub struct Wavefronts<'a> {
    mesh: &'a Mesh,
    points: &'a [Point],
    /// Each point's number, with a side of each triangle that holds it.
    source_triangles: Vec<(u32, Side<'a>)>,
    /// Whether each side leads into a dead end that holds no point.
    is_empty_dead_end: Vec<bool>,
    /// The range of path lengths that share a bucket of the queue: about the distance between
    /// points. Ordering the fronts more finely saves no work.
    bucket_width: f64,
}

/// The shortest path found so far to one corner, from any source.
#[derive(Clone, Copy)]
struct BestArrival {
    length: f64,
    source: u32,
    /// The length of the shortest path that wraps around the corner and goes on.
    claimed: f64,
}

/// The state of one run. Lengths include the delay with which each front starts.
struct Propagation<'a> {
    wavefronts: &'a Wavefronts<'a>,
    best_arrivals: Vec<BestArrival>,
    /// Triangles, each with a bend that sees into it.
    entries: Vec<(u32, u32)>,
    most_entries: usize,
    /// The length up to which all fronts have spread.
    now: f64,
    /// The length at which all fronts stop.
    finish: f64,
}

impl<'a> Wavefronts<'a> {
    pub(crate) fn new(
        mesh: &'a Mesh,
        points: &'a [Point],
        source_triangles: Vec<(u32, Side<'a>)>,
    ) -> Self {
        let mut places: Vec<u32> =
            source_triangles.iter().map(|home| mesh.dead_ends.number(home.1)).collect();
        places.sort_unstable();
        let is_empty_dead_end =
            mesh.edges().map(|side| mesh.dead_ends.is_empty_dead_end(side, &places)).collect();
        let size = Bounds::of(points.iter().copied()).size();
        let bucket_width = (size.x * size.y / points.len() as f64).sqrt();
        Self { mesh, points, source_triangles, is_empty_dead_end, bucket_width }
    }

    /// Spreads a front from each point, to the path length in metres that `radii` gives for it.
    /// Then calls `meet` once for each triangle, with the fronts in it, sorted by source. Dead ends
    /// that hold no point are left out.
    ///
    /// A place belongs to the point whose radius exceeds its distance from there by most; with
    /// equal radii, that is the nearest point by path. That point has a front in the triangle of
    /// the place, and every point has one in its own triangle. So two points whose places border on
    /// each other are passed to `meet` together.
    ///
    /// Returns false, without calling `meet`, unless there is one finite radius for each point and
    /// the work stays within a fixed multiple of the size of the input.
    pub fn run(&self, radii: &[f64], mut meet: impl FnMut(&[Front])) -> bool {
        if radii.len() != self.points.len() || !radii.iter().all(|radius| radius.is_finite()) {
            return false;
        }
        // A front with a smaller radius starts later, so that all stop at the same length.
        let finish = radii.iter().copied().fold(0.0, f64::max);
        let unreached = BestArrival { length: f64::INFINITY, source: NONE, claimed: f64::INFINITY };
        let items = self.points.len() + self.mesh.edges().len();
        let most_entries = tuning::MOST_ENTRIES_PER_ITEM * items;
        let propagation = Propagation {
            wavefronts: self,
            best_arrivals: vec![unreached; self.mesh.corners()],
            entries: Vec::new(),
            most_entries,
            now: f64::NEG_INFINITY,
            finish,
        };
        let starts = self.points.iter().zip(radii).map(|(&at, radius)| (at, finish - radius));
        let mut search = ConeSearch::new(self.mesh, propagation, starts);
        for &(point, side) in &self.source_triangles {
            search.leave_start(point, side);
        }
        search.run();
        let Propagation { best_arrivals, mut entries, .. } = search.policy;
        let bends = search.bends;
        if entries.len() > most_entries {
            return false;
        }

        let front = |source: u32, at, length: f64| Front {
            source,
            at,
            length: length - bends[source as usize].length,
        };
        entries.sort_unstable_by_key(|&(triangle, _)| triangle);
        let mut fronts = Vec::new();
        for entries in entries.chunk_by(|a, b| a.0 == b.0) {
            fronts.clear();
            let apexes = entries.iter().map(|&(_, bend)| bends[bend as usize]);
            fronts.extend(apexes.map(|bend| front(bend.start, bend.at, bend.length)));
            // Two fronts may meet exactly at a corner, where neither has a cone of any width.
            for side in self.mesh.sides(entries[0].0 as usize) {
                let best = best_arrivals[side.corner()];
                if best.length <= finish {
                    fronts.push(front(best.source, side.tail(), best.length));
                }
            }
            fronts.sort_unstable_by_key(|front| (front.source, front.length.to_bits()));
            fronts.dedup_by(|late, early| {
                late.source == early.source
                    && early.length + early.at.distance(late.at) <= late.length + TIE
            });
            meet(&fronts);
        }
        true
    }

    /// `length`, rounded down to the start of its bucket. Steps in one bucket are taken first in,
    /// first out, which keeps neighbours together in the cache.
    fn bucket(&self, length: f64) -> f64 {
        if self.bucket_width > 0.0 {
            f64::from((length / self.bucket_width) as u32) * self.bucket_width
        } else {
            length
        }
    }
}

impl SearchPolicy for Propagation<'_> {
    const USES_BUCKET_QUEUE: bool = true;

    fn enter(&mut self, number: u32, _: &Bend, side: Side, _: impl Fn(Point) -> bool) {
        self.entries.push((side.triangle() as u32, number));
    }

    fn improves(&mut self, spoke: Side, way: &Bend) -> bool {
        let best = &mut self.best_arrivals[spoke.corner()];
        if way.length < best.length {
            best.length = way.length;
            best.source = way.start;
        }
        way.length < best.claimed && way.length <= best.length.min(self.finish) + TIE
    }

    fn claim(&mut self, spoke: Side, way: &Bend) -> f64 {
        self.best_arrivals[spoke.corner()].claimed = way.length;
        self.wavefronts.bucket(way.length)
    }

    fn is_beaten(&self, spoke: Side, length: f64) -> bool {
        let best = self.best_arrivals[spoke.corner()];
        best.claimed.min(best.length + TIE) < length
    }

    fn schedule(&mut self, cone: &Cone, apex: &Bend, portal: Side) -> When {
        if self.wavefronts.is_empty_dead_end[portal.number() as usize] {
            return When::Never;
        }
        let (from, to) = (portal.tail(), portal.head());
        let (left, right) = cone.window((from, to));
        let bound = apex.length + apex.at.distance_to_segment(left, right);
        if bound > self.finish + TIE || self.entries.len() > self.most_entries {
            return When::Never;
        }
        // Drop the cone if other paths are shorter all across the portal. The best paths to the
        // portal's two ends can go on along it, and are longest where they meet. So it is enough to
        // compare there, or at the nearest point that is in the cone.
        let [first, second] =
            [portal, portal.next()].map(|side| self.best_arrivals[side.corner()].length);
        let width = from.distance(to);
        let along =
            ((second - first + width) / 2.0).max(from.distance(left)).min(from.distance(right));
        let rival = (first + along).min(second + width - along);
        if rival + TIE < apex.length + apex.at.distance(from.lerp(to, along / width)) {
            When::Never
        } else if bound <= self.now + self.wavefronts.bucket_width {
            When::Now
        } else {
            When::At(self.wavefronts.bucket(bound))
        }
    }

    fn should_continue(&mut self, bound: f64) -> bool {
        self.now = bound;
        self.entries.len() <= self.most_entries
    }
}
