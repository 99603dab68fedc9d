use crate::solver::Solver;

/// Below every sum of duals, yet safe to add to.
const NOTHING: i64 = i64::MIN / 2;

/// A vertex, and the blossoms that are named after it, each inside the next.
#[derive(Clone, Copy, Default)]
struct Lineage {
    potential: i64,
    /// The sum of the duals of the blossoms around the whole lineage.
    around: i64,
    /// The lineage of the smallest of those, and how many lineages lie above. That is at most log n.
    parent: u32,
    depth: u32,
}

/// The proof that a matching is optimal among the edges seen so far.
///
/// It sets a [`price`](Self::price) on every pair of vertices, blossom duals included. If no unseen
/// edge weighs less than its price, the matching is optimal in the complete graph.
///
/// # Panics
///
/// Its methods may panic if given a vertex that is not in the graph.
pub struct Duals<'a> {
    solver: &'a Solver,
    lineages: Vec<Lineage>,
}

/// A summary of some vertices, of constant size, that gives their highest price exactly.
///
/// Keep one in each node of a search tree to rule out all of its vertices at once.
#[derive(Clone, Copy, Debug)]
pub struct Cluster {
    /// The member of highest potential.
    leader: u32,
    /// The greatest pull of another member on the leader.
    others: i64,
}

impl Cluster {
    /// The cluster of one vertex.
    pub fn of(vertex: usize) -> Self {
        Self { leader: vertex as u32, others: NOTHING }
    }
}

impl<'a> Duals<'a> {
    pub(crate) fn new(solver: &'a Solver) -> Self {
        let Solver { graph, blossoms, .. } = solver;
        let alone = |v| Lineage { potential: blossoms.potential(v), ..Lineage::default() };
        let mut lineages: Vec<Lineage> = (0..graph.len() as u32).map(alone).collect();
        let mut stack = Vec::new();
        for top in (0..graph.len() as u32).filter(|&vertex| blossoms.top(vertex) == vertex) {
            stack.push((blossoms.set(top), 0));
            while let Some((set, outside)) = stack.pop() {
                let around = outside + set.dual;
                let depth = lineages[set.first as usize].depth + 1;
                for &(child, _) in blossoms.children(set) {
                    if child.first != set.first {
                        let lineage = &mut lineages[child.first as usize];
                        *lineage = Lineage { around, parent: set.first, depth, ..*lineage };
                    }
                    stack.push((child, around));
                }
            }
        }
        Self { solver, lineages }
    }

    /// Whether the edge between two vertices has been seen.
    pub fn has_seen(&self, a: usize, b: usize) -> bool {
        self.solver.graph.arc(a, b).is_some()
    }

    /// Whether a vertex's duals may have grown since the last pricing. At the first, all have.
    ///
    /// A price rises only if this holds for one end of the pair.
    pub fn may_have_grown(&self, vertex: usize) -> bool {
        self.solver.dual_may_have_grown[vertex]
    }

    #[doc(hidden)]
    pub fn is_stirred(&self, vertex: usize) -> bool {
        self.may_have_grown(vertex)
    }

    /// The weight below which an edge between two vertices might improve the matching.
    #[inline]
    pub fn price(&self, a: usize, b: usize) -> u64 {
        self.highest_price(a, Cluster::of(b))
    }

    /// A bound for a vertex: no pair's price is above the larger ceiling of its two ends.
    #[inline]
    pub fn ceiling(&self, vertex: usize) -> u64 {
        self.lineages[vertex].potential.max(0) as u64
    }

    /// The highest price between `vertex` and any other member of `cluster`.
    #[inline]
    pub fn highest_price(&self, vertex: usize, cluster: Cluster) -> u64 {
        // A member that shares more blossoms with the leader than `vertex` does pulls no harder than
        // the leader. One that shares fewer pulls on `vertex` just as it does on the leader.
        let pull = self.pull(cluster.leader, vertex as u32).max(cluster.others);
        ((self.lineages[vertex].potential + pull).max(0) as u64).div_ceil(2)
    }

    /// The cluster of the members of two that have none in common.
    pub fn join(&self, a: Cluster, b: Cluster) -> Cluster {
        let potential = |cluster: Cluster| self.lineages[cluster.leader as usize].potential;
        let (high, low) = if potential(a) >= potential(b) { (a, b) } else { (b, a) };
        let others = self.pull(low.leader, high.leader).max(low.others).max(high.others);
        Cluster { leader: high.leader, others }
    }

    /// The potential of `from`, less twice the duals of the blossoms that also hold `on`.
    #[inline]
    fn pull(&self, from: u32, on: u32) -> i64 {
        if from == on {
            return NOTHING;
        }
        let (mut deep, mut shallow) = ((from, i64::MAX), (on, i64::MAX));
        let lineage = |(vertex, _): (u32, i64)| &self.lineages[vertex as usize];
        let potential = lineage(deep).potential;
        while deep.0 != shallow.0 {
            if lineage(deep).depth < lineage(shallow).depth {
                std::mem::swap(&mut deep, &mut shallow);
            }
            if lineage(deep).depth == 0 {
                return potential;
            }
            deep = (lineage(deep).parent, lineage(deep).around);
        }
        potential - 2 * deep.1.min(shallow.1)
    }
}
