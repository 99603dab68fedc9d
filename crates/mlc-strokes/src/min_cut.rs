//! A minimum cut by Dinic's algorithm. petgraph's clears all its marks for each path, which is quadratic here.

const UNSEEN: u32 = u32::MAX;

pub(crate) struct Network {
    /// The arcs out of each node. Arc `n ^ 1` runs against arc `n`.
    arcs_from: Vec<Vec<u32>>,
    heads: Vec<usize>,
    spare: Vec<i64>,
}

impl Network {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { arcs_from: vec![Vec::new(); nodes], heads: Vec::new(), spare: Vec::new() }
    }

    /// Joins two nodes, with a capacity each way.
    pub(crate) fn join(&mut self, a: usize, b: usize, forward: i64, backward: i64) {
        for (from, to, capacity) in [(a, b, forward), (b, a, backward)] {
            self.arcs_from[from].push(self.heads.len() as u32);
            self.heads.push(to);
            self.spare.push(capacity);
        }
    }

    /// For each node, whether it is on the source's side of the minimum cut nearest to the source.
    pub(crate) fn source_side(mut self, source: usize, sink: usize) -> Vec<bool> {
        loop {
            let levels = self.levels(source, sink);
            if levels[sink] == UNSEEN {
                return levels.into_iter().map(|level| level != UNSEEN).collect();
            }
            self.saturate(source, sink, &levels);
        }
    }

    fn levels(&self, source: usize, sink: usize) -> Vec<u32> {
        let mut levels = vec![UNSEEN; self.arcs_from.len()];
        let mut queue = std::collections::VecDeque::from([source]);
        levels[source] = 0;
        while let Some(node) = queue.pop_front() {
            for arc in self.arcs_from[node].iter().map(|&arc| arc as usize) {
                if node != sink && self.spare[arc] > 0 && levels[self.heads[arc]] == UNSEEN {
                    levels[self.heads[arc]] = levels[node] + 1;
                    queue.push_back(self.heads[arc]);
                }
            }
        }
        levels
    }

    /// Fills every path that climbs the levels to the sink. Taking it from any level saves many rounds.
    fn saturate(&mut self, source: usize, sink: usize, levels: &[u32]) {
        let (mut tried, mut path) = (vec![0; levels.len()], Vec::<usize>::new());
        loop {
            let node = path.last().map_or(source, |&arc| self.heads[arc]);
            if node == sink {
                let flow = path.iter().map(|&arc| self.spare[arc]).min().unwrap_or(0);
                for &arc in &path {
                    self.spare[arc] -= flow;
                    self.spare[arc ^ 1] += flow;
                }
                path.truncate(path.iter().position(|&arc| self.spare[arc] == 0).unwrap_or(0));
            } else if let Some(arc) = self.arcs_from[node].get(tried[node]).map(|&arc| arc as usize)
            {
                if self.spare[arc] > 0
                    && (self.heads[arc] == sink || levels[self.heads[arc]] == levels[node] + 1)
                {
                    path.push(arc);
                } else {
                    tried[node] += 1;
                }
            } else if let Some(arc) = path.pop() {
                tried[self.heads[arc ^ 1]] += 1;
            } else {
                return;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Network;

    #[test]
    fn the_cut_is_the_least_of_all() {
        for seed in 0..200 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let arcs: Vec<_> =
                (0..20).map(|_| (rng.usize(0..8), rng.usize(0..8), rng.i64(0..9))).collect();
            let mut network = Network::new(8);
            for &(a, b, capacity) in &arcs {
                network.join(a, b, capacity, 0);
            }
            let size = |side: &dyn Fn(usize) -> bool| {
                arcs.iter().filter(|arc| side(arc.0) && !side(arc.1)).map(|arc| arc.2).sum::<i64>()
            };
            let least = (0..64).map(|set| size(&|node| (set << 1 | 1) >> node & 1 == 1)).min();
            let side = network.source_side(0, 7);
            assert_eq!(Some(size(&|node| side[node])), least, "seed {seed}");
        }
    }
}
