use crate::graph::SparseGraph;
use crate::solver::Solver;

/// The largest weight of an edge.
pub const MAX_WEIGHT: u64 = 1 << 52;

/// A perfect matching of least weight.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matching {
    /// The partner of each vertex.
    pub mates: Vec<usize>,
    /// The sum of the weights of the matched edges.
    pub weight: u128,
}

/// Why there is no matching.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatchingError {
    /// Every matching leaves a vertex out.
    #[error("the graph has no perfect matching")]
    NoPerfectMatching,
    /// An edge names a vertex that does not exist.
    #[error("an edge ends at vertex {0}, which is not in the graph")]
    UnknownVertex(usize),
    /// There are more than 2³⁰ vertices.
    #[error("{0} vertices are too many to match; the limit is 2^30")]
    TooManyVertices(usize),
    /// A weight is above [`MAX_WEIGHT`], or hundreds near it add up along one alternating path.
    #[error("the weights are too large to match exactly; scale them down")]
    Overflow,
    /// The weight of the edge between these vertices is below its lower bound.
    #[error("the edge between {0} and {1} weighs less than its lower bound")]
    BadLowerBound(usize, usize),
}

/// Matches the vertices `0..vertices` along `edges`, each given as two ends and a weight.
///
/// Loops are ignored, and of parallel edges the lightest counts.
///
/// # Errors
///
/// [`MatchingError::NoPerfectMatching`] if there is none, [`MatchingError::UnknownVertex`] if an edge ends outside
/// the graph, and [`MatchingError::TooManyVertices`] or [`MatchingError::Overflow`] if the graph or its weights are too large.
pub fn match_graph(
    vertices: usize,
    edges: &[(usize, usize, u64)],
) -> Result<Matching, MatchingError> {
    let mut graph = SparseGraph::new(vertices)?;
    graph.extend(edges, true)?;
    let mut solver = Solver::new(graph);
    solver.solve(|_, _| Ok(()))?;
    Ok(solver.into_matching())
}
