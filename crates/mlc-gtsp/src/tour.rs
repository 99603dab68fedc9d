//! A closed tour of some of the sets, as a doubly linked list.

use crate::instance::Instance;

const ABSENT: u16 = u16::MAX;

#[derive(Clone)]
pub(crate) struct SetTour {
    /// For each set, its vertex in the tour and the vertices before and after that.
    links: Vec<SetVisit>,
    /// Any vertex of the tour, which is never empty.
    first: usize,
    pub(crate) cost: i64,
}

#[derive(Clone, Copy)]
struct SetVisit {
    before: u16,
    vertex: u16,
    after: u16,
}

impl SetTour {
    pub(crate) fn through(instance: &Instance, vertices: &[usize]) -> Self {
        let mut links = vec![SetVisit { before: 0, vertex: ABSENT, after: 0 }; instance.sets.len()];
        let (count, mut cost) = (vertices.len(), 0);
        for (index, &vertex) in vertices.iter().enumerate() {
            let [before, after] = [count - 1, 1].map(|step| vertices[(index + step) % count]);
            links[instance.set_of[vertex]] =
                SetVisit { before: before as u16, vertex: vertex as u16, after: after as u16 };
            cost += instance.cost(vertex, after);
        }
        Self { links, first: vertices[0], cost }
    }

    #[inline]
    pub(crate) fn has_set(&self, set: usize) -> bool {
        self.links[set].vertex != ABSENT
    }

    /// The vertex before that of `set`, its own, and the one after.
    #[inline]
    pub(crate) fn around(&self, set: usize) -> [usize; 3] {
        let SetVisit { before, vertex, after } = self.links[set];
        [before, vertex, after].map(usize::from)
    }

    pub(crate) fn vertices<'a>(&'a self, instance: &'a Instance) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.first), |&vertex| {
            Some(self.around(instance.set_of[vertex])[2]).filter(|&next| next != self.first)
        })
    }

    pub(crate) fn remove(&mut self, instance: &Instance, set: usize) {
        let [before, vertex, after] = self.around(set);
        self.cost -= instance.detour(before, vertex, after);
        self.links[set].vertex = ABSENT;
        self.join(instance, before, after);
        self.first = after;
    }

    pub(crate) fn insert(&mut self, instance: &Instance, before: usize, vertex: usize) {
        let after = self.around(instance.set_of[before])[2];
        self.cost += instance.detour(before, vertex, after);
        self.links[instance.set_of[vertex]].vertex = vertex as u16;
        self.join(instance, before, vertex);
        self.join(instance, vertex, after);
    }

    fn join(&mut self, instance: &Instance, from: usize, to: usize) {
        self.links[instance.set_of[from]].after = to as u16;
        self.links[instance.set_of[to]].before = from as u16;
    }
}
