//! Exact shortest obstacle-free paths in the plane.
