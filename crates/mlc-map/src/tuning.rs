//! The tuned values of this crate, by step, and what each trades.

// Booleans

/// Above this many edges, they are cut into fragments to find their crossings. Fewer speeds up
/// middling outlines with long edges, and costs small ones the set-up.
pub(crate) const MANY_EDGES: usize = 1000;

// Erosion and dilation

/// The largest radius, in mean edge lengths, that is offset at once. More takes fewer steps, in
/// each of which the curves cross themselves more often.
pub(crate) const EDGES_IN_ONE_STEP: f64 = 8.0;
/// The side of the squares within which specks are united first, in radii. More leaves fewer
/// crossings to the last union, and fewer squares to share among threads.
pub(crate) const SPECK_CLOUD: f64 = 2.0;
/// The least radians between the vertices of an arc, whatever tolerance is asked for. More gives
/// fewer vertices and coarser arcs. `Region::eroded` documents the error that this value allows.
pub(crate) const LEAST_ARC_STEP: f64 = 0.02;

// Simplifying a path

/// A path is taken in pieces of this many segments, whose ends stay. More drops a few more points,
/// but splitting a piece takes quadratic time at worst.
pub(crate) const SIMPLIFIED_PIECE: usize = 512;
