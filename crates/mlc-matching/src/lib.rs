//! Exact minimum-weight perfect matching, eager and lazy.
