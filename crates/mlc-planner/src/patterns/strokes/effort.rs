//! How much work each step of laying and joining strokes gets, at a given effort.

use mlc_merge::MergeRule;
use mlc_path::TurnPrice;
use mlc_polish::PolishOptions;
use mlc_strokes::SweepTask;

use crate::tour::Policy;
use crate::{Options, tuning};

fn is_thorough(options: &Options) -> bool {
    options.may_refine() && options.effort >= tuning::THOROUGH_EFFORT
}

pub(super) fn price(options: &Options) -> TurnPrice {
    options.price(TurnPrice::per_quarter_turn)
}

pub(super) fn policy(options: &Options) -> Policy {
    let price = price(options);
    let merge_rule = match options.planner.merge_rule() {
        Some(MergeRule::FewestTurns) if options.planner.is_ours() => {
            Some(MergeRule::Cheapest(price))
        }
        rule => rule,
    };
    Policy {
        price,
        merge_rule,
        matching_budget: if is_thorough(options) { tuning::MATCHING_BUDGET } else { 0 },
        refines: options.may_refine(),
        effort: options.effort,
        seed: options.seed,
    }
}

/// One layout to try, and the work that it gets.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    /// See [`SweepTask::variant`].
    pub(super) variant: u64,
    pub(super) moves_per_lane: f64,
    /// The effort of refining its tour.
    pub(super) refinement: f64,
}

/// How many layouts are tried after the first, with a search of their lanes.
pub(super) fn searches(options: &Options) -> u64 {
    if is_thorough(options) { (options.effort / tuning::EFFORT_PER_LAYOUT) as u64 } else { 0 }
}

/// The layout with this `number`. The first is quick, so that a time limit still leaves a finished route.
pub(super) fn trial(number: u64, options: &Options) -> Trial {
    let Options { effort, lookahead, .. } = *options;
    if number == 0 {
        let factor = if lookahead.is_some() { tuning::REFINEMENT_FOR_A_CONTROLLER } else { 1.0 };
        let refinement = factor * tuning::REFINEMENT_SHARE * effort.min(tuning::THOROUGH_EFFORT);
        return Trial { variant: 0, moves_per_lane: 0.0, refinement };
    }
    let thorough = (tuning::THOROUGH_REFINEMENT * effort).min(tuning::MOST_EFFORT_PER_LAYOUT);
    Trial {
        variant: number - 1,
        moves_per_lane: effort.min(tuning::MOST_MOVES_PER_LANE),
        refinement: tuning::REFINEMENT_SHARE * thorough,
    }
}

/// For a floor that has only one layout, all of the effort goes into refining.
pub(super) fn only_trial(options: &Options) -> Trial {
    Trial { variant: 0, moves_per_lane: 0.0, refinement: tuning::REFINEMENT_SHARE * options.effort }
}

/// Cuts the search for a layout short, where speed matters more than the last per cent.
pub(super) fn limit_layout_search(task: &mut SweepTask, options: &Options) {
    // A baseline is never weakened. Beside adapting to a controller, the full search takes next to no time.
    if options.planner.is_ours() && !is_thorough(options) && options.lookahead.is_none() {
        task.offset_trials = tuning::FEW_OFFSET_TRIALS;
        task.least_mixed_saving = tuning::CLEAR_MIXED_SAVING;
    }
}

pub(super) fn set_polishing(polishing: &mut PolishOptions, options: &Options) {
    if options.effort < tuning::SINGLE_POLISH_BELOW_EFFORT {
        polishing.passes = 1;
    } else if is_thorough(options) {
        polishing.most_loss_per_metre = tuning::THOROUGH_LOSS_PER_METRE;
    }
}
