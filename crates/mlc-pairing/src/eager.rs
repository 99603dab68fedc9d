//! The non-lazy matching, on a table of the lengths of all paths.

use mlc_map::Point;
use rayon::prelude::*;

use crate::pairing::{Pairing, PairingError, PathLength};
use crate::units::path_weight;

/// Plans every path, then matches.
pub(crate) fn pair_up(points: &[Point], path_length: PathLength) -> Result<Pairing, PairingError> {
    let count = points.len();
    let pairs = count.saturating_mul(count.saturating_sub(1)) / 2;
    let mut table = Vec::new();
    table.try_reserve_exact(pairs).map_err(|_| PairingError::TooManyForEager(count))?;
    table.resize(pairs, (0.0, 0));
    let mut rest = table.as_mut_slice();
    let mut rows: Vec<_> = (0..count).filter_map(|b| rest.split_off_mut(..b)).collect();
    rows.par_iter_mut().enumerate().for_each(|(b, row)| {
        for (a, entry) in row.iter_mut().enumerate() {
            let length = path_length(a, b);
            *entry = (length, path_weight(length, points[a].distance(points[b])));
        }
    });
    let mates = mlc_matching::match_complete(count, |a, b| rows[b][a].1)?.mates;
    let matched = mates.into_iter().enumerate().filter(|(a, b)| a < b);
    Pairing::new(count, matched.map(|(a, b)| (a, b, rows[b][a].0)), pairs)
}
