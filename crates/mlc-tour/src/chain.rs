use std::ops::Range;

/// Consecutive stops that are swept one after another: a rank, or a path along a wall.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    /// The stops, in order. Never empty.
    pub stops: Range<usize>,
    /// Whether the last stop leads back to the first.
    pub is_loop: bool,
}

impl Chain {
    /// The first and the last stop, which are the same in a rank of one cell.
    pub fn ends(&self) -> [usize; 2] {
        [self.stops.start, self.stops.end - 1]
    }

    /// Adds the stops to `tour`, starting from end 0 or 1.
    pub fn append_to(&self, tour: &mut Vec<usize>, from_end: usize) {
        if from_end == 0 {
            tour.extend(self.stops.clone());
        } else {
            tour.extend(self.stops.clone().rev());
        }
    }
}

/// The closed sub-tours that chains make when their ends are paired.
///
/// Loops are sub-tours already. The other chains' ends are numbered in order, two to a chain, and
/// `mates` is a perfect matching of them.
pub fn sub_tours(chains: &[Chain], mates: &[usize]) -> Vec<Vec<usize>> {
    let (loops, open): (Vec<&Chain>, Vec<&Chain>) = chains.iter().partition(|chain| chain.is_loop);
    let mut tours: Vec<Vec<usize>> =
        loops.iter().map(|chain| chain.stops.clone().collect()).collect();
    let mut used = vec![false; open.len()];
    for first in 0..open.len() {
        let (mut tour, mut end) = (Vec::new(), 2 * first);
        while !std::mem::replace(&mut used[end / 2], true) {
            open[end / 2].append_to(&mut tour, end % 2);
            end = mates[end ^ 1];
        }
        if !tour.is_empty() {
            tours.push(tour);
        }
    }
    tours
}
