//! Spends effort on trying other layouts of a floor, each from other offsets and sectors, and with a
//! search of its lanes. The order of the lanes alone has little left to give.

use rayon::prelude::*;

use super::effort::{self, Trial};
use super::sweep::price;
use crate::draft::Draft;
use crate::{Options, PlanError};

/// The cheapest of the drafts that `drive` makes of the layouts that the effort pays for.
pub(crate) fn best_layout(
    options: &Options,
    drive: impl Fn(Trial) -> Result<Draft, PlanError> + Sync,
) -> Result<Draft, PlanError> {
    let trial = |number: u64| match number.checked_sub(1) {
        None => Some(effort::first_trial(options)),
        Some(variant) => (!options.should_stop()).then(|| effort::search(variant, options)),
    };
    let trials = (0..=effort::searches(options)).into_par_iter().filter_map(trial);
    cheapest(trials.map(&drive), options)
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
