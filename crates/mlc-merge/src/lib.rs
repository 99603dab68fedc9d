//! Merges sub-tours into one coverage tour.
