//! Minimum rank partition of a grid, by linear programming on HiGHS.
