#![doc = include_str!("../README.md")]

pub use mlc_map::{Point, Pose, Raster, Region};
pub use mlc_path::{Tool, ToolShape};
pub use mlc_tour::{Chain, Course};
pub use mlc_transit::Navigator;

/// The most ends of ranks and entries of loops, since a path is planned between every two.
pub const MAX_ENDS: usize = 4_000;
/// A loop may be entered at up to this many evenly spaced stops. More give shorter transitions and a larger GTSP.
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
struct Traversal {
    chain: usize,
    /// Where it begins and ends, as places in the list of ends.
    entry: usize,
    exit: usize,
}

/// A short closed tour that sweeps each chain from end to end.
///
/// # Errors
///
/// [`OarpError::Chain`] if a chain is empty or has unknown stops, [`OarpError::TooLarge`] past [`MAX_ENDS`],
/// and [`OarpError::Disconnected`] if no path joins some two chains.
pub fn tour(course: &Course, chains: &[Chain], seed: u64) -> Result<Toured, OarpError> {
    let (mut ends, mut traversals, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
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
        for entry in first..ends.len() {
            let exit = if chain.is_loop { entry } else { first + ((entry - first) ^ 1) };
            traversals.push(Traversal { chain: number, entry, exit });
        }
        sizes.push(ends.len() - first);
    }
    if ends.len() > MAX_ENDS {
        return Err(OarpError::TooLarge(ends.len()));
    }
    let points: Vec<_> = ends.iter().map(|&stop| course.stops()[stop].at).collect();
    let distances = course.navigator().distance_matrix(&points);
    // The sizes are valid, so only an infinite distance is refused.
    let order =
        mlc_gtsp::solve(&sizes, |a, b| distances[traversals[a].exit][traversals[b].entry], seed)
            .map_err(|_| OarpError::Disconnected)?;

    let mut stops = Vec::new();
    for way in order.into_iter().map(|way| &traversals[way]) {
        let chain = &chains[way.chain];
        let entry = ends[way.entry];
        if chain.is_loop {
            stops.extend((entry..chain.stops.end).chain(chain.stops.start..=entry));
        } else {
            chain.append_to(&mut stops, usize::from(way.entry > way.exit));
        }
    }
    Ok(Toured { stops, evaluations: ends.len() * ends.len().saturating_sub(1) / 2 })
}
