use crate::graph::SparseGraph;
use crate::solver::Solver;
use crate::{Duals, Matching, MatchingError};

/// A complete graph whose weights are costly to find but cheap to bound from below.
pub trait LazyGraph {
    /// The number of vertices.
    fn vertices(&self) -> usize;

    /// A number that the weight between two vertices is never below.
    fn lower_bound(&self, a: usize, b: usize) -> u64;

    /// The pairs to start from, such as each vertex with its nearest few. They affect only the speed.
    fn neighbours(&mut self) -> Vec<(usize, usize)>;

    /// More pairs to start from, which must hold a perfect matching. It is asked for after the neighbours.
    ///
    /// By default they are consecutive vertices, so it helps if those are near each other.
    fn backbone(&mut self) -> Vec<(usize, usize)> {
        (1..self.vertices()).map(|vertex| (vertex - 1, vertex)).collect()
    }

    /// Some pairs that `duals` has not seen and whose weight may be below their price.
    ///
    /// The matching is optimal provided that this is empty only when no unseen pair is underpriced.
    fn underpriced(&mut self, duals: &Duals) -> Vec<(usize, usize)>;

    /// The true weight of each pair, in order. No pair is asked for twice.
    fn weights(&mut self, pairs: &[(usize, usize)]) -> Vec<u64>;

    /// If an edge outweighs its bound by more than this, the other seen edges at its ends are
    /// weighed at once, which makes for fewer and larger batches.
    fn difference_threshold(&self) -> Option<u64> {
        None
    }
}

/// Matches a complete graph optimally while weighing few of its edges.
///
/// The search runs on the lower bounds of near pairs, and weighs an edge only when it is about to
/// use it. Then the duals price all other pairs; those that might help are added, and the search
/// resumes from where it stood.
///
/// # Errors
///
/// [`MatchingError::NoPerfectMatching`] if the number of vertices is odd, and [`MatchingError::TooManyVertices`]
/// or [`MatchingError::Overflow`] if the graph or its weights are too large.
/// [`MatchingError::BadLowerBound`] if a weight is below its bound.
///
/// # Panics
///
/// If [`LazyGraph::weights`] does not give one weight for each pair.
pub fn match_lazily(source: &mut impl LazyGraph) -> Result<Matching, MatchingError> {
    let mut solver = Solver::new(SparseGraph::new(source.vertices())?);
    let mut pairs = source.neighbours();
    pairs.extend(source.backbone());
    add(source, &mut solver.graph, pairs)?;
    loop {
        solver.solve(|graph, pairs| weigh(source, graph, pairs))?;
        let pairs = source.underpriced(&Duals::new(&solver));
        solver.dual_may_have_grown.fill(false);
        let pairs = add(source, &mut solver.graph, pairs)?;
        if pairs.is_empty() {
            return Ok(solver.into_matching());
        }
        // Most of these owe their low bound to a detour. Once weighed, they disturb nothing.
        weigh(source, &mut solver.graph, pairs.clone())?;
        let duals = Duals::new(&solver);
        let mut violated = Vec::new();
        for (a, b) in pairs {
            if let Some(arc) = solver.graph.arc(a, b)
                && (arc.cost as u64 / 2) < duals.price(a, b)
            {
                violated.push((a as u32, b as u32, arc.cost));
            }
        }
        for (a, b, cost) in violated {
            solver.admit(a, b, cost);
        }
    }
}

/// Adds the new ones of `pairs` at their lower bounds, and returns them.
fn add(
    source: &impl LazyGraph,
    graph: &mut SparseGraph,
    mut pairs: Vec<(usize, usize)>,
) -> Result<Vec<(usize, usize)>, MatchingError> {
    for &pair in &pairs {
        graph.check(pair)?;
    }
    pairs.retain(|&(a, b)| a != b && graph.arc(a, b).is_none());
    let edges: Vec<_> = pairs.iter().map(|&(a, b)| (a, b, source.lower_bound(a, b))).collect();
    graph.extend(&edges, false)?;
    Ok(pairs)
}

fn weigh(
    source: &mut impl LazyGraph,
    graph: &mut SparseGraph,
    pairs: Vec<(usize, usize)>,
) -> Result<(), MatchingError> {
    let mut suspects = weigh_batch(source, graph, pairs)?;
    suspects.sort_unstable();
    suspects.dedup();
    let mut nearby = Vec::new();
    for end in suspects {
        let unweighed = graph.arcs(end as u32).iter().filter(|arc| !arc.exact);
        nearby.extend(unweighed.map(|arc| (end, arc.to as usize)));
    }
    weigh_batch(source, graph, nearby).map(drop)
}

/// Makes edges exact, and returns the ends of those that passed the difference threshold.
fn weigh_batch(
    source: &mut impl LazyGraph,
    graph: &mut SparseGraph,
    pairs: Vec<(usize, usize)>,
) -> Result<Vec<usize>, MatchingError> {
    let mut suspects = Vec::new();
    if pairs.is_empty() {
        return Ok(suspects);
    }
    let mut pairs: Vec<_> = pairs.into_iter().map(|(a, b)| (a.min(b), a.max(b))).collect();
    pairs.sort_unstable();
    pairs.dedup();
    let weights = source.weights(&pairs);
    assert_eq!(weights.len(), pairs.len(), "LazyGraph::weights must weigh every pair");
    let threshold = source.difference_threshold().unwrap_or(u64::MAX);
    for ((a, b), weight) in pairs.into_iter().zip(weights) {
        if graph.raise(a, b, weight)? > threshold {
            suspects.extend([a, b]);
        }
    }
    Ok(suspects)
}
