//! Checks the input, and chooses the method.

use mlc_map::Point;
use mlc_transit::Navigator;

use crate::options::PairingOptions;
use crate::pairing::{Pairing, PairingError, PathLength};
use crate::{eager, lazy, published};

/// Pairs up `points` so that the sum of `path_length` over the pairs is least.
///
/// `path_length(a, b)` is the length in metres of the path between `points[a]` and `points[b]`. It must
/// be no less than the straight line, up to rounding, and is infinite where there is no path. It is
/// called at most once for a pair, with `a < b`, and from several threads. Points may coincide.
///
/// # Errors
///
/// If the number of points is odd, a point or the threshold is out of range, every pairing has a pair with
/// no path, or the eager table does not fit in memory. [`PairingError`] tells which.
pub fn pair_up(
    points: &[Point],
    path_length: &(impl Fn(usize, usize) -> f64 + Sync),
    options: &PairingOptions,
) -> Result<Pairing, PairingError> {
    pair_up_by(points, path_length, None, options)
}

/// Pairs up `points` by the shortest paths of `navigator`.
///
/// It gives the length that [`pair_up`] does, but plans few paths even among rooms and corridors.
///
/// # Errors
///
/// As for [`pair_up`].
pub fn pair_up_within(
    points: &[Point],
    navigator: &Navigator,
    options: &PairingOptions,
) -> Result<Pairing, PairingError> {
    let path_length = |a: usize, b: usize| navigator.distance(points[a], points[b]);
    pair_up_by(points, &path_length, Some(navigator), options)
}

fn pair_up_by(
    points: &[Point],
    path_length: PathLength,
    navigator: Option<&Navigator>,
    options: &PairingOptions,
) -> Result<Pairing, PairingError> {
    if points.len() % 2 == 1 {
        return Err(PairingError::OddCount(points.len()));
    }
    if let Some(bad) = points.iter().position(|point| !point.is_in_range()) {
        return Err(PairingError::BadPoint(bad));
    }
    if let Some(threshold) = options.difference_threshold
        && (threshold < 0.0 || threshold.is_nan())
    {
        return Err(PairingError::BadThreshold(threshold));
    }
    if options.eager {
        eager::pair_up(points, path_length)
    } else if options.as_published {
        published::pair_up(points, path_length, options.difference_threshold)
    } else {
        lazy::pair_up(points, path_length, navigator, options)
    }
}
