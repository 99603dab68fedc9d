//! Fronts that spread from many points at once, each for as long as it may be ahead of the rest.
//!
//! They trace a weighted Voronoi diagram of path length, in time about linear in the mesh.

use mlc_map::{Bounds, Point};

use crate::cone::Cone;
use crate::mesh::{Edge, Mesh, face, head, tail};
use crate::search::{Bend, Quest, Search, Turn, fan};

/// A front this little behind another, in metres, may be level with it.
const LEVEL: f64 = 1e-7;
/// How many triangles the fronts may enter, for each point and each side of a triangle.
const ENTRIES: usize = 64;
const NOBODY: u32 = u32::MAX;

/// The paths from one point of a [`Race`] that share their last bend.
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

/// Finds which of some points are neighbours by path. See [`Navigator::race`](crate::Navigator::race).
pub struct Race<'a> {
    mesh: &'a Mesh,
    points: &'a [Point],
    /// Each point's number, with a side of each triangle that holds it.
    homes: Vec<(u32, Edge<'a>)>,
    /// The corner at the tail of each side. A vertex where obstacles touch has several.
    corner_of: Vec<u32>,
    corners: usize,
    /// Whether each side leads into a dead end that holds no point.
    is_idle: Vec<bool>,
    /// About the distance between points. Keeping the fronts in step more finely saves nothing.
    stride: f64,
}

/// The best way to a corner, and the length of the best that wraps around it.
#[derive(Clone, Copy)]
struct Lead {
    length: f64,
    source: u32,
    claimed: f64,
}

struct Heat<'a> {
    race: &'a Race<'a>,
    leads: Vec<Lead>,
    /// Triangles, each with a bend that sees into it.
    entries: Vec<(u32, u32)>,
    most_entries: usize,
    now: f64,
    finish: f64,
}

impl<'a> Race<'a> {
    pub(crate) fn new(mesh: &'a Mesh, points: &'a [Point], homes: Vec<(u32, Edge<'a>)>) -> Self {
        let (mut corner_of, mut corners) = (vec![NOBODY; mesh.edges().len()], 0);
        for side in mesh.edges().filter(|&side| mesh.is_free(side)) {
            if corner_of[side.index()] == NOBODY {
                let around = fan(mesh, side, true).chain(fan(mesh, side, false));
                around.for_each(|side| corner_of[side.index()] = corners as u32);
                corners += 1;
            }
        }
        let mut places: Vec<u32> = homes.iter().map(|home| mesh.pockets.number(home.1)).collect();
        places.sort_unstable();
        let is_idle = mesh.edges().map(|side| mesh.pockets.is_idle(side, &places)).collect();
        let size = Bounds::of(points.iter().copied()).size();
        let stride = (size.x * size.y / points.len() as f64).sqrt();
        Self { mesh, points, homes, corner_of, corners, is_idle, stride }
    }

    /// Spreads a front from each point as far as its reach in metres, and shows `meet` those in each
    /// triangle, in the order of their sources. Dead ends that hold no point are left out.
    ///
    /// The leader at a place is the point with the most reach left there. It has a front in the place's
    /// triangle, as every point has in its own. So where the lead changes hands, both leaders are shown
    /// together. With equal reaches they are the nearest points by path.
    ///
    /// Returns false, having shown nothing, unless there is one finite reach for each point and the
    /// work stays within a fixed multiple of the size of the input.
    pub fn run(&self, reaches: &[f64], mut meet: impl FnMut(&[Front])) -> bool {
        if reaches.len() != self.points.len() || !reaches.iter().all(|reach| reach.is_finite()) {
            return false;
        }
        // Fronts start late rather than end early, so that all finish together.
        let finish = reaches.iter().copied().fold(0.0, f64::max);
        let nobody = Lead { length: f64::INFINITY, source: NOBODY, claimed: f64::INFINITY };
        let heat = Heat {
            race: self,
            leads: vec![nobody; self.corners],
            entries: Vec::new(),
            most_entries: ENTRIES * (self.points.len() + self.corner_of.len()),
            now: f64::NEG_INFINITY,
            finish,
        };
        let starts = self.points.iter().zip(reaches).map(|(&at, reach)| (at, finish - reach));
        let mut search = Search::new(self.mesh, heat, starts);
        self.homes.iter().for_each(|&(point, side)| search.leave_start(point, side));
        search.exhaust();
        let Search { quest: Heat { leads, mut entries, most_entries, .. }, bends, .. } = search;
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
            let seers = entries.iter().map(|&(_, bend)| bends[bend as usize]);
            fronts.extend(seers.map(|bend| front(bend.start, bend.at, bend.length)));
            // The lead may change hands at a corner, where no cone has any width.
            for side in self.mesh.sides(entries[0].0 as usize) {
                let lead = leads[self.corner(side)];
                if lead.length <= finish {
                    fronts.push(front(lead.source, tail(side), lead.length));
                }
            }
            fronts.sort_unstable_by_key(|front| (front.source, front.length.to_bits()));
            fronts.dedup_by(|late, early| {
                late.source == early.source
                    && early.length + early.at.distance(late.at) <= late.length + LEVEL
            });
            meet(&fronts);
        }
        true
    }

    /// `length`, down to whole strides. Fronts in one lap go in the order that they came, which keeps
    /// neighbours together in the cache.
    fn lap(&self, length: f64) -> f64 {
        if self.stride > 0.0 {
            f64::from((length / self.stride) as u32) * self.stride
        } else {
            length
        }
    }

    fn corner(&self, side: Edge) -> usize {
        self.corner_of[side.index()] as usize
    }
}

impl Quest for Heat<'_> {
    const HAS_LAPS: bool = true;

    fn enter(&mut self, number: u32, _: &Bend, side: Edge, _: impl Fn(Point) -> bool) {
        self.entries.push((face(side) as u32, number));
    }

    fn improves(&mut self, corner: Edge, way: &Bend) -> bool {
        let lead = &mut self.leads[self.race.corner(corner)];
        if way.length < lead.length {
            (lead.length, lead.source) = (way.length, way.start);
        }
        way.length < lead.claimed && way.length <= lead.length.min(self.finish) + LEVEL
    }

    fn claim(&mut self, corner: Edge, way: &Bend) -> f64 {
        self.leads[self.race.corner(corner)].claimed = way.length;
        self.race.lap(way.length)
    }

    fn is_beaten(&self, corner: Edge, length: f64) -> bool {
        let lead = self.leads[self.race.corner(corner)];
        lead.claimed.min(lead.length + LEVEL) < length
    }

    fn schedule(&mut self, cone: &Cone, apex: &Bend, portal: Edge) -> Turn {
        if self.race.is_idle[portal.index()] {
            return Turn::Never;
        }
        let (from, to) = (tail(portal), head(portal));
        let (left, right) = cone.window((from, to));
        let bound = apex.length + apex.at.distance(apex.at.onto_segment(left, right));
        if bound > self.finish + LEVEL || self.entries.len() > self.most_entries {
            return Turn::Never;
        }
        // The leaders at the portal's ends can walk along it. The cone does best against them where
        // they meet, or as near to there as it gets.
        let [first, second] =
            [portal, portal.next()].map(|side| self.leads[self.race.corner(side)].length);
        let width = from.distance(to);
        let along =
            ((second - first + width) / 2.0).max(from.distance(left)).min(from.distance(right));
        let rival = (first + along).min(second + width - along);
        if rival + LEVEL < apex.length + apex.at.distance(from.lerp(to, along / width)) {
            Turn::Never
        } else if bound <= self.now + self.race.stride {
            Turn::Now
        } else {
            Turn::At(self.race.lap(bound))
        }
    }

    fn goes_on(&mut self, bound: f64) -> bool {
        self.now = bound;
        self.entries.len() <= self.most_entries
    }
}
