//! The tuned values of this crate, by step, and what each trades.

// Limits

/// The longest outline, in spacings between passes. More accepts larger maps, with more passes to
/// lay.
pub(crate) const MOST_SPACINGS: usize = 200_000;
/// The most corners of the simplified outline. More accepts rougher maps, and the outline is
/// decomposed once for each direction.
pub(crate) const MOST_CORNERS: usize = 30_000;
/// The most boustrophedon cells. More accepts more cluttered maps, and a path is planned between
/// every two cells.
pub(crate) const MOST_CELLS: usize = 2_000;

// Decomposing

/// The outline is simplified by the spacing divided by this. More misses less floor, and gives more
/// cells.
pub(crate) const TOLERANCES_PER_SPACING: f64 = 5.0;
/// The same where passes run up to the edges. It is finer, as no overhang of the tool hides the
/// error there.
pub(crate) const TOLERANCES_PER_SPACING_TO_EDGES: f64 = 8.0;
/// How many edge directions are tried for the sweep line. More may find flatter cells, and each
/// costs a decomposition.
pub(crate) const SWEEP_DIRECTIONS: usize = 36;

// The zigzags of a cell

/// How many of a cell's edge directions are tried as the direction of its passes. More may find a
/// cheaper zigzag, and each lays the passes again.
pub(crate) const DIRECTIONS_TRIED: usize = 12;
/// A direction within about this many radians of the cell's own is not tried. More skips more near
/// repeats, and may skip a better fit.
pub(crate) const SAME_DIRECTION: f64 = 0.01;
/// The zigzags of this many of the best directions go to the GTSP. More gives it more choice, and
/// makes it larger and slower.
pub(crate) const DIRECTIONS_OFFERED: usize = 3;
/// The spacings of path that a corner is worth. The authors minimise time, so turns count. More
/// favours zigzags with fewer corners, even if they are longer.
pub(crate) const CORNER_COST: f64 = 1.0;
/// A pass follows a slanting wall into a corner that its tool would miss by this many spacings.
/// More makes fewer such spurs, and misses more floor.
pub(crate) const LONGEST_MISS: f64 = 0.6;
/// Where along a cell's side to test for a wall beyond it, as shares of its length that keep clear
/// of its corners. More of them find shorter walls, and add passes for those.
pub(crate) const WALL_PROBES: [f64; 3] = [0.2, 0.5, 0.8];

// The tour

/// From each end, paths are planned to this many of the nearest ends. The costs to the others are
/// estimated. More gives truer costs, and takes longer.
pub(crate) const NEAREST_ENDS_PLANNED: usize = 40;
