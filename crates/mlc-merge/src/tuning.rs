//! The tuned values of this crate, by step, and what each trades.

// Finding neighbours off a grid

/// Above this many stops, those on straight stretches are thinned before they are triangulated.
/// More keeps every site on larger floors, where the triangulation takes more memory than any other
/// step of planning.
pub(crate) const MANY_STOPS: usize = 30_000;
/// Of the stops on a straight stretch, one in this many is then kept. More saves memory, and offers
/// fewer sites.
pub(crate) const THINNING: usize = 4;

// Judging sites

/// Sites between two straight stretches are all alike, so only this many of a kind are judged, and
/// any narrower. More leaves more to fall back on, and takes longer.
pub(crate) const STRAIGHT_SITES_JUDGED: usize = 2;
/// A site counts as narrower than those before it below this share of their width. More may find a
/// slightly shorter merge, and judges near ties to find it.
pub(crate) const NARROWER: f64 = 0.95;
/// Where turns have a price, only this many sites of a border are judged, since refinement mends a
/// poor merge. More takes longer, and judging all would save a few parts in a thousand at most.
pub(crate) const MOST_PRICED_SITES: usize = 2;
/// The sites kept for two sub-tours. More leaves a good one when earlier merges spoil the best, and
/// takes memory and more judging on true paths.
pub(crate) const SITES_KEPT: usize = 6;
