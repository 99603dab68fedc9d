//! Minimum rank partition of a grid, by minimum cut.
