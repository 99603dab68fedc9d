//! The touring step of OARP (Ramesh et al., 2022), which TMC shares: a generalised travelling
//! salesman problem over the complete transition graph.
//!
//! Each chain is swept whole. A rank is a set of two directions, and a loop a set of a few entries.
//!
//! ```
//! use mlc_map::{Point, Pose, Raster, Region};
//! use mlc_path::{Tool, ToolShape};
//! use mlc_tour::{Chain, Course};
//! use mlc_transit::Navigator;
//!
//! let navigator = Navigator::new(&Region::from_raster(&Raster::from_ascii("...\n..."), 1.0, Pose::default())?)?;
//! let mut course = Course::new(&navigator, Tool::new(1.0, ToolShape::Square));
//! let ranks = [0.5, 1.5].map(|y| Chain {
//!     stops: course.add_points([0.5, 1.5, 2.5].map(|x| Point::new(x, y))),
//!     is_loop: false,
//! });
//! let toured = mlc_oarp::tour(&course, &ranks, 0)?;
//! assert_eq!(course.route(&toured.stops, true).unwrap().length(), 6.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use mlc_tour::{Chain, Course};

/// The most ends of ranks and entries of loops, since a path is planned between every two.
pub const MAX_ENDS: usize = 4_000;
const LOOP_ENTRIES: usize = 6;

/// One closed tour of all chains.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Toured {
    /// The stops in order. The stop at which a loop is entered comes again at the loop's end.
    pub stops: Vec<usize>,
    /// The number of obstacle-free paths planned.
    pub evaluations: usize,
}

/// Why chains cannot be toured.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OarpError {
    /// There are this many ends, and more than [`MAX_ENDS`].
    #[error(
        "{0} ends of ranks are too many for a complete transition graph, whose limit is \
         {MAX_ENDS}; use the planner `mlc`, or split the map"
    )]
    TooLarge(usize),
    /// The chain of this number is empty, or runs past the course's stops.
    #[error("chain {0} is empty or has unknown stops; give stops of the course")]
    Chain(usize),
    /// No path joins some two chains.
    #[error("some ranks cannot be reached from others; tour each connected region by itself")]
    Disconnected,
}

/// One way to sweep a chain.
struct Way {
    chain: usize,
    /// Where it begins and ends, as places in the list of ends.
    entry: usize,
    exit: usize,
}

/// A short closed tour that sweeps each chain from end to end.
pub fn tour(course: &Course, chains: &[Chain], seed: u64) -> Result<Toured, OarpError> {
    let (mut ends, mut ways, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
    for (number, chain) in chains.iter().enumerate() {
        if chain.stops.is_empty() || chain.stops.end > course.stops().len() {
            return Err(OarpError::Chain(number));
        }
        let first = ends.len();
        if chain.is_loop {
            ends.extend(chain.stops.clone().step_by(chain.stops.len().div_ceil(LOOP_ENTRIES)));
        } else {
            ends.extend(chain.ends());
        }
        let exit = |entry: usize| if chain.is_loop { entry } else { first + ((entry - first) ^ 1) };
        ways.extend((first..ends.len()).map(|entry| Way {
            chain: number,
            entry,
            exit: exit(entry),
        }));
        sizes.push(ends.len() - first);
    }
    if ends.len() > MAX_ENDS {
        return Err(OarpError::TooLarge(ends.len()));
    }
    let points: Vec<_> = ends.iter().map(|&stop| course.stops()[stop].at).collect();
    let distances = course.navigator().distance_matrix(&points);
    // The sizes are valid, so only an infinite distance is refused.
    let order = mlc_gtsp::solve(&sizes, |a, b| distances[ways[a].exit][ways[b].entry], seed)
        .map_err(|_| OarpError::Disconnected)?;

    let mut stops = Vec::new();
    for way in order.into_iter().map(|way| &ways[way]) {
        let (chain, entry) = (&chains[way.chain], ends[way.entry]);
        if chain.is_loop {
            stops.extend((entry..chain.stops.end).chain(chain.stops.start..=entry));
        } else {
            chain.append_to(&mut stops, usize::from(way.entry > way.exit));
        }
    }
    Ok(Toured { stops, evaluations: ends.len() * ends.len().saturating_sub(1) / 2 })
}
