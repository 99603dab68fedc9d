//! The directions that walls mostly run in, as the peaks of a histogram weighted by length. A grid
//! is the same after a quarter turn, so angles are taken modulo 90°.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use mlc_map::Region;

use crate::{tuning, wall_lines};

/// One bin for each degree.
const BINS: usize = 90;

/// The signed difference between two grid angles, within an eighth of a turn.
pub(crate) fn difference(a: f64, b: f64) -> f64 {
    (a - b + FRAC_PI_4).rem_euclid(FRAC_PI_2) - FRAC_PI_4
}

/// Up to `most` angles of the edges of `regions`, the weightiest first.
pub(crate) fn dominant(regions: &[Region], tool_width: f64, most: usize) -> Vec<f64> {
    let lines = regions.iter().flat_map(|region| wall_lines::of(region, tool_width));
    let edges: Vec<(f64, f64)> =
        lines.map(|line| (line.span.angle().rem_euclid(FRAC_PI_2), line.span.length())).collect();
    let bin_width = FRAC_PI_2 / BINS as f64;
    let mut weights = [0.0; BINS];
    for &(angle, length) in &edges {
        let bin = (angle / bin_width).round() as usize + BINS;
        for (bin, share) in [(bin - 1, 0.5), (bin, 1.0), (bin + 1, 0.5)] {
            weights[bin % BINS] += share * length;
        }
    }
    let highest = weights.iter().copied().fold(0.0, f64::max);
    let mut peaks = Vec::new();
    while peaks.len() < most
        && let Some(bin) = (0..BINS).max_by(|&a, &b| weights[a].total_cmp(&weights[b]))
        && weights[bin] > tuning::LEAST_PEAK * highest
    {
        for near in bin + BINS - tuning::PEAK_WIDTH..=bin + BINS + tuning::PEAK_WIDTH {
            weights[near % BINS] = 0.0;
        }
        peaks.push(median_near(&edges, bin as f64 * bin_width, 1.5 * bin_width));
    }
    peaks
}

/// A median is exact when most walls agree exactly. Long edges count for more, as their angles are surer.
fn median_near(edges: &[(f64, f64)], angle: f64, within: f64) -> f64 {
    let offsets = edges.iter().map(|&(other, length)| (difference(other, angle), length * length));
    let mut near: Vec<(f64, f64)> = offsets.filter(|(offset, _)| offset.abs() <= within).collect();
    near.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut rest = near.iter().map(|edge| edge.1).sum::<f64>() / 2.0;
    for (offset, weight) in near {
        rest -= weight;
        if rest <= 0.0 {
            return angle + offset;
        }
    }
    angle
}
