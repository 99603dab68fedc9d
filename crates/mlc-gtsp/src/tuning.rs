//! The tuned values of this crate, by step, and what each trades.

// Trials

/// Searches from a fresh random tour, of which the best is kept. More may find a cheaper tour, in
/// proportionally more time.
pub(crate) const COLD_TRIALS: usize = 5;
/// The length of the first annealing of a trial, for each set. More gives a cheaper tour, in
/// proportionally more time.
pub(crate) const ITERATIONS_PER_SET: usize = 60;
/// How often each trial reheats its best tour and anneals it again. More escapes more local optima,
/// and takes longer.
pub(crate) const WARM_RESTARTS: usize = 3;
/// A warm restart begins from a good tour, so it is this many times shorter than the first
/// annealing. More saves time, and cools more abruptly.
pub(crate) const RESTART_SHORTENING: usize = 4;

// Temperatures, in units of the mean cost of an arc of the tour

/// At the start of a trial. Hotter explores more widely, and spends more iterations on poor tours.
pub(crate) const START_TEMPERATURE: f64 = 1.0;
/// At a warm restart. Hotter escapes deeper optima, and keeps less of the tour's outline.
pub(crate) const RESTART_TEMPERATURE: f64 = 0.25;
/// At the end, when hardly any worse tour is accepted. Hotter explores for longer, and settles
/// less.
pub(crate) const FINAL_TEMPERATURE: f64 = 0.03;

// Removing and inserting sets

/// An iteration removes up to this percentage of the sets. More makes larger changes, which take
/// longer and keep less of the tour.
pub(crate) const REMOVAL_PERCENT: usize = 30;
/// Up to this many may be removed even where that percentage is fewer. It trades in the same way,
/// on small problems.
pub(crate) const SMALL_PROBLEM_REMOVALS: usize = 10;
/// No more than this many are removed. It trades in the same way, on large problems.
pub(crate) const MOST_REMOVALS: usize = 100;
/// The levels of random noise on insertion costs. More noise keeps removed sets from going back
/// where they were, and puts more of them in poor places.
pub(crate) const NOISES: [f64; 3] = [0.0, 0.25, 0.75];
/// A vertex is tried for insertion after this many near vertices of the tour, and before as many.
/// More finds the best place more often, in proportionally more time.
pub(crate) const INSERTION_POSITIONS: usize = 3;
/// The length of a vertex's lists of near vertices. More has to search the whole tour less often,
/// and takes memory.
pub(crate) const NEAR_VERTICES: usize = 128;

// Choosing operators

/// The share of an operator's weight that one trial decides. More adapts sooner, and is swayed more
/// by luck.
pub(crate) const LEARNING_RATE: f64 = 0.5;
/// No operator's weight falls below this share of the best one's. More keeps the search varied, and
/// spends more iterations on poor operators.
pub(crate) const LEAST_WEIGHT: f64 = 0.1;
