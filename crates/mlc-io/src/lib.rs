//! Reads maps and reads and writes coverage plans.
