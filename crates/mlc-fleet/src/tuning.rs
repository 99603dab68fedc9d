//! The tuned values. Each trades time for the evenness of the shares.

/// A tour gets about this many places at which to be cut, at most. On a longer tour they are farther apart.
pub(crate) const MOST_PLACES: f64 = 40_000.0;
/// The places that are tried for the first cut of a closed tour.
pub(crate) const FIRST_CUTS: usize = 200;
/// Each trial takes longer with more robots, so beyond this many there are fewer trials.
pub(crate) const FEW_ROBOTS: usize = 8;
/// However many robots there are, this many places are tried.
pub(crate) const FEWEST_FIRST_CUTS: usize = 4;
/// Steps of the binary search for the earliest finishing time. Each halves the uncertainty.
pub(crate) const BISECTIONS: usize = 24;
