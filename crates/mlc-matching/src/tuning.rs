//! The tuned values of this crate, by step, and what each trades.

// Matching in blocks

/// Runs of this many consecutive vertices are matched on their own first. More leaves less to later
/// passes, but a block must fit in the cache to gain anything.
pub(crate) const FIRST_BLOCK_SIZE: usize = 2048;
/// Each pass makes the blocks this many times larger. More makes fewer passes, which outgrow the
/// cache sooner.
pub(crate) const BLOCK_GROWTH: usize = 8;
/// This many of a block's trees are left to the next pass, since the last few grow far outside it.
/// More keeps the work within the block, and leaves more for later.
pub(crate) const TREES_LEFT_PER_BLOCK: usize = 8;

// Complete graphs

/// How many edges each vertex brings into the search at a time. More takes fewer rounds, and makes
/// each slower.
pub(crate) const CANDIDATES: usize = 8;
