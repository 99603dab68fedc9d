use mlc_grid::{Direction, Iop};
use mlc_tour::Course;

use crate::Nearness;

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

        for cell in 0..iop.len() {
            let right = iop.neighbour(cell, Direction::Right);
            let up = iop.neighbour(cell, Direction::Up);
            for other in [right, up].into_iter().flatten() {
                adjacency.add_pair(stop_of(cell), stop_of(other));
            }
            if let (Some(right), Some(up)) = (right, up)
                && let Some(across) = iop.neighbour(right, Direction::Up)
                && iop.neighbour(up, Direction::Right).is_some()
            {
                adjacency.squares.push([cell, right, up, across].map(|cell| stop_of(cell) as u32));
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
        Nearness::new(course, sub_tours).between(course, sub_tours)
    }
}
