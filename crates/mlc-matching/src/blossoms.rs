//! Nested blossoms and their duals.
//!
//! Every vertex and blossom has a dual, never negative for a blossom. An edge's cost is at least the
//! sum of the duals of the sets that it leaves, and the edge is tight when the two are equal.
//!
//! *Top* is short for a top-level blossom or lone vertex. It is named by the first vertex of its largest
//! child, so shrinking and opening touch only the smaller children. The matching inside a blossom
//! is settled only when it opens.

pub(crate) const NONE: u32 = u32::MAX;

/// An edge from a vertex inside a top or child to one outside it.
#[derive(Clone, Copy)]
pub(crate) struct OutEdge {
    pub(crate) inner: u32,
    pub(crate) outer: u32,
}

impl OutEdge {
    pub(crate) fn reversed(self) -> Self {
        Self { inner: self.outer, outer: self.inner }
    }
}

#[derive(Clone, Copy)]
struct VertexState {
    /// The sum of the duals around the vertex, less the lift of its top.
    offset: i64,
    top: u32,
    /// The members of a blossom follow one another in this list.
    next: u32,
}

/// A vertex or a blossom, with all that it holds.
#[derive(Clone, Copy)]
pub(crate) struct Set {
    pub(crate) first: u32,
    last: u32,
    pub(crate) size: u32,
    /// Its place in `cycles`, unless it is a vertex.
    cycle: u32,
    /// As stored for a top, this leaves out the lift. [`Blossoms::set`] adds it.
    pub(crate) dual: i64,
}

/// The children of a blossom, each with its edge to the next.
pub(crate) type OddCycle = Vec<(Set, OutEdge)>;

/// How the duals around the members of a top move: by `start + rate * now`.
#[derive(Clone, Copy, Default)]
struct Lift {
    start: i64,
    rate: i64,
}

pub(crate) struct Blossoms {
    pub(crate) now: i64,
    /// The matched edge of each top.
    pub(crate) mates: Vec<Option<OutEdge>>,
    vertices: Vec<VertexState>,
    lifts: Vec<Lift>,
    tops: Vec<Set>,
    cycles: Vec<OddCycle>,
    unused_cycles: Vec<u32>,
}

impl Blossoms {
    pub(crate) fn new(vertices: usize) -> Self {
        let all = 0..vertices as u32;
        Self {
            now: 0,
            mates: vec![None; vertices],
            vertices: all.clone().map(|top| VertexState { offset: 0, top, next: NONE }).collect(),
            lifts: vec![Lift::default(); vertices],
            tops: all.map(|v| Set { first: v, last: v, size: 1, cycle: NONE, dual: 0 }).collect(),
            cycles: Vec::new(),
            unused_cycles: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn top(&self, vertex: u32) -> u32 {
        self.vertices[vertex as usize].top
    }

    /// A top, with its present dual.
    pub(crate) fn set(&self, top: u32) -> Set {
        let set = self.tops[top as usize];
        Set { dual: set.dual + self.lift(top), ..set }
    }

    pub(crate) fn children(&self, set: Set) -> &[(Set, OutEdge)] {
        self.cycles.get(set.cycle as usize).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn members(&self, top: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(top), |&vertex| {
            Some(self.vertices[vertex as usize].next).filter(|&next| next != NONE)
        })
    }

    #[inline]
    fn lift(&self, top: u32) -> i64 {
        let Lift { start, rate } = self.lifts[top as usize];
        start + rate * self.now
    }

    /// The sum of the duals of a vertex and of the blossoms around it.
    #[inline]
    pub(crate) fn potential(&self, vertex: u32) -> i64 {
        let VertexState { offset, top, .. } = self.vertices[vertex as usize];
        offset + self.lift(top)
    }

    /// How fast a top's dual moves: 1 at even depth in a tree, -1 at odd depth, 0 in no tree.
    #[inline]
    pub(crate) fn rate(&self, top: u32) -> i64 {
        self.lifts[top as usize].rate
    }

    pub(crate) fn set_rate(&mut self, top: u32, rate: i64) {
        self.lifts[top as usize] = Lift { start: self.lift(top) - rate * self.now, rate };
    }

    pub(crate) fn lower_dual(&mut self, top: u32, amount: i64) {
        self.lifts[top as usize].start -= amount;
    }

    pub(crate) fn pair(&mut self, edge: OutEdge) {
        for edge in [edge, edge.reversed()] {
            let top = self.top(edge.inner);
            self.mates[top as usize] = Some(edge);
        }
    }

    fn move_members(&mut self, set: Set, top: u32, shift: i64) {
        let mut member = set.first;
        for _ in 0..set.size {
            let vertex = &mut self.vertices[member as usize];
            vertex.top = top;
            vertex.offset += shift;
            member = vertex.next;
        }
    }

    /// Makes a blossom of the tops along an odd cycle of edges, and returns it.
    pub(crate) fn shrink(&mut self, edges: &[OutEdge]) -> u32 {
        let cycle: OddCycle = edges.iter().map(|&e| (self.set(self.top(e.inner)), e)).collect();
        let sets = cycle.iter().map(|&(set, _)| set);
        let mut whole = sets.clone().max_by_key(|set| set.size).expect("a cycle has children");
        let top = whole.first;
        for set in sets.filter(|set| set.first != top) {
            self.move_members(set, top, self.lift(set.first) - self.lift(top));
            self.vertices[whole.last as usize].next = set.first;
            whole.last = set.last;
            whole.size += set.size;
        }
        let place = self.unused_cycles.pop().unwrap_or_else(|| {
            self.cycles.push(Vec::new());
            self.cycles.len() as u32 - 1
        });
        self.cycles[place as usize] = cycle;
        self.tops[top as usize] = Set { cycle: place, dual: -self.lift(top), ..whole };
        top
    }

    /// Drops a blossom and its dual. Its children become tops at rest, matched to each other but for
    /// the one that holds `base`, which inherits the blossom's mate and leads the returned cycle.
    pub(crate) fn open(&mut self, base: u32) -> OddCycle {
        let top = self.top(base);
        let whole = self.set(top);
        let mate = self.mates[top as usize];
        let lift = self.lift(top) - whole.dual;
        let mut cycle = std::mem::take(&mut self.cycles[whole.cycle as usize]);
        self.unused_cycles.push(whole.cycle);
        for &(set, _) in &cycle {
            if set.first != top {
                self.move_members(set, set.first, 0);
            }
            self.vertices[set.last as usize].next = NONE;
            self.lifts[set.first as usize] = Lift { start: lift, rate: 0 };
            self.tops[set.first as usize] = Set { dual: set.dual - lift, ..set };
        }
        let leader = self.place_in(&cycle, base);
        cycle.rotate_left(leader);
        self.mates[cycle[0].0.first as usize] = mate;
        for &(_, edge) in cycle.iter().skip(1).step_by(2) {
            self.pair(edge);
        }
        cycle
    }

    /// Which child of a blossom that has just opened holds `vertex`.
    pub(crate) fn place_in(&self, cycle: &OddCycle, vertex: u32) -> usize {
        let top = self.top(vertex);
        cycle.iter().position(|(set, _)| set.first == top).expect("the blossom held the vertex")
    }
}
