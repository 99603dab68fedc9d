//! The tuned values of this crate, by step, and what each trades.

// Chains of moves

/// Moves join a point only to this many of its nearest. On a grid, those are the cells around it.
/// More finds more moves, and slows every step.
pub(crate) const NEIGHBOURS: usize = 8;
/// How many moves are tried at each depth of a chain. Deeper down, only the best one is. More finds
/// more gains, and multiplies the time that a chain takes to fail.
pub(crate) const BREADTH: [usize; 3] = [5, 3, 2];
/// The most moves in one chain. Longer chains find more, and take longer to fail.
pub(crate) const DEPTH: usize = 25;

// Kicks, which are random double-bridge moves

/// The kicks for each point. More give a shorter tour, in proportionally more time.
pub(crate) const KICKS_PER_POINT: usize = 10;
/// The fewest kicks. It trades in the same way on small tours, where kicks are cheap.
pub(crate) const LEAST_KICKS: usize = 300;
/// The most kicks × points. It trades in the same way on large tours, where each kick is slow.
pub(crate) const MOST_WORK: usize = 100_000_000;
/// The steps of the random walk from one cut of a kick to the next. More shakes a wider part of the
/// tour, which takes longer to repair.
pub(crate) const KICK_WALK: usize = 6;
/// A kick starts at the worst edge of up to this many drawn at random. More favours bad edges, and
/// neglects the rest.
pub(crate) const MOST_DRAWS: usize = 12;
