use mlc_map::Point;

/// What MLC-Approx held on its way to a tour, for drawing. Paths are polylines.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Stages {
    /// The corners of each grid cell.
    pub cells: Vec<[Point; 4]>,
    /// The line along each rank or wall. A rank of one cell is one point.
    pub ranks: Vec<Vec<Point>>,
    /// The paths that the matching lays between the ends of ranks.
    pub matching: Vec<Vec<Point>>,
    /// The sub-tours that ranks and matching make, each repeating its first point.
    pub sub_tours: Vec<Vec<Point>>,
    /// For each merge, in order, the neighbouring points of the two sub-tours that it joined.
    pub merges: Vec<[Point; 2]>,
}
