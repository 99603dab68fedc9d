//! The tuned values of this crate, by step, and what each trades.

// Indexing the walls

/// The most consecutive edges that share a leaf of the tree. More makes the tree quicker to build,
/// and a query tests more edges.
pub(crate) const EDGES_PER_RUN: usize = 12;
/// The greatest thickness of a leaf's box, as a multiple of the region's area over its perimeter,
/// which is about half the width of a typical passage. More gives fewer leaves, whose boxes overlap
/// more of the other walls.
pub(crate) const THICKEST_LEAF: f64 = 8.0;
/// The grid of boxes starts with this many cells for each box. More cells each hold fewer boxes,
/// and take memory.
pub(crate) const CELLS_PER_BOX: f64 = 2.0;
/// Where boxes are long, the cells are enlarged until a box is in no more than this many on
/// average. More keeps the cells small, and takes memory.
pub(crate) const MOST_CELLS_PER_BOX: usize = 8;
/// A query of up to this many cells goes to the grid, and a larger one to the tree. More spares
/// more queries the tree, but the grid reads every cell in the query's box.
pub(crate) const FEW_CELLS: usize = 20;

// Filling notches

/// The most edges in one parallel task. Longer stretches clip a little more, and share out less
/// evenly.
pub(crate) const LONGEST_STRETCH: usize = 256;
/// The cells in the grid of points, for each point. More leaves fewer points in a cell along the
/// walls, where they crowd, and takes memory.
pub(crate) const CELLS_PER_POINT: f64 = 3.0;
/// A triangle wider than this many cells is taken to hold a point, without a search. More fills
/// larger notches, and searching those is slow.
pub(crate) const WIDEST_EAR: f64 = 16.0;

// Building the mesh

/// The mean number of triangles in a cell. More saves memory, and lengthens the walk from a cell's
/// first triangle to a point.
pub(crate) const TRIANGLES_PER_CELL: f64 = 3.0;
/// The fewest triangles that are handed to another thread. More spends less on handing over, and
/// shares out less evenly.
pub(crate) const TRIANGLES_PER_TASK: usize = 2048;

// Wavefronts

/// The search gives up after entering this many triangles for each point and each triangle side.
/// More lets it finish on maps where many fronts tie, at a cost in time and memory.
pub(crate) const MOST_ENTRIES_PER_ITEM: usize = 64;
