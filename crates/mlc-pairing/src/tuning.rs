//! The tuned values of this crate, by step, and what each trades.

// The first pairs

/// How many nearest neighbours each point starts with, by line or by path. More takes fewer rounds,
/// and makes the first solve slower.
pub(crate) const NEIGHBOURS: usize = 8;
/// Nodes of the R-tree with up to this many points are searched point by point. More visits fewer
/// nodes, and measures more distances.
pub(crate) const LEAF_SIZE: usize = 36;

// Choosing between pricing by straight line and by path

/// Fewer points than this start with lines, unprobed. More saves the probes on more inputs, and
/// notices walls later on those.
pub(crate) const FEW_POINTS: usize = 256;
/// To tell whether lines are good bounds, one near pair's path is planned for every so many points.
/// More plans fewer paths, and judges from a smaller sample.
pub(crate) const POINTS_PER_PROBE: usize = 16;
/// The sample has about this many paths at most. More judges large maps more surely, and takes
/// longer.
pub(crate) const MOST_PROBES: usize = 256;
/// A path this many times as long as its line is a detour. More ignores more furniture, and misses
/// more walls.
pub(crate) const DETOUR_RATIO: f64 = 4.0;
/// Lines are given up at the start if more than one probe in this many is a detour. More saves
/// planning paths on more maps, which then pay for searches of the whole floor.
pub(crate) const PROBES_PER_DETOUR: usize = 16;
/// Lines are given up later once this many paths for each point have been sought, plus
/// `SPARE_PATHS`. More puts off the search of the whole floor, and may plan more paths in vain.
pub(crate) const PATHS_PER_POINT: usize = 2;
/// One search of the whole floor costs about as much as this many paths. It trades as
/// `PATHS_PER_POINT` does, but chiefly on small inputs.
pub(crate) const SPARE_PATHS: usize = 1024;

// Pricing by straight line

/// How many pairs are added at a vertex in one round. More takes fewer rounds, but plans paths that
/// a few of the worst pairs would have made needless.
pub(crate) const PAIRS_BY_LINE: usize = 2;
/// How many pairs at a vertex may be ruled out in a round by a search that stops at their price.
/// More plans fewer paths in full, but such a search may be repeated in each round.
pub(crate) const MOST_DETOURS: usize = 6;

// Pricing by path

/// As `PAIRS_BY_LINE`. It is higher, since each round searches the whole floor.
pub(crate) const PAIRS_BY_PATH: usize = 4;
/// A path over this many times the mean is added only if it is on the shortlists of both its ends.
/// More may save rounds, and plans more long paths, which are costly.
pub(crate) const LONG_PATH_RATIO: f64 = 8.0;
/// The search is given up past this many comparisons of fronts for each point. More lets it finish
/// where triangles are crowded, which takes quadratic time.
pub(crate) const COMPARISONS_PER_POINT: usize = 8192;
/// Triangles with up to this many fronts do not count against that limit. More also gives up later,
/// and allows more work.
pub(crate) const FREE_COMPARISONS: usize = 32;

// The budget of work

/// Fewer points than this get the budget of this many, as `PairingOptions::budget` documents. More
/// proves more small pairings optimal, and allows them more time.
pub(crate) const FEWEST_POINTS: usize = 256;
/// A path costs one unit of work, and one more for each time that it is this many mean spacings of
/// the points long. More affords more long paths, which take longer to find.
pub(crate) const SPACINGS_PER_UNIT: f64 = 16.0;

// Threads

/// Smaller batches of R-tree searches stay on one thread. More wakes the other threads less often,
/// and leaves them idle for more of the work.
pub(crate) const LEAST_PARALLEL_SEARCHES: usize = 32;
/// The same for batches of paths.
pub(crate) const LEAST_PARALLEL_PATHS: usize = 8;
