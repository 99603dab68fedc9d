//! The priority queue of a search: the least bound first, and among equal bounds the step that came
//! first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, VecDeque};

use ordered_float::OrderedFloat;

/// The initial capacity. Most searches only round one corner, in about this many steps.
pub(crate) const SHORT_SEARCH: usize = 28;

pub(crate) enum Queue<T> {
    /// For bounds that mostly differ.
    Heap(BinaryHeap<Reverse<(OrderedFloat<f64>, usize)>>, Vec<T>),
    /// A bucket queue (Dial's), for very many steps that share a few bounds.
    Buckets(BTreeMap<OrderedFloat<f64>, VecDeque<T>>),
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
                heap.push(Reverse((OrderedFloat(bound), steps.len())));
                steps.push(step);
            }
            Self::Buckets(buckets) => {
                buckets.entry(OrderedFloat(bound)).or_default().push_back(step)
            }
        }
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(f64, T)> {
        match self {
            Self::Heap(heap, steps) => heap.pop().map(|Reverse((bound, at))| (bound.0, steps[at])),
            Self::Buckets(buckets) => {
                let mut bucket = buckets.first_entry()?;
                let next = (bucket.key().0, bucket.get_mut().pop_front()?);
                if bucket.get().is_empty() {
                    bucket.remove();
                }
                Some(next)
            }
        }
    }
}
