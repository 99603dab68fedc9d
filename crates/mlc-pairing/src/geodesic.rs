//! Neighbours and pricing by path length, for places where straight lines mostly run through walls.

use mlc_matching::Duals;
use mlc_transit::{Front, Race};

use crate::units::{metres, weight};

/// How many neighbours each point starts with, and how many pairs it brings in a round.
const NEIGHBOURS: usize = 8;
const QUOTA: usize = 4;
/// A path this many times the mean is planned only if it is among the worst at both its ends.
const LONG: f64 = 8.0;
/// Beyond any path, in metres, yet small enough to add lengths to.
const FAR: f64 = 1e6;
/// How many pairs of fronts a race may compare for each point, besides a few for each front.
const COMPARISONS: usize = 8192;

type Pair = (usize, usize);

/// The few partners of each vertex that have the least scores.
struct Shortlists<const N: usize>(Vec<[(f64, usize); N]>);

impl<const N: usize> Shortlists<N> {
    fn new(vertices: usize) -> Self {
        Self(vec![[(f64::INFINITY, usize::MAX); N]; vertices])
    }

    fn offer(&mut self, a: usize, b: usize, score: f64) {
        for (vertex, partner) in [(a, b), (b, a)] {
            let list = &mut self.0[vertex];
            if score < list[N - 1].0 {
                let place = list.iter().position(|entry| entry.1 == partner).unwrap_or(N - 1);
                if score < list[place].0 {
                    let better = list.partition_point(|entry| entry.0 <= score);
                    list.copy_within(better..place, better + 1);
                    list[better] = (score, partner);
                }
            }
        }
    }

    fn score(&self, vertex: usize, partner: usize) -> Option<f64> {
        self.0[vertex].iter().find(|entry| entry.1 == partner).map(|entry| entry.0)
    }

    fn pairs(&self) -> impl Iterator<Item = Pair> {
        self.0.iter().enumerate().flat_map(|(a, list)| {
            list.iter().filter(|entry| entry.0.is_finite()).map(move |&(_, b)| (a, b))
        })
    }
}

/// Shows `compare` each front with those of earlier sources in its triangle. `None` if they are too many.
fn meet(race: &Race, reaches: &[f64], mut compare: impl FnMut(&Front, &[Front])) -> Option<()> {
    let mut allowance = Some(COMPARISONS.saturating_mul(reaches.len()));
    let ran = race.run(reaches, |fronts| {
        let comparisons = fronts.len() * fronts.len().saturating_sub(32) / 2;
        allowance = allowance.and_then(|left| left.checked_sub(comparisons));
        if allowance.is_some() {
            let mut earlier = 0;
            for own in fronts.chunk_by(|a, b| a.source() == b.source()) {
                own.iter().for_each(|front| compare(front, &fronts[..earlier]));
                earlier += own.len();
            }
        }
    });
    allowance.filter(|_| ran).map(drop)
}

/// Pairs that are near by path, and a perfect matching of such pairs.
pub(crate) fn neighbours(race: &Race, vertices: usize) -> Option<(Vec<Pair>, Vec<Pair>)> {
    let mut nearest = Shortlists::<NEIGHBOURS>::new(vertices);
    // These span each triangle's fronts, and so lead from room to room.
    let mut links = Vec::new();
    meet(race, &vec![FAR; vertices], |front, others| {
        let lengths = others.iter().map(|other| (front.least_length(other), other.source()));
        let offered = lengths.inspect(|&(length, b)| nearest.offer(front.source(), b, length));
        let link = offered.min_by(|a, b| a.0.total_cmp(&b.0));
        links.extend(link.map(|(length, b)| (front.source() as u32, b as u32, weight(length))));
    })?;
    links.sort_unstable();
    links.dedup_by_key(|&mut (a, b, _)| (a, b));
    links.sort_unstable_by_key(|&(a, b, length)| (length, a, b));
    let mut pairs: Vec<Pair> = links.iter().map(|&(a, b, _)| (a as usize, b as usize)).collect();
    let matching = match_along(&pairs, vertices);
    pairs.extend(nearest.pairs());
    Some((pairs, matching))
}

/// A perfect matching that stays within the clusters that `links` make, shortest first.
fn match_along(links: &[Pair], vertices: usize) -> Vec<Pair> {
    let mut parents: Vec<usize> = (0..vertices).collect();
    let mut unmatched: Vec<Option<usize>> = (0..vertices).map(Some).collect();
    let mut matching = Vec::new();
    for &(a, b) in links {
        let [a, b] = [a, b].map(|mut vertex| {
            while parents[vertex] != vertex {
                parents[vertex] = parents[parents[vertex]];
                vertex = parents[vertex];
            }
            vertex
        });
        if a != b {
            parents[a] = b;
            matching.extend(unmatched[a].zip(unmatched[b]));
            unmatched[b] = unmatched[a].take().xor(unmatched[b]);
        }
    }
    let cut_off: Vec<usize> = unmatched.into_iter().flatten().collect();
    matching.extend(cut_off.chunks_exact(2).map(|pair| (pair[0], pair[1])));
    matching
}

/// Unseen pairs whose path may be below their price, each with a guess at its length. If there are
/// none, no path is below its price by more than the half unit that lengths are rounded by.
///
/// Let each vertex reach as far as its duals add up to. A pair is underpriced if, on its path, the
/// reaches left to its ends add up to more than twice the duals of the blossoms that hold both. Follow
/// that path from one end, through each leader in turn, to the other end. Leaders have no less reach
/// left than the ends, so every step is either underpriced too or within a smaller blossom. Not all
/// can be within one, or the ends would be. So it is enough to price the pairs that meet in the race.
pub(crate) fn underpriced(race: &Race, duals: &Duals, vertices: usize) -> Option<Vec<(Pair, f64)>> {
    let reaches: Vec<f64> = (0..vertices).map(|v| metres(duals.ceiling(v)) / 2.0).collect();
    let mut worst = Shortlists::<QUOTA>::new(vertices);
    meet(race, &reaches, |front, others| {
        for other in others {
            let (a, b, length) = (front.source(), other.source(), front.least_length(other));
            if length < reaches[a] + reaches[b] {
                let price = duals.price(a, b);
                if weight(length) < price && !duals.has_seen(a, b) {
                    worst.offer(a, b, length - metres(price));
                }
            }
        }
    })?;
    // A vertex whose dual is far too high underprices thousands of long paths, and a few mend it.
    let with_length = |(a, b): Pair| Some(((a, b), worst.score(a, b)? + metres(duals.price(a, b))));
    let (mut pairs, one_sided): (Vec<_>, Vec<_>) =
        worst.pairs().filter_map(with_length).partition(|&((a, b), _)| worst.score(b, a).is_some());
    pairs.retain(|&((a, b), _)| a < b);
    let mean = pairs.iter().map(|&(_, length)| length).sum::<f64>() / pairs.len() as f64;
    // The worst pair of all is on both its lists, so some are left if any were found.
    pairs.extend(one_sided.into_iter().filter(|&(_, length)| length <= LONG * mean));
    Some(pairs)
}
