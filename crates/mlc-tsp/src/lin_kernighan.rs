//! Variable-depth chains of 2-opt moves.

use mlc_map::Point;

use crate::cycle::UndoableCycle;
use crate::tuning;

/// A gain below this share of the largest coordinate may be a rounding error, and taking it could loop for ever.
const ROUNDING: f64 = 1e-12;

pub(crate) struct LinKernighan<'a> {
    pub(crate) cycle: UndoableCycle,
    points: &'a [Point],
    pub(crate) neighbours: &'a [Vec<usize>],
    /// Smaller gains are rounding.
    pub(crate) least_gain: f64,
    /// For each move of the chain, the ends of the edge added and the end set loose.
    chain: Vec<[usize; 3]>,
    /// Points from which a chain may gain.
    waiting: Vec<usize>,
    is_waiting: Vec<bool>,
}

impl<'a> LinKernighan<'a> {
    pub(crate) fn new(points: &'a [Point], neighbours: &'a [Vec<usize>], order: &[usize]) -> Self {
        let extent = points.iter().map(|point| point.length()).fold(0.0, f64::max);
        Self {
            cycle: UndoableCycle::new(order),
            points,
            neighbours,
            least_gain: extent * ROUNDING,
            chain: Vec::new(),
            waiting: order.to_vec(),
            is_waiting: vec![true; points.len()],
        }
    }

    #[inline]
    pub(crate) fn distance(&self, a: usize, b: usize) -> f64 {
        self.points[a].distance(self.points[b])
    }

    pub(crate) fn wake(&mut self, point: usize) {
        if !std::mem::replace(&mut self.is_waiting[point], true) {
            self.waiting.push(point);
        }
    }

    /// Improves the tour until no waiting point starts a chain that gains, and gives the gain.
    pub(crate) fn descend(&mut self) -> f64 {
        let mut total = 0.0;
        while let Some(base) = self.waiting.pop() {
            self.is_waiting[base] = false;
            let gain = [true, false].into_iter().find_map(|forwards| {
                let loose = self.cycle.beside(base, forwards);
                self.extend(base, loose, self.distance(base, loose), self.least_gain)
            });
            if let Some(gain) = gain {
                total += gain;
                self.wake(base);
                while let Some(points) = self.chain.pop() {
                    for point in points {
                        self.wake(point);
                    }
                }
            }
        }
        total
    }

    /// With the edge from `base` to `loose` taken out and `credit` in hand, looks for moves that
    /// close the tour with more gain than `to_beat`. If there are none, nothing is changed.
    fn extend(&mut self, base: usize, loose: usize, credit: f64, to_beat: f64) -> Option<f64> {
        if self.chain.len() == tuning::DEPTH {
            return None;
        }
        let forwards = self.cycle.beside(base, true) == loose;
        let mut moves = Vec::new();
        for &near in &self.neighbours[loose] {
            let left = credit - self.distance(loose, near);
            if left <= to_beat {
                break;
            }
            let freed = self.cycle.beside(near, !forwards);
            let was_added =
                |&[a, b, _]: &[usize; 3]| [a, b] == [near, freed] || [b, a] == [near, freed];
            if near != base && freed != loose && !self.chain.iter().any(was_added) {
                moves.push((left + self.distance(near, freed), near, freed));
            }
        }
        moves.sort_by(|a, b| b.0.total_cmp(&a.0));
        moves.truncate(tuning::BREADTH.get(self.chain.len()).copied().unwrap_or(1));
        for (credit, near, freed) in moves {
            let mark = self.cycle.mark();
            let (from, to) = if forwards { (loose, freed) } else { (freed, loose) };
            self.cycle.flip(from, to);
            self.chain.push([loose, near, freed]);
            let gain = credit - self.distance(freed, base);
            let deeper = self.extend(base, freed, credit, to_beat.max(gain + self.least_gain));
            if deeper.is_some() {
                return deeper;
            } else if gain > to_beat {
                return Some(gain);
            }
            self.chain.pop();
            self.cycle.undo_to(mark);
        }
        None
    }
}
