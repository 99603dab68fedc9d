use rayon::prelude::*;

/// Maps `items` in order, on all threads if there are at least `many`.
pub(crate) fn map_batch<T: Sync, U: Send>(
    items: &[T],
    many: usize,
    job: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    if items.len() < many {
        items.iter().map(job).collect()
    } else {
        items.par_iter().map(job).collect()
    }
}
