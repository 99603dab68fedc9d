//! The search from one point to given goals: A* for one goal, and in the order of Dijkstra's
//! algorithm for many.

use mlc_map::Point;
use rustc_hash::FxHashMap;

use crate::cone::Cone;
use crate::mesh::Mesh;
use crate::queue::SHORT_SEARCH;
use crate::search::{Bend, ConeSearch, SearchPolicy, When};
use crate::side::Side;

/// The best way found to a goal: its length, and its last bend.
pub(crate) type WayToGoal = Option<(f64, u32)>;

struct Goals<'a> {
    mesh: &'a Mesh,
    points: &'a [Point],
    /// The sorted numbers of the goals' triangles among the dead ends.
    places: Vec<u32>,
    in_triangle: FxHashMap<usize, Vec<usize>>,
    arrivals: Vec<WayToGoal>,
    best_at_corner: FxHashMap<usize, f64>,
    limit: f64,
    /// The bound that the search has come to.
    now: f64,
}

/// Searches until nothing shorter is left to find, within `limit` metres.
pub(crate) fn search(
    mesh: &Mesh,
    start: Point,
    points: &[Point],
    limit: f64,
) -> (Vec<Bend>, Vec<WayToGoal>) {
    let mut in_triangle: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    let mut places = Vec::new();
    for (index, &goal) in points.iter().enumerate() {
        for side in mesh.locate(goal) {
            in_triangle.entry(side.triangle()).or_default().push(index);
            places.push(mesh.dead_ends.number(side));
        }
    }
    places.sort_unstable();
    let arrivals = vec![None; points.len()];
    let best_at_corner = FxHashMap::with_capacity_and_hasher(SHORT_SEARCH, Default::default());
    let goals =
        Goals { mesh, points, places, in_triangle, arrivals, best_at_corner, limit, now: 0.0 };
    let mut search = ConeSearch::new(mesh, goals, [(start, 0.0)]);
    if !search.policy.in_triangle.is_empty() {
        for side in mesh.locate(start) {
            search.leave_start(0, side);
        }
        search.run();
    }
    (search.bends, search.policy.arrivals)
}

impl SearchPolicy for Goals<'_> {
    const USES_BUCKET_QUEUE: bool = false;

    fn enter(&mut self, number: u32, bend: &Bend, side: Side, in_sight: impl Fn(Point) -> bool) {
        for &goal in self.in_triangle.get(&side.triangle()).into_iter().flatten() {
            let length = bend.length + bend.at.distance(self.points[goal]);
            if self.arrivals[goal].is_none_or(|(best, _)| length < best)
                && in_sight(self.points[goal])
            {
                self.arrivals[goal] = Some((length, number));
            }
        }
    }

    fn improves(&mut self, spoke: Side, way: &Bend) -> bool {
        self.best_at_corner.get(&spoke.corner()).is_none_or(|&best| way.length < best)
    }

    fn claim(&mut self, spoke: Side, way: &Bend) -> f64 {
        self.best_at_corner.insert(spoke.corner(), way.length);
        way.length + if let [goal] = self.points { way.at.distance(*goal) } else { 0.0 }
    }

    fn is_beaten(&self, spoke: Side, length: f64) -> bool {
        self.best_at_corner[&spoke.corner()] < length
    }

    fn schedule(&mut self, cone: &Cone, apex: &Bend, portal: Side) -> When {
        if self.mesh.dead_ends.is_empty_dead_end(portal, &self.places) {
            return When::Never;
        }
        // With many goals no estimate guides the search.
        let [goal] = self.points else { return When::Now };
        let bound = apex.length + cone.least_length(apex.at, (portal.tail(), portal.head()), *goal);
        if bound <= self.now { When::Now } else { When::At(bound) }
    }

    fn should_continue(&mut self, bound: f64) -> bool {
        self.now = bound;
        let has_arrived = matches!(self.arrivals[..], [Some((length, _))] if length <= bound);
        !(bound > self.limit || has_arrived)
    }
}
