//! Spends effort on trying other layouts of a floor: other places for its lanes, and other borders
//! between its sectors. The order of the lanes alone has little left to give.

use rayon::prelude::*;

use super::sweep::price;
use crate::draft::Draft;
use crate::{Options, PlanError};

/// From this effort on, every step takes more care, and several layouts are tried.
const THOROUGH_EFFORT: f64 = 2.0;
/// The layouts that are tried for each unit of effort.
const LAYOUTS_PER_EFFORT: f64 = 2.0;
/// The most effort that goes into ordering one layout's lanes. Another layout gains more for the same work.
const MOST_EFFORT_PER_LAYOUT: f64 = 5.0;

pub(crate) fn is_thorough(options: &Options) -> bool {
    options.may_refine() && options.effort >= THOROUGH_EFFORT
}

/// The cheapest of the drafts that `drive` makes, given the number of a layout and the effort to spend on it.
pub(crate) fn best_layout(
    options: &Options,
    drive: impl Fn(u64, f64) -> Result<Draft, PlanError> + Sync,
) -> Result<Draft, PlanError> {
    let count = if is_thorough(options) { (LAYOUTS_PER_EFFORT * options.effort) as u64 } else { 1 };
    let effort = options.effort.min(MOST_EFFORT_PER_LAYOUT);
    let layouts =
        (0..count).into_par_iter().filter(|&layout| layout == 0 || !options.should_stop());
    cheapest(layouts.map(|layout| drive(layout, effort)), options)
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
