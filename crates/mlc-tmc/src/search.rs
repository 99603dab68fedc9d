//! The local search over the rectangles' orientations, and its restarts.

use std::cmp::Ordering;
use std::time::Instant;

use fastrand::Rng;
use mlc_grid::Iop;
use mlc_ranks::Orientation::{self, Horizontal, Vertical};
use mlc_ranks::Partition;

use crate::checkerboard::Checkerboard;

/// More restarts may find fewer ranks, and each costs one more local search.
const DEFAULT_RESTARTS: usize = 100;

/// When to stop restarting. The search always runs once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Budget {
    /// After this many restarts. The same seed then gives the same partition.
    Restarts(usize),
    /// Once this time has passed.
    Until(Instant),
}

impl Default for Budget {
    fn default() -> Self {
        Self::Restarts(DEFAULT_RESTARTS)
    }
}

/// The partition with the fewest ranks that the heuristic finds within `budget`.
pub fn partition(iop: &Iop, budget: Budget, seed: u64) -> Partition {
    let board = Checkerboard::new(iop);
    let mut rng = Rng::with_seed(seed);
    let is_allowed = |&restart: &usize| match budget {
        Budget::Restarts(count) => restart <= count,
        Budget::Until(deadline) => restart == 0 || Instant::now() < deadline,
    };
    let search = |restart: usize| {
        let start = |_| match restart {
            0 => Horizontal,
            1 => Vertical,
            _ => [Horizontal, Vertical][usize::from(rng.bool())],
        };
        let mut orientations: Vec<_> = board.rectangles.iter().map(start).collect();
        let (mut bias, mut idle) = (usize::from(rng.bool()), 0);
        // It ends when neither bias helps.
        while idle < 2 {
            let has_gained =
                settle(&board, &mut orientations, [Horizontal, Vertical][bias], &mut rng);
            bias = 1 - bias;
            idle = if has_gained { 0 } else { idle + 1 };
        }
        Partition::new(iop, |cell| orientations[board.rectangle_of[cell]])
    };
    (0..).take_while(is_allowed).map(search).min_by_key(Partition::len).expect("one search")
}

/// Gives each rectangle its better orientation, or `bias` in a tie, until none changes.
/// Tells whether that saved a rank.
fn settle(
    board: &Checkerboard,
    orientations: &mut [Orientation],
    bias: Orientation,
    rng: &mut Rng,
) -> bool {
    let mut waiting: Vec<usize> = (0..orientations.len()).collect();
    rng.shuffle(&mut waiting);
    let mut has_gained = false;
    while let Some(number) = waiting.pop() {
        let rectangle = &board.rectangles[number];
        let ends = |way| rectangle.rank_ends(way, orientations);
        let comparison = ends(Horizontal).cmp(&ends(Vertical));
        let better = match comparison {
            Ordering::Less => Horizontal,
            Ordering::Equal => bias,
            Ordering::Greater => Vertical,
        };
        if std::mem::replace(&mut orientations[number], better) != better {
            has_gained |= comparison.is_ne();
            waiting.extend(rectangle.neighbours.into_iter().flatten());
        }
    }
    has_gained
}
