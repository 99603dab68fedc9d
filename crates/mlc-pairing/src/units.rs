//! Lengths as the whole numbers that the matching needs.

use mlc_matching::MAX_WEIGHT;

const UNITS_PER_METRE: f64 = 1e5;

/// Rounds to nearest, so that lengths that tie on a lattice still tie. Being monotone, it keeps
/// bounds as bounds. An infinite length gets a weight that any real matching undercuts.
#[inline]
pub(crate) fn weight(metres: f64) -> u64 {
    if metres.is_nan() {
        MAX_WEIGHT
    } else {
        ((metres * UNITS_PER_METRE + 0.5) as u64).min(MAX_WEIGHT)
    }
}

pub(crate) fn metres(weight: u64) -> f64 {
    weight as f64 / UNITS_PER_METRE
}

/// The weight of a path, which rounding errors must not bring below that of its straight line.
pub(crate) fn path_weight(path: f64, line: f64) -> u64 {
    weight(path).max(weight(line))
}

#[inline]
pub(crate) fn squared_distance(a: mlc_map::Point, b: mlc_map::Point) -> f64 {
    (a - b).dot(a - b)
}
