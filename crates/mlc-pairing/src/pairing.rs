use mlc_map::Point;
use mlc_matching::{MAX_WEIGHT, MatchingError};
use mlc_transit::Navigator;

use crate::{eager, lazy, published, units};

/// How to look for the pairing. Only a budget can change its length.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PairingOptions {
    /// Plan the path of every pair first, in quadratic time and memory.
    pub eager: bool,
    /// When a path is longer than its straight line by more than this many metres, plan the other
    /// candidate paths at its two ends at once.
    pub difference_threshold: Option<f64>,
    /// Stop improving and proving after this much work for each point. A short path counts as one,
    /// a long one as more, and a round of pricing as one for each point.
    /// Small inputs are allowed the work of 256 points.
    pub budget: Option<usize>,
    /// Run the loop of the paper's Section V as written, which solves the whole matching again in every round.
    /// It is slower and has no budget, and its difference threshold plans every path at both ends.
    /// `eager` takes precedence.
    pub as_published: bool,
}

/// Pairs of points with the least total path length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pairing {
    /// The partner of each point.
    pub mates: Vec<usize>,
    /// The total length of the paths between partners, in metres.
    pub length: f64,
    /// How many path lengths were asked for.
    pub evaluations: usize,
    /// Whether no pairing is shorter. This fails to be proved only when the budget runs out.
    pub is_optimal: bool,
}

/// Why points could not be paired.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PairingError {
    /// There is an odd number of points.
    #[error("{0} points cannot be paired; give an even number")]
    OddCount(usize),
    /// The point of this number is not finite, or is beyond [`mlc_map::MAX_COORDINATE`].
    #[error("point {0} is not finite or is too far from the origin")]
    BadPoint(usize),
    /// The difference threshold is negative or NaN.
    #[error("the difference threshold is {0}; give a length of zero or more")]
    BadThreshold(f64),
    /// Every pairing has a pair with no path, such as this one.
    #[error("no path joins points {0} and {1}, and no pairing avoids such a pair")]
    NoPath(usize, usize),
    /// The eager table of lengths for this many points does not fit in memory.
    #[error("{0} points are too many to plan every path; pair them lazily")]
    TooManyForEager(usize),
    /// The matching failed.
    #[error(transparent)]
    Matching(#[from] MatchingError),
}

/// Pairs up `points` so that the sum of `path_length` over the pairs is least.
///
/// `path_length(a, b)` is the length in metres of the path between `points[a]` and `points[b]`. It must
/// be no less than the straight line, up to rounding, and is infinite where there is no path. It is
/// called at most once for a pair, with `a < b`, and from several threads. Points may coincide.
pub fn pair_up(
    points: &[Point],
    path_length: &(impl Fn(usize, usize) -> f64 + Sync),
    options: &PairingOptions,
) -> Result<Pairing, PairingError> {
    validate(points, options)?;
    if options.eager {
        eager::pair_up(points, path_length)
    } else if options.as_published {
        published::pair_up(points, path_length, options.difference_threshold)
    } else {
        lazy::pair_up(points, path_length, None, options)
    }
}

/// Pairs up `points` by the shortest paths of `navigator`.
///
/// It gives the length that [`pair_up`] does, but plans few paths even among rooms and corridors.
pub fn pair_up_within(
    points: &[Point],
    navigator: &Navigator,
    options: &PairingOptions,
) -> Result<Pairing, PairingError> {
    validate(points, options)?;
    let path_length = |a: usize, b: usize| navigator.distance(points[a], points[b]);
    if options.eager {
        eager::pair_up(points, &path_length)
    } else if options.as_published {
        published::pair_up(points, &path_length, options.difference_threshold)
    } else {
        lazy::pair_up(points, &path_length, Some(navigator), options)
    }
}

fn validate(points: &[Point], options: &PairingOptions) -> Result<(), PairingError> {
    if points.len() % 2 == 1 {
        return Err(PairingError::OddCount(points.len()));
    }
    if let Some(bad) = points.iter().position(|point| !point.is_in_range()) {
        return Err(PairingError::BadPoint(bad));
    }
    if let Some(bad) = options.difference_threshold.filter(|&t| t < 0.0 || t.is_nan()) {
        return Err(PairingError::BadThreshold(bad));
    }
    Ok(())
}

/// The length of the path between two points, the lower number first.
pub(crate) type PathLength<'a> = &'a (dyn Fn(usize, usize) -> f64 + Sync);

impl Pairing {
    /// The pairing made of `pairs`, each given as two points and the length between them.
    pub(crate) fn new(
        points: usize,
        pairs: impl Iterator<Item = (usize, usize, f64)>,
        evaluations: usize,
    ) -> Result<Self, PairingError> {
        let mut pairing =
            Self { mates: vec![0; points], length: 0.0, evaluations, is_optimal: true };
        for (a, b, length) in pairs {
            if units::weight(length) == MAX_WEIGHT {
                return Err(PairingError::NoPath(a, b));
            }
            (pairing.mates[a], pairing.mates[b]) = (b, a);
            pairing.length += length;
        }
        Ok(pairing)
    }
}
