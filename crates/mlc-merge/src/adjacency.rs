use mlc_grid::{Direction, Iop};
use mlc_tour::Course;
use petgraph::unionfind::UnionFind;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

/// The places at which sub-tours may be joined.
#[derive(Clone, Debug, Default)]
pub struct Adjacency {
    /// Neighbouring stops.
    pub(crate) pairs: Vec<[u32; 2]>,
    /// Four stops that share a corner: the lower two, then the upper two, each from the left.
    pub(crate) squares: Vec<[u32; 4]>,
}

impl Adjacency {
    /// The links and the corner junctions of a grid, given the stop at each cell's centre.
    pub fn of_grid(iop: &Iop, stop_of: impl Fn(usize) -> usize) -> Self {
        let mut adjacency = Self::default();
        let stop = |cell: usize| stop_of(cell) as u32;
        for cell in 0..iop.len() {
            let (right, up) =
                (iop.neighbour(cell, Direction::Right), iop.neighbour(cell, Direction::Up));
            adjacency
                .pairs
                .extend([right, up].into_iter().flatten().map(|other| [stop(cell), stop(other)]));
            if let (Some(right), Some(up)) = (right, up)
                && let Some(across) = iop.neighbour(right, Direction::Up)
                && iop.neighbour(up, Direction::Right).is_some()
            {
                adjacency.squares.push([cell, right, up, across].map(stop));
            }
        }
        adjacency
    }

    /// Makes two more stops neighbours.
    pub fn add_pair(&mut self, a: usize, b: usize) {
        self.pairs.push([a as u32, b as u32]);
    }

    /// Neighbours for stops that lie on no grid: those in sight of each other in a Delaunay
    /// triangulation, and as few others as it takes to connect all sub-tours.
    ///
    /// # Panics
    ///
    /// If a sub-tour has a stop that is not in the course.
    pub fn of_nearness(course: &Course, sub_tours: &[Vec<usize>]) -> Self {
        let stops = course.stops();
        let mut vertices: Vec<StopVertex> = (sub_tours.iter().enumerate())
            .flat_map(|(tour, stops)| thinned(course, stops).map(move |stop| (tour, stop)))
            .filter(|&(_, stop)| !stops[stop].is_gap)
            .map(|(tour, stop)| StopVertex {
                position: Point2::new(stops[stop].at.x, stops[stop].at.y),
                stop,
                tour,
            })
            .map(|vertex| StopVertex {
                position: spade::mitigate_underflow(vertex.position),
                ..vertex
            })
            .collect();

        // The triangulation keeps one vertex in each place, so stops that coincide are paired here.
        let mut near = Vec::new();
        vertices.sort_by(|a, b| {
            a.position.partial_cmp(&b.position).unwrap_or(std::cmp::Ordering::Equal)
        });
        vertices.dedup_by(|vertex, kept| {
            near.extend((vertex.position == kept.position).then_some((*vertex, *kept)));
            vertex.position == kept.position
        });
        if let Ok(triangulation) = DelaunayTriangulation::<StopVertex>::bulk_load(vertices) {
            let ends = triangulation
                .undirected_edges()
                .map(|edge| edge.vertices().map(|vertex| *vertex.data()));
            near.extend(ends.filter(|[a, b]| a.tour != b.tour).map(|[a, b]| (a, b)));
        }

        let (mut adjacency, mut joined, mut hidden) =
            (Self::default(), UnionFind::new(sub_tours.len()), Vec::new());
        for (a, b) in near {
            let (from, to) = (stops[a.stop].at, stops[b.stop].at);
            if course.navigator().sees(from, to) {
                joined.union(a.tour, b.tour);
                adjacency.add_pair(a.stop, b.stop);
            } else {
                hidden.push((from.distance(to), a, b));
            }
        }
        hidden.retain(|(_, a, b)| !joined.equiv(a.tour, b.tour));
        hidden.sort_by(|a, b| a.0.total_cmp(&b.0));
        hidden.iter().for_each(|(_, a, b)| adjacency.add_pair(a.stop, b.stop));
        adjacency
    }
}

/// The stops of a sub-tour. On a very large floor, most of those on straight stretches are left out.
fn thinned<'a>(course: &'a Course, tour: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
    /// Above this many stops, their triangulation would take more memory than any other step of planning.
    const MANY_STOPS: usize = 30_000;
    /// Of the stops on a straight stretch, one in this many is then kept.
    const STRIDE: usize = 4;
    let at = |place: usize| course.stops()[tour[place]].at;
    let is_dropped = move |place: usize| {
        course.stops().len() > MANY_STOPS
            && !place.is_multiple_of(STRIDE)
            && place + 1 < tour.len()
            && at(place).is_between(at(place - 1), at(place + 1))
    };
    (0..tour.len()).filter(move |&place| !is_dropped(place)).map(|place| tour[place])
}

/// A stop as a vertex of the Delaunay triangulation.
#[derive(Clone, Copy)]
struct StopVertex {
    position: Point2<f64>,
    stop: usize,
    tour: usize,
}

impl HasPosition for StopVertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}
