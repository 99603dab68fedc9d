//! The tuned values of this crate, and what each of them trades.

// Levels

/// The coarsest level has about this many clusters for each robot. More allows a more even first division,
/// which takes longer to anneal.
pub(crate) const FEWEST_CLUSTERS: usize = 24;
/// The finest level has up to this many clusters in all. More gives finer borders, and takes longer. Routes
/// vary by more than finer clusters could even out.
pub(crate) const MOST_CLUSTERS: usize = 16_000;
/// Or if that is more, it has this many for each robot.
pub(crate) const MOST_CLUSTERS_EACH: usize = 500;
/// Coarsening ends when a level keeps more than this share of the clusters. More gets to coarser levels,
/// through more that differ little.
pub(crate) const STALLED: f64 = 0.9;

// First divisions, of which the best goes on to the finer levels

/// There are enough divisions for about this many territories, as the luck of many robots evens out. More gives
/// more to choose from, and takes longer.
pub(crate) const TERRITORIES_IN_ALL: usize = 64;
/// The fewest divisions, however many robots there are.
pub(crate) const FEWEST_DIVISIONS: usize = 2;
/// The most, however few.
pub(crate) const MOST_DIVISIONS: usize = 6;

// The energy

/// The mean travel to a territory's work counts this much. More draws a territory towards its robot and rounds
/// it, at the cost of dearer borders.
pub(crate) const PULL: f64 = 0.6;
/// The weight of differences in load, for each cluster that a robot has, since finer levels can even out more.
/// More gives more even loads, and dearer borders.
pub(crate) const STIFFNESS_PER_CLUSTER: f64 = 0.15;
/// The limit of that weight. Here a load that is 1% off counts as much as 1% more work.
pub(crate) const GREATEST_STIFFNESS: f64 = 100.0;

// Annealing. A higher temperature lets borders wander farther, and needs more sweeps, which take time.

/// One run of annealing.
pub(crate) struct Cooling {
    /// The first temperature, in mean costs of a link.
    pub(crate) temperature: f64,
    pub(crate) sweeps: usize,
}

/// On the coarsest level, where whole territories may wander.
pub(crate) const COARSE_COOLING: Cooling = Cooling { temperature: 1.5, sweeps: 60 };
/// On each finer level.
pub(crate) const FINE_COOLING: Cooling = Cooling { temperature: 0.4, sweeps: 20 };
/// When territories are evened out again, which should change few places.
pub(crate) const EVENING_OUT: Cooling = Cooling { temperature: LAST_TEMPERATURE, sweeps: 30 };
/// In mean costs of a link. More accepts moves that lengthen a border to the very end, and leaves borders
/// ragged.
pub(crate) const LAST_TEMPERATURE: f64 = 0.02;
/// With more clusters than this for each robot, a move that does not pay by itself is dropped without a search
/// for what would go with it. More lets rooms change owners on finer levels, but that search is most of the
/// work.
pub(crate) const FINE_CLUSTERS: usize = 60;
/// That search gives up after this many clusters, and the move is not made. More lets larger rooms move, and
/// takes longer.
pub(crate) const MOST_SEARCHED: usize = 100;
