//! Stops that a coverage tour visits, and the cost of driving between them.
