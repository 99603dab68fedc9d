//! The tuned values of this crate, by step, and what each trades.

// Stops and connections

/// The length, in tool widths, of a move whose only purpose is to turn a square tool to a heading.
/// More shows the heading more clearly, but adds length and is more often blocked by a wall.
pub(crate) const HEADING_MOVE: f64 = 0.004;
/// Bends less than this many tool widths apart are priced as one turn. More counts on polishing to
/// join more of them, and prices a way too low where it cannot.
pub(crate) const ONE_TURN: f64 = 0.5;

// The route

/// The fewest steps that are handed to another thread. More spends less on handing over, and shares
/// out less evenly.
pub(crate) const STEPS_PER_TASK: usize = 512;
