//! Closed tours that can be cut and rejoined in constant time, and put back.

/// One of the two ends of a visit: `2 * visit` or `2 * visit + 1`.
pub(crate) type Port = usize;

/// Visits joined port to port, with no direction of travel.
///
/// Visit `n` is the first visit to stop `n`; double edges add more. A sub-tour of one stop has
/// its two ports joined to each other.
#[derive(Clone)]
pub(crate) struct Cycles {
    mates: Vec<u32>,
    /// The stop of each visit beyond the first ones.
    revisits: Vec<u32>,
    /// Ports changed since the last `commit`, with their old mates.
    changes: Vec<(Port, u32)>,
    committed_revisits: usize,
}

impl Cycles {
    pub(crate) fn new(stops: usize, sub_tours: &[Vec<usize>]) -> Self {
        let mates = (0..2 * stops as u32).map(|port| port ^ 1).collect();
        let mut cycles =
            Self { mates, revisits: Vec::new(), changes: Vec::new(), committed_revisits: 0 };
        for tour in sub_tours {
            for (&stop, &next) in tour.iter().zip(tour.iter().cycle().skip(1)) {
                cycles.mates[2 * stop + 1] = 2 * next as u32;
                cycles.mates[2 * next] = 2 * stop as u32 + 1;
            }
        }
        cycles
    }

    #[inline]
    pub(crate) fn mate(&self, port: Port) -> Port {
        self.mates[port] as Port
    }

    /// The stop that `port` belongs to.
    #[inline]
    pub(crate) fn stop(&self, port: Port) -> usize {
        let first_visits = self.visits() - self.revisits.len();
        let visit = port / 2;
        if visit < first_visits { visit } else { self.revisits[visit - first_visits] as usize }
    }

    pub(crate) fn visits(&self) -> usize {
        self.mates.len() / 2
    }

    pub(crate) fn is_alone(&self, visit: usize) -> bool {
        self.mate(2 * visit) / 2 == visit
    }

    pub(crate) fn join(&mut self, a: Port, b: Port) {
        self.changes.extend([(a, self.mates[a]), (b, self.mates[b])]);
        (self.mates[a], self.mates[b]) = (b as u32, a as u32);
    }

    /// A new visit to `stop`, joined to nothing yet.
    pub(crate) fn revisit(&mut self, stop: usize) -> usize {
        let port = self.mates.len() as u32;
        self.mates.extend([port + 1, port]);
        self.revisits.push(stop as u32);
        self.visits() - 1
    }

    /// Fills `visits` with those changed since the last `commit`.
    pub(crate) fn list_changed(&self, visits: &mut Vec<usize>) {
        visits.clear();
        visits.extend(self.changes.iter().map(|&(port, _)| port / 2));
        visits.sort_unstable();
        visits.dedup();
    }

    /// How much longer the tours are than at the last `commit`, given the `length` between two stops.
    pub(crate) fn growth(&self, length: impl Fn(usize, usize) -> f64) -> f64 {
        let is_first =
            |index: usize, port: Port| self.changes[..index].iter().all(|change| change.0 != port);
        // Each edge that came or went is met at both its ports, and counted at the lower.
        let edge = |port: Port, mate: Port| {
            if port < mate { length(self.stop(port), self.stop(mate)) } else { 0.0 }
        };
        let changes =
            self.changes.iter().enumerate().filter(|&(index, change)| is_first(index, change.0));
        changes.map(|(_, &(port, old))| edge(port, self.mate(port)) - edge(port, old as Port)).sum()
    }

    pub(crate) fn commit(&mut self) {
        self.changes.clear();
        self.committed_revisits = self.revisits.len();
    }

    pub(crate) fn undo(&mut self) {
        while let Some((port, mate)) = self.changes.pop() {
            self.mates[port] = mate;
        }
        self.mates.truncate(self.mates.len() - 2 * (self.revisits.len() - self.committed_revisits));
        self.revisits.truncate(self.committed_revisits);
    }

    /// The stops of the tour through `visit`, starting there.
    pub(crate) fn tour_from(&self, visit: usize) -> Vec<usize> {
        let mut tour = Vec::new();
        let mut entry = 2 * visit;
        loop {
            tour.push(self.stop(entry));
            entry = self.mate(entry ^ 1);
            if entry / 2 == visit {
                return tour;
            }
        }
    }
}
