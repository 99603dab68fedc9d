//! Chooses which sub-tours to merge, by a minimum spanning tree, and merges them.

use mlc_tour::Course;
use petgraph::algo::min_spanning_tree;
use petgraph::data::Element;
use petgraph::graph::UnGraph;

use crate::borders::Border;
use crate::evaluator::{Evaluator, MergeScore};
use crate::splice::{MergeSite, Repertoire};
use crate::{Adjacency, MergeKind, MergeRule};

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
    /// Whether they were joined at a corner junction. This tells the paper's edge swap from ours at any two neighbours.
    pub is_at_junction: bool,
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

/// Merges closed `sub_tours` of the course's stops into one.
///
/// Besides the paper's merges, it swaps edges at any two neighbouring stops and inserts lone stops.
/// For speed it judges only the most promising sites.
///
/// # Errors
///
/// [`MergeError::Stop`] if a stop is repeated or is not in the course, and [`MergeError::Disconnected`]
/// if `adjacency` does not connect all sub-tours.
pub fn merge(
    course: &Course,
    sub_tours: &[Vec<usize>],
    adjacency: &Adjacency,
    rule: MergeRule,
) -> Result<Merged, MergeError> {
    merge_all(course, sub_tours, adjacency, rule, Repertoire::Extended)
}

/// Merges as the paper does: by the double edges and corner junctions of Section IV-B alone, judging every site.
///
/// # Errors
///
/// As for [`merge`].
pub fn merge_as_published(
    course: &Course,
    sub_tours: &[Vec<usize>],
    adjacency: &Adjacency,
    rule: MergeRule,
) -> Result<Merged, MergeError> {
    merge_all(course, sub_tours, adjacency, rule, Repertoire::Published)
}

fn merge_all(
    course: &Course,
    sub_tours: &[Vec<usize>],
    adjacency: &Adjacency,
    rule: MergeRule,
    repertoire: Repertoire,
) -> Result<Merged, MergeError> {
    let mut owners = vec![None; course.stops().len()];
    for (tour, stops) in sub_tours.iter().enumerate() {
        for &stop in stops {
            if stop >= owners.len() || owners[stop].is_some() {
                return Err(MergeError::Stop(stop));
            }
            owners[stop] = Some(tour as u32);
        }
    }
    let mut evaluator = Evaluator::new(course, sub_tours, rule, repertoire);
    let borders = Border::all(&mut evaluator, &owners, adjacency, rule);

    let mut graph = UnGraph::<(), (MergeScore, usize)>::default();
    let nodes: Vec<_> = sub_tours.iter().map(|_| graph.add_node(())).collect();
    for (number, border) in borders.iter().enumerate() {
        if let Some(score) = border.score {
            let [a, b] = border.tours.map(|tour| nodes[tour as usize]);
            graph.add_edge(a, b, (score, number));
        }
    }

    let mut merges = Vec::new();
    for element in min_spanning_tree(&graph) {
        let Element::Edge { weight: (_, number), .. } = element else { continue };
        let (site, candidate) =
            borders[number].best(&mut evaluator).ok_or(MergeError::Disconnected)?;
        candidate.splice.apply(&mut evaluator.cycles);
        evaluator.cycles.commit();
        merges.push(Merge {
            kind: candidate.splice.kind,
            stops: site.pair(),
            is_at_junction: matches!(site, MergeSite::Junction(_)),
            added_length: candidate.added_length,
        });
    }
    if merges.len() + 1 < sub_tours.iter().filter(|tour| !tour.is_empty()).count() {
        return Err(MergeError::Disconnected);
    }
    let first = sub_tours.iter().flatten().next();
    let tour = first.map_or_else(Vec::new, |&stop| evaluator.cycles.tour_from(stop));
    Ok(Merged { tour, merges })
}
