//! How much work each step of a real robot's plan gets, at a given effort.

use mlc_polish::PolishOptions;
use mlc_strokes::SweepTask;

use crate::Options;

/// From this effort on, every step takes more care, and the lanes are searched.
const THOROUGH_EFFORT: f64 = 2.0;
/// The effort that pays for each layout whose lanes are searched.
const EFFORT_PER_LAYOUT: f64 = 2.0;
/// The search makes one move for each lane and unit of effort, up to this many. Beyond, another layout gains more.
const MOST_MOVES_PER_LANE: f64 = 5.0;
/// Refining the tour of a searched layout gets this many times the usual effort.
const THOROUGH_REFINEMENT: f64 = 2.0;
/// The most effort that goes into refining one tour. Beyond it, another layout gains more for the same work.
const MOST_EFFORT_PER_LAYOUT: f64 = 20.0;
/// With a lookahead, refinement gets this many times its usual effort. Each turn costs a controller
/// much time, and adapting to it takes far longer than refining does.
const REFINEMENT_FOR_A_CONTROLLER: f64 = 10.0;
/// The share of its own effort that refinement gets. Polishing moves the stops afterwards, so the
/// finer points of their order are lost: thirty times the work saves only a few parts in a thousand.
const REFINEMENT_SHARE: f64 = 0.03;
/// No theorem rests on the matching, and refinement undoes its small faults. So it has only near pairs
/// to choose from, unless the search is thorough, when it gets this much work for each end.
const MATCHING_BUDGET: usize = 10;
/// The places that a quick search tries for a room's grid, along each axis.
const FEW_OFFSET_TRIALS: usize = 3;
/// Mixed angles need a second tour to prove themselves. A quick search gives them one only if they
/// promise to save this share of the cost.
const CLEAR_MIXED_SAVING: f64 = 0.02;
/// Below this effort, a path is polished only once.
const SINGLE_POLISH_BELOW_EFFORT: f64 = 0.1;
/// A thorough search is after the cheapest path that the coverage target allows, so it gives up this
/// many tool widths of floor beside walls for a metre saved. That is about three times the usual.
const THOROUGH_LOSS_PER_METRE: f64 = 0.2;

fn is_thorough(options: &Options) -> bool {
    options.may_refine() && options.effort >= THOROUGH_EFFORT
}

/// One layout to try, and the work that it gets.
#[derive(Clone, Copy)]
pub(crate) struct Trial {
    /// See [`SweepTask::variant`].
    pub(crate) variant: u64,
    pub(crate) moves_per_lane: f64,
    /// The effort of refining its tour.
    pub(crate) refinement: f64,
}

/// The layout that is always tried. It is quick, so that a time limit still leaves a finished route.
pub(crate) fn first_trial(options: &Options) -> Trial {
    let factor = if options.lookahead.is_some() { REFINEMENT_FOR_A_CONTROLLER } else { 1.0 };
    let refinement = factor * REFINEMENT_SHARE * options.effort.min(THOROUGH_EFFORT);
    Trial { variant: 0, moves_per_lane: 0.0, refinement }
}

/// How many more layouts are tried, with a search of their lanes.
pub(crate) fn searches(options: &Options) -> u64 {
    if is_thorough(options) { (options.effort / EFFORT_PER_LAYOUT) as u64 } else { 0 }
}

/// The layout numbered `variant`, with a search of its lanes.
pub(crate) fn search(variant: u64, options: &Options) -> Trial {
    let effort = (THOROUGH_REFINEMENT * options.effort).min(MOST_EFFORT_PER_LAYOUT);
    let moves_per_lane = options.effort.min(MOST_MOVES_PER_LANE);
    Trial { variant, moves_per_lane, refinement: REFINEMENT_SHARE * effort }
}

/// The effort of refining a floor that has only one layout.
pub(crate) fn refinement(options: &Options) -> f64 {
    REFINEMENT_SHARE * options.effort
}

pub(crate) fn matching_budget(options: &Options) -> usize {
    if is_thorough(options) { MATCHING_BUDGET } else { 0 }
}

/// Cuts the search for a layout short, where speed matters more than the last per cent.
pub(crate) fn limit_layout_search(task: &mut SweepTask, options: &Options) {
    // A baseline is never weakened. Beside adapting to a controller, the full search takes next to no time.
    let is_ours = options.planner.merge_rule().is_some() && !options.planner.is_as_published();
    if is_ours && !is_thorough(options) && options.lookahead.is_none() {
        (task.offset_trials, task.least_mixed_saving) = (FEW_OFFSET_TRIALS, CLEAR_MIXED_SAVING);
    }
}

pub(crate) fn set_polishing(polishing: &mut PolishOptions, options: &Options) {
    if options.effort < SINGLE_POLISH_BELOW_EFFORT {
        polishing.passes = 1;
    } else if is_thorough(options) {
        polishing.most_loss_per_metre = THOROUGH_LOSS_PER_METRE;
    }
}
