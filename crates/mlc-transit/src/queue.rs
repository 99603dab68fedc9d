//! The priority queue of a search: the least bound first, and among equal bounds the step that came
//! first.
//!
//! Bounds are never negative, so their bit patterns sort in the same order as their values. Those
//! are quicker to compare than `OrderedFloat`s, and this is the innermost loop of every search.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, VecDeque};

/// The initial capacity. Most searches only round one corner, in about this many steps.
pub(crate) const SHORT_SEARCH: usize = 28;

pub(crate) enum Queue<T> {
    /// For bounds that mostly differ.
    Heap(BinaryHeap<Reverse<(u64, usize)>>, Vec<T>),
    /// A bucket queue (Dial's), for very many steps that share a few bounds.
    Buckets(BTreeMap<u64, VecDeque<T>>),
}

impl<T: Copy> Queue<T> {
    pub(crate) fn new(has_buckets: bool) -> Self {
        if has_buckets {
            Self::Buckets(BTreeMap::new())
        } else {
            Self::Heap(BinaryHeap::with_capacity(SHORT_SEARCH), Vec::with_capacity(SHORT_SEARCH))
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, bound: f64, step: T) {
        match self {
            Self::Heap(heap, steps) => {
                heap.push(Reverse((bound.to_bits(), steps.len())));
                steps.push(step);
            }
            Self::Buckets(buckets) => buckets.entry(bound.to_bits()).or_default().push_back(step),
        }
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(f64, T)> {
        let (bound, step) = match self {
            Self::Heap(heap, steps) => heap.pop().map(|Reverse((bound, at))| (bound, steps[at]))?,
            Self::Buckets(buckets) => {
                let mut bucket = buckets.first_entry()?;
                let next = (*bucket.key(), bucket.get_mut().pop_front()?);
                if bucket.get().is_empty() {
                    bucket.remove();
                }
                next
            }
        };
        Some((f64::from_bits(bound), step))
    }
}
