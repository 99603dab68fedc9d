//! Pairs up points at the least total path length, planning few paths.
