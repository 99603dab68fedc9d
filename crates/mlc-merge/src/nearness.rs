//! Finds the neighbours of stops that lie on no grid.

use mlc_tour::Course;
use petgraph::unionfind::UnionFind;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use crate::{Adjacency, tuning};

/// The stops that are neighbours in a Delaunay triangulation, and in different paths.
///
/// It can be found from the chains while their ends are still being matched.
#[derive(Clone, Debug)]
pub struct Nearness {
    /// Two stops, and whether they are in sight of each other.
    pairs: Vec<([u32; 2], bool)>,
}

impl Nearness {
    /// Triangulates the stops of `paths`.
    ///
    /// # Panics
    ///
    /// If a path has a stop that is not in the course.
    pub fn new(course: &Course, paths: &[Vec<usize>]) -> Self {
        let stops = course.stops();
        let mut vertices = Vec::new();
        for (path, own) in paths.iter().enumerate() {
            for stop in thinned(course, own).filter(|&stop| !stops[stop].is_gap) {
                let at = stops[stop].at;
                let position = spade::mitigate_underflow(Point2::new(at.x, at.y));
                vertices.push(StopVertex { position, stop, path });
            }
        }

        // The triangulation keeps one vertex in each place, so stops that coincide are paired here.
        let mut near = Vec::new();
        vertices.sort_by(|a, b| {
            a.position.partial_cmp(&b.position).unwrap_or(std::cmp::Ordering::Equal)
        });
        vertices.dedup_by(|vertex, kept| {
            let coincide = vertex.position == kept.position;
            if coincide {
                near.push([vertex.stop, kept.stop]);
            }
            coincide
        });
        if let Ok(triangulation) = DelaunayTriangulation::<StopVertex>::bulk_load(vertices) {
            let ends = triangulation
                .undirected_edges()
                .map(|edge| edge.vertices().map(|vertex| *vertex.data()));
            near.extend(ends.filter(|[a, b]| a.path != b.path).map(|[a, b]| [a.stop, b.stop]));
        }
        let with_sight = |[a, b]: [usize; 2]| {
            ([a as u32, b as u32], course.navigator().sees(stops[a].at, stops[b].at))
        };
        Self { pairs: near.into_iter().map(with_sight).collect() }
    }

    /// The neighbours that are in sight of each other, and others where those do not connect all
    /// `sub_tours`. Each of the paths must lie within one sub-tour.
    ///
    /// # Panics
    ///
    /// If a stop is not in the course.
    pub fn between(self, course: &Course, sub_tours: &[Vec<usize>]) -> Adjacency {
        let mut tour_of = vec![0; course.stops().len()];
        for (tour, stops) in (0_u32..).zip(sub_tours) {
            for &stop in stops {
                tour_of[stop] = tour;
            }
        }
        let (mut pairs, mut hidden) = (Vec::new(), Vec::new());
        let mut joined = UnionFind::new(sub_tours.len().max(1));
        let tours = |pair: [u32; 2]| pair.map(|stop| tour_of[stop as usize]);
        for (pair, is_in_sight) in self.pairs {
            let [a, b] = tours(pair);
            if !is_in_sight {
                hidden.push(pair);
            } else if a != b {
                joined.union(a, b);
                pairs.push(pair);
            }
        }
        hidden.retain(|&pair| !joined.equiv(tours(pair)[0], tours(pair)[1]));
        let at = |stop: u32| course.stops()[stop as usize].at;
        let length = |&[a, b]: &[u32; 2]| at(a).distance(at(b));
        hidden.sort_by(|a, b| length(a).total_cmp(&length(b)));
        pairs.extend(hidden);
        Adjacency { pairs, squares: Vec::new() }
    }
}

/// The stops of a path. On a very large floor, most of those on straight stretches are left out.
fn thinned<'a>(course: &'a Course, path: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
    let at = |place: usize| course.stops()[path[place]].at;
    let is_dropped = move |place: usize| {
        course.stops().len() > tuning::MANY_STOPS
            && !place.is_multiple_of(tuning::THINNING)
            && place + 1 < path.len()
            && at(place).is_between(at(place - 1), at(place + 1))
    };
    (0..path.len()).filter(move |&place| !is_dropped(place)).map(|place| path[place])
}

/// A stop as a vertex of the Delaunay triangulation.
#[derive(Clone, Copy)]
struct StopVertex {
    position: Point2<f64>,
    stop: usize,
    path: usize,
}

impl HasPosition for StopVertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}
