//! Steps of a search that wait their turn: the least bound first, and of equals the earliest.
//!
//! Bounds are never negative, so their bits sort as they do.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, VecDeque};

/// Most searches only round a corner, in about this many steps.
pub(crate) const SHORT_SEARCH: usize = 28;

pub(crate) enum Queue<T> {
    /// For bounds that mostly differ.
    Heap(BinaryHeap<Reverse<(u64, usize)>>, Vec<T>),
    /// For very many steps with few bounds.
    Laps(BTreeMap<u64, VecDeque<T>>),
}

impl<T: Copy> Queue<T> {
    pub(crate) fn heap() -> Self {
        Self::Heap(BinaryHeap::with_capacity(SHORT_SEARCH), Vec::with_capacity(SHORT_SEARCH))
    }

    pub(crate) fn laps() -> Self {
        Self::Laps(BTreeMap::new())
    }

    #[inline]
    pub(crate) fn push(&mut self, bound: f64, step: T) {
        match self {
            Self::Heap(heap, steps) => {
                heap.push(Reverse((bound.to_bits(), steps.len())));
                steps.push(step);
            }
            Self::Laps(laps) => laps.entry(bound.to_bits()).or_default().push_back(step),
        }
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(f64, T)> {
        let (bound, step) = match self {
            Self::Heap(heap, steps) => heap.pop().map(|Reverse((bound, at))| (bound, steps[at]))?,
            Self::Laps(laps) => {
                let mut lap = laps.first_entry()?;
                let next = (*lap.key(), lap.get_mut().pop_front()?);
                if lap.get().is_empty() {
                    lap.remove();
                }
                next
            }
        };
        Some((f64::from_bits(bound), step))
    }
}
