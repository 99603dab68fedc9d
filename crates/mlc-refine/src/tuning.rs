//! The tuned values of this crate, by step, and what each trades.

// Cutting a long tour into stretches

/// The most stops in a stretch. More lets moves join stops that are farther apart in the tour, but
/// makes each move slower and gives threads fewer stretches.
pub(crate) const STRETCH: usize = 8000;
/// A longer tour is cut and searched this many times, each time at other places. More lets more
/// stops at a cut move, and sets up more often for the same effort.
pub(crate) const ROUNDS: usize = 2;
/// Up to this effort there is only one round. More saves setting up, which is most of the work of a
/// light search, and leaves the stops at the cuts where they are.
pub(crate) const LIGHT_EFFORT: f64 = 0.05;
/// The effort per turn falls with the square root of the length of the tour, but not below this
/// share. More makes very long tours cheaper, and takes longer.
pub(crate) const LEAST_SHARE: f64 = 0.25;

// Annealing

/// Moves tried while cooling, for each turn of the tour at an effort of 1. More gives a cheaper
/// tour, in proportionally more time.
pub(crate) const ANNEALING_TRIALS: f64 = 115.0;
/// The same for each of the two descents, which accept no move that costs more. They gain most for
/// their work, so below an effort of 1 they shrink only with its square root.
pub(crate) const GREEDY_TRIALS: f64 = 10.0;
/// The first temperature, as a share of the cost of a typical change. Hotter escapes more local
/// minima, but undoes more of a tour that is good already.
pub(crate) const FIRST_TEMPERATURE: f64 = 0.3;
/// The last temperature, at which a move that adds a turn is hardly ever accepted. Hotter explores
/// for longer, and leaves more for the last descent to mend.
pub(crate) const LAST_TEMPERATURE: f64 = 0.08;
/// The temperature falls in at most this many steps, and the best tour is kept after each. More
/// cools more smoothly, and each step reads the whole tour.
pub(crate) const MOST_LEVELS: f64 = 40.0;
/// The stops worth moving are listed again after one trial for every so many stops. More keeps the
/// list fresher, and each listing is a pass over all stops.
pub(crate) const STOPS_PER_REFRESH_TRIAL: u64 = 8;
/// `should_stop` is asked once in this many trials. More reads the caller's clock less often, and
/// stops later.
pub(crate) const TRIALS_PER_STOP_CHECK: u64 = 1024;

// One move

/// The most edges that one walk adds before it must close. More finds deeper exchanges, and takes
/// longer to fail.
pub(crate) const DEPTH: usize = 6;
/// Walks tried to join the cycles that a first walk left. More rescues more such moves, and takes
/// longer to give one up.
pub(crate) const JOINS: usize = 2;
/// Random nodes drawn in search of one worth moving, from which to join two cycles. More starts
/// fewer walks in the middle of a rank, and spends longer on drawing.
pub(crate) const START_DRAWS: usize = 8;

// The edges that a move may add

/// A new edge may lead only to one of this many nearest stops. More would find rare gains, and slow
/// every move.
pub(crate) const NEIGHBOURS: usize = 12;
/// Neighbours are sought within each of these many tool widths in turn, until there are enough.
/// Larger radii repeat the search less often, and read more stops each time.
pub(crate) const SEARCH_RADII: [f64; 4] = [2.1, 3.2, 8.0, 32.0];
/// Stops fewer than this many places apart on a winding stroke are not neighbours. More leaves room
/// for stops of other strokes, and rules out more shortcuts.
pub(crate) const NEAR_ON_STROKE: usize = 8;
/// A new link may be this many times the straight distance, plus a tool width. More allows detours
/// that rarely pay, and are slow to search for.
pub(crate) const LONGEST_DETOUR: f64 = 1.5;
/// A new link goes round a wall only if its ends are within this many tool widths. More allows
/// links that rarely pay, and on a large floor searching for them would take most of the time.
pub(crate) const FARTHEST_HIDDEN: f64 = 3.3;
