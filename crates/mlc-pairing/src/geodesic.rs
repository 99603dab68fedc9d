//! Neighbours and pricing by path length, for places where straight lines mostly run through walls.
//!
//! A wavefront spreads from all points at once over the triangles of the floor. A *front* is the part of it
//! that comes from one point. Two points are near by path if their fronts meet in a triangle.

use mlc_matching::Duals;
use mlc_transit::{Front, Wavefronts};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::pairing::Pair;
use crate::shortlists::Shortlists;
use crate::tuning;
use crate::units::{metres, weight};

/// Longer than any path, in metres, yet small enough to add lengths to without losing precision.
const UNLIMITED_RADIUS: f64 = 1e6;

/// Spreads the fronts to `radii`, and calls `compare` with each front and those of earlier sources in its triangle.
/// Tells whether it finished, which it does not if they are too many.
fn compare_fronts(
    wavefront: &Wavefronts,
    radii: &[f64],
    mut compare: impl FnMut(&Front, &[Front]),
) -> bool {
    let most = tuning::COMPARISONS_PER_POINT.saturating_mul(radii.len());
    let mut comparisons = 0_usize;
    let ran = wavefront.run(radii, |fronts| {
        let more = fronts.len() * fronts.len().saturating_sub(tuning::FREE_COMPARISONS) / 2;
        comparisons = comparisons.saturating_add(more);
        if comparisons <= most {
            let mut earlier = 0;
            for own in fronts.chunk_by(|a, b| a.source() == b.source()) {
                for front in own {
                    compare(front, &fronts[..earlier]);
                }
                earlier += own.len();
            }
        }
    });
    ran && comparisons <= most
}

/// Pairs that are near by path, and a perfect matching of such pairs.
pub(crate) fn neighbours(
    wavefront: &Wavefronts,
    vertices: usize,
) -> Option<(Vec<Pair>, Vec<Pair>)> {
    let mut nearest = Shortlists::<{ tuning::NEIGHBOURS }>::new(vertices);
    // Each front is also linked to the nearest earlier one in its triangle. These links join room to room,
    // even where all of a point's nearest neighbours are in its own room.
    let mut links = FxHashMap::default();
    let radii = vec![UNLIMITED_RADIUS; vertices];
    let has_finished = compare_fronts(wavefront, &radii, |front, others| {
        let mut link = None;
        for other in others {
            let length = front.least_length(other);
            nearest.offer(front.source(), other.source(), length);
            if link.is_none_or(|(least, _)| length < least) {
                link = Some((length, other.source()));
            }
        }
        if let Some((length, b)) = link {
            let shortest = links.entry((front.source() as u32, b as u32)).or_insert(u64::MAX);
            *shortest = weight(length).min(*shortest);
        }
    });
    if !has_finished {
        return None;
    }
    let mut links: Vec<_> = links.into_iter().map(|((a, b), length)| (a, b, length)).collect();
    links.sort_unstable_by_key(|&(a, b, length)| (length, a, b));
    let mut pairs: Vec<Pair> = links.iter().map(|&(a, b, _)| (a as usize, b as usize)).collect();
    let matching = match_along(&pairs, vertices);
    pairs.extend(nearest.pairs());
    Some((pairs, matching))
}

/// A perfect matching of near points. As in Kruskal's algorithm, `links` join clusters, shortest first.
/// When two clusters of odd size join, the vertices that they have left over are matched.
fn match_along(links: &[Pair], vertices: usize) -> Vec<Pair> {
    let mut clusters = UnionFind::new(vertices);
    // By its root, the one vertex that a cluster of odd size has left over.
    let mut unmatched: Vec<Option<usize>> = (0..vertices).map(Some).collect();
    let mut matching = Vec::new();
    for &(a, b) in links {
        let roots = [a, b].map(|vertex| clusters.find_mut(vertex));
        if clusters.union(a, b) {
            let [one, other] = roots.map(|root| unmatched[root].take());
            matching.extend(one.zip(other));
            unmatched[clusters.find_mut(a)] = one.xor(other);
        }
    }
    let cut_off: Vec<usize> = unmatched.into_iter().flatten().collect();
    matching.extend(cut_off.chunks_exact(2).map(|pair| (pair[0], pair[1])));
    matching
}

/// Unseen pairs whose path may be below their price, each with a guess at its length. If there are
/// none, no path is below its price by more than the half unit that lengths are rounded by.
///
/// It is enough to price the pairs whose fronts meet. To see why, let each vertex's front spread to a radius
/// that is the sum of its duals, and call the radius less the distance travelled its *remainder* at a point.
/// A pair is underpriced if, along its path, the remainders of its two ends add up to more than twice the duals
/// of the blossoms that hold both. Walk along that path, and list the vertices that have the largest remainder
/// in turn. Consecutive ones meet, and their remainders are no less than those of the ends. So each consecutive
/// pair is either underpriced too, or lies within a smaller blossom. They cannot all lie within one, since the
/// two ends then would as well.
pub(crate) fn underpriced(
    wavefront: &Wavefronts,
    duals: &Duals,
    vertices: usize,
) -> Option<Vec<(Pair, f64)>> {
    let radii: Vec<f64> = (0..vertices).map(|v| metres(duals.ceiling(v)) / 2.0).collect();
    let mut worst = Shortlists::<{ tuning::PAIRS_BY_PATH }>::new(vertices);
    let has_finished = compare_fronts(wavefront, &radii, |front, others| {
        for other in others {
            let (a, b, length) = (front.source(), other.source(), front.least_length(other));
            if length < radii[a] + radii[b] {
                let price = duals.price(a, b);
                if weight(length) < price && !duals.has_seen(a, b) {
                    worst.offer(a, b, length - metres(price));
                }
            }
        }
    });
    if !has_finished {
        return None;
    }
    // A vertex whose dual is far too high underprices thousands of long paths, and adding a few corrects it.
    let with_length = |(a, b): Pair| Some(((a, b), worst.score(a, b)? + metres(duals.price(a, b))));
    let (mut pairs, one_sided): (Vec<_>, Vec<_>) =
        worst.pairs().filter_map(with_length).partition(|&((a, b), _)| worst.score(b, a).is_some());
    pairs.retain(|&((a, b), _)| a < b);
    let mean = pairs.iter().map(|&(_, length)| length).sum::<f64>() / pairs.len() as f64;
    let longest = tuning::LONG_PATH_RATIO * mean;
    // The worst pair of all is on both its lists, so some are left if any were found.
    pairs.extend(one_sided.into_iter().filter(|&(_, length)| length <= longest));
    Some(pairs)
}
