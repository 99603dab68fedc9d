//! Pictures of coverage plans.
