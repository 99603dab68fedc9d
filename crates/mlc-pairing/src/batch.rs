use rayon::prelude::*;

/// Smaller batches are done before other threads would wake.
const PARALLEL_FROM: usize = 1024;

/// Maps `items` in order, on all threads if there are many.
pub(crate) fn map<T: Sync, U: Send>(items: &[T], job: impl Fn(&T) -> U + Sync + Send) -> Vec<U> {
    if items.len() < PARALLEL_FROM {
        items.iter().map(job).collect()
    } else {
        items.par_iter().map(job).collect()
    }
}
