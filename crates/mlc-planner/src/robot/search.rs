//! Spends effort on trying other layouts of a floor: other places for its lanes, and other borders
//! between its sectors. The order of the lanes alone has little left to give.

use rayon::prelude::*;

use super::effort;
use super::sweep::price;
use crate::draft::Draft;
use crate::{Options, PlanError};

/// The cheapest of the drafts that `drive` makes, given the number of a layout.
pub(crate) fn best_layout(
    options: &Options,
    drive: impl Fn(u64) -> Result<Draft, PlanError> + Sync,
) -> Result<Draft, PlanError> {
    let layouts = (0..effort::layouts(options)).into_par_iter();
    let layouts = layouts.filter(|&layout| layout == 0 || !options.should_stop());
    cheapest(layouts.map(&drive), options)
}

/// The cheapest of `drafts`, and of several that cost the same, the first.
pub(crate) fn cheapest(
    drafts: impl ParallelIterator<Item = Result<Draft, PlanError>>,
    options: &Options,
) -> Result<Draft, PlanError> {
    let cost = |draft: &Draft| price(options).of_route(&draft.route);
    let best = drafts.try_reduce_with(|earlier, later| {
        Ok(if cost(&later) < cost(&earlier) { later } else { earlier })
    });
    best.unwrap_or(Err(PlanError::OutOfReach))
}
