//! The warm start: makes room in the duals for a new edge, and keeps the rest of the solution.

use crate::solver::Solver;

impl Solver {
    /// Lowers duals until they allow the edge between `a` and `b`, which was underpriced.
    pub(crate) fn admit(&mut self, a: u32, b: u32, cost: i64) {
        while self.blossoms.top(a) == self.blossoms.top(b) {
            self.unmatch(a);
            self.blossoms.open(a);
        }
        let excess = self.blossoms.potential(a) + self.blossoms.potential(b) - cost;
        if excess > 0 {
            let higher = std::cmp::max_by_key(a, b, |&end| self.blossoms.potential(end));
            self.unmatch(higher);
            self.retreat(higher, excess);
        }
    }

    fn unmatch(&mut self, vertex: u32) {
        let top = self.blossoms.top(vertex);
        if let Some(edge) = self.blossoms.mates[top as usize].take() {
            let other = self.blossoms.top(edge.outer);
            self.blossoms.mates[other as usize] = None;
        }
    }

    /// Lowers the potential of a vertex in an unmatched top, from the outermost dual inwards.
    ///
    /// Each blossom opens with the vertex as its base, so nothing more becomes unmatched.
    pub(crate) fn retreat(&mut self, vertex: u32, mut amount: i64) {
        loop {
            let set = self.blossoms.set(self.blossoms.top(vertex));
            if set.size == 1 || set.dual >= amount {
                return self.blossoms.lower_dual(set.first, amount);
            }
            amount -= set.dual;
            self.blossoms.open(vertex);
        }
    }
}
