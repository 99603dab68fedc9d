use crate::{MAX_WEIGHT, MatchingError};

/// An edge seen from one end.
#[derive(Clone, Copy)]
pub(crate) struct Arc {
    /// Twice the weight, which keeps the duals whole.
    pub(crate) cost: i64,
    pub(crate) to: u32,
    /// Whether the cost is the true one and not a lower bound.
    pub(crate) exact: bool,
}

/// The edges that the solver knows of, sorted at each vertex by their other end.
pub(crate) struct SparseGraph {
    arcs: Vec<Vec<Arc>>,
}

fn cost(weight: u64) -> Result<i64, MatchingError> {
    if weight > MAX_WEIGHT { Err(MatchingError::Overflow) } else { Ok(2 * weight as i64) }
}

impl SparseGraph {
    pub(crate) fn new(vertices: usize) -> Result<Self, MatchingError> {
        if vertices > 1 << 30 {
            Err(MatchingError::TooManyVertices(vertices))
        } else if vertices % 2 == 1 {
            Err(MatchingError::NoPerfectMatching)
        } else {
            Ok(Self { arcs: vec![Vec::new(); vertices] })
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.arcs.len()
    }

    #[inline]
    pub(crate) fn arcs(&self, vertex: u32) -> &[Arc] {
        &self.arcs[vertex as usize]
    }

    fn position(&self, from: usize, to: usize) -> Option<usize> {
        self.arcs[from].binary_search_by_key(&to, |arc| arc.to as usize).ok()
    }

    pub(crate) fn arc(&self, from: usize, to: usize) -> Option<Arc> {
        self.position(from, to).map(|index| self.arcs[from][index])
    }

    pub(crate) fn check(&self, (a, b): (usize, usize)) -> Result<(), MatchingError> {
        if a.max(b) < self.len() { Ok(()) } else { Err(MatchingError::UnknownVertex(a.max(b))) }
    }

    pub(crate) fn extend(
        &mut self,
        edges: &[(usize, usize, u64)],
        exact: bool,
    ) -> Result<(), MatchingError> {
        let mut added = vec![0; self.len()];
        for &(a, b, _) in edges {
            self.check((a, b))?;
            added[a] += 1;
            added[b] += 1;
        }
        for (arcs, &more) in self.arcs.iter_mut().zip(&added) {
            arcs.reserve_exact(more);
        }
        for &(a, b, weight) in edges.iter().filter(|(a, b, _)| a != b) {
            let cost = cost(weight)?;
            self.arcs[a].push(Arc { cost, to: b as u32, exact });
            self.arcs[b].push(Arc { cost, to: a as u32, exact });
        }
        for (arcs, _) in self.arcs.iter_mut().zip(added).filter(|&(_, more)| more > 0) {
            arcs.sort_unstable_by_key(|arc| (arc.to, arc.cost));
            arcs.dedup_by_key(|arc| arc.to);
        }
        Ok(())
    }

    /// Replaces the lower bound on an edge by its true weight, and returns the difference.
    pub(crate) fn raise(&mut self, a: usize, b: usize, weight: u64) -> Result<u64, MatchingError> {
        let cost = cost(weight)?;
        let mut rise = 0;
        for (from, to) in [(a, b), (b, a)] {
            let index = self.position(from, to).expect("only known edges are weighed");
            let arc = &mut self.arcs[from][index];
            rise = cost - arc.cost;
            arc.cost = cost;
            arc.exact = true;
        }
        u64::try_from(rise / 2).map_err(|_| MatchingError::BadLowerBound(a, b))
    }
}
