//! Chooses which sub-tours to merge, by a minimum spanning tree, and merges them.

use mlc_tour::Course;
use petgraph::algo::min_spanning_tree;
use petgraph::data::Element;
use petgraph::graph::UnGraph;
use rustc_hash::FxHashMap;

use crate::judge::{Judge, Score, Verdict};
use crate::splice::Site;
use crate::{Adjacency, MergeKind, MergeRule};

/// Sites kept for two sub-tours. Several are, because an earlier merge may spoil the best.
const SITES_KEPT: usize = 6;
/// Sites between two straight stretches are all alike, so only this many of a kind are judged, and any narrower.
const PLAIN_SITES_JUDGED: usize = 2;

/// One tour, and the merges that made it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// The stops in order. The tour is closed, and double edges visit some stops again.
    pub tour: Vec<usize>,
    /// The merges, in the order made.
    pub merges: Vec<Merge>,
}

/// The joining of two sub-tours.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Merge {
    /// How they were joined.
    pub kind: MergeKind,
    /// Two neighbouring stops, one of each.
    pub stops: [usize; 2],
    /// The metres added.
    pub added_length: f64,
}

/// Why sub-tours cannot be merged.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MergeError {
    /// A stop is in two sub-tours or twice in one, or is not in the course.
    #[error("stop {0} is repeated or unknown; give each stop of the course at most once")]
    Stop(usize),
    /// The adjacency leaves some sub-tours apart.
    #[error("some sub-tours neighbour no others; merge each connected set on its own")]
    Disconnected,
}

/// Where two sub-tours touch.
#[derive(Default)]
struct Border {
    /// The most promising sites, best first.
    sites: Vec<(Score, Site)>,
    /// A pair of neighbours, where a double edge is possible whatever was merged before.
    fallback: Option<Site>,
    /// For pairs and for junctions, how many plain ones were judged, and their least width.
    plain: [(usize, f64); 2],
}

/// Merges closed `sub_tours` of the course's stops into one.
pub fn merge(
    course: &Course,
    sub_tours: &[Vec<usize>],
    adjacency: &Adjacency,
    rule: MergeRule,
) -> Result<Merged, MergeError> {
    let mut owners = vec![None; course.stops().len()];
    for (tour, stops) in sub_tours.iter().enumerate() {
        for &stop in stops {
            *owners
                .get_mut(stop)
                .filter(|owner| owner.is_none())
                .ok_or(MergeError::Stop(stop))? = Some(tour as u32);
        }
    }
    let mut judge = Judge::new(course, sub_tours, rule);
    let borders = find_borders(&mut judge, &owners, adjacency, rule);

    let mut graph = UnGraph::<(), (Score, usize)>::default();
    let nodes: Vec<_> = sub_tours.iter().map(|_| graph.add_node(())).collect();
    for (number, ([a, b], border)) in borders.iter().enumerate() {
        let score = if rule == MergeRule::Shortest {
            Some((0, 0))
        } else {
            best_on(&mut judge, border).map(|best| best.1.score)
        };
        if let Some(score) = score {
            graph.add_edge(nodes[*a as usize], nodes[*b as usize], (score, number));
        }
    }

    let mut merges = Vec::new();
    for element in min_spanning_tree(&graph) {
        let Element::Edge { weight: (_, number), .. } = element else { continue };
        let (site, verdict) =
            best_on(&mut judge, &borders[number].1).ok_or(MergeError::Disconnected)?;
        verdict.splice.apply(&mut judge.cycles);
        judge.cycles.commit();
        merges.push(Merge {
            kind: verdict.splice.kind,
            stops: site.pair(),
            added_length: verdict.added_length,
        });
    }
    if merges.len() + 1 < sub_tours.iter().filter(|tour| !tour.is_empty()).count() {
        return Err(MergeError::Disconnected);
    }
    let tour = sub_tours
        .iter()
        .flatten()
        .next()
        .map_or_else(Vec::new, |&stop| judge.cycles.tour_from(stop));
    Ok(Merged { tour, merges })
}

fn find_borders(
    judge: &mut Judge,
    owners: &[Option<u32>],
    adjacency: &Adjacency,
    rule: MergeRule,
) -> Vec<([u32; 2], Border)> {
    let owner = |stop: usize| owners.get(stop).copied().flatten();
    let is_straight: Vec<bool> = (0..owners.len()).map(|stop| judge.is_straight(stop)).collect();
    let pairs = adjacency.pairs.iter().map(|pair| Site::Pair(pair.map(|stop| stop as usize)));
    let junctions = (adjacency.squares.iter().filter(|_| rule != MergeRule::DoubleEdgeOnly))
        .map(|square| square.map(|stop| stop as usize))
        .flat_map(|[a, b, c, d]| [[[a, b], [c, d]], [[a, c], [b, d]]])
        .filter(|sides| sides.iter().all(|&[a, b]| owner(a) == owner(b)))
        .map(Site::Junction);

    let (mut numbers, mut borders) = (FxHashMap::default(), Vec::new());
    for site in junctions.chain(pairs) {
        let [Some(a), Some(b)] = site.pair().map(owner) else { continue };
        if a == b {
            continue;
        }
        let number = *numbers.entry([a.min(b), a.max(b)]).or_insert_with(|| {
            borders.push(([a, b], Border::default()));
            borders.len() - 1
        });
        let border = &mut borders[number].1;
        let (kind, stops) = match &site {
            Site::Pair(pair) => (0, &pair[..]),
            Site::Junction(sides) => (1, sides.as_flattened()),
        };
        if stops.iter().all(|&stop| is_straight[stop]) {
            let (seen, least_gap) = &mut border.plain[kind];
            let gap = judge.gap(site.pair());
            if *seen >= PLAIN_SITES_JUDGED && gap > 0.95 * *least_gap {
                continue;
            }
            (*seen, *least_gap) = (*seen + 1, if *seen == 0 { gap } else { gap.min(*least_gap) });
        }
        border.fallback = border.fallback.or(Some(Site::Pair(site.pair())));
        if let Some(Verdict { score, .. }) = judge.best_at(site, false) {
            border
                .sites
                .insert(border.sites.partition_point(|&(other, _)| other <= score), (score, site));
            border.sites.truncate(SITES_KEPT);
        }
    }
    borders
}

/// The best merge on `border` as the sub-tours stand now.
fn best_on(judge: &mut Judge, border: &Border) -> Option<(Site, Verdict)> {
    let mut best: Option<(Site, Verdict)> = None;
    for &(promise, site) in &border.sites {
        if best.is_some_and(|(_, best)| best.score <= promise) {
            break;
        }
        if let Some(verdict) = judge
            .best_at(site, true)
            .filter(|verdict| best.is_none_or(|(_, best)| verdict.score < best.score))
        {
            best = Some((site, verdict));
        }
    }
    best.or_else(|| Some((border.fallback?, judge.best_at(border.fallback?, true)?)))
}
