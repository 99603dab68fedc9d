//! The result, and the errors.

use mlc_matching::{MAX_WEIGHT, MatchingError};

use crate::units;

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

/// The numbers of two points.
pub(crate) type Pair = (usize, usize);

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
