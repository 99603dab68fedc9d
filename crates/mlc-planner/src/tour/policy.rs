use mlc_merge::MergeRule;
use mlc_path::TurnPrice;

/// What the patterns do differently when they make a tour.
#[derive(Clone, Copy)]
pub(crate) struct Policy {
    pub(crate) price: TurnPrice,
    /// `None` for a baseline, which does not merge.
    pub(crate) merge_rule: Option<MergeRule>,
    /// The work for each end of a rank after which the matching stops trying to prove itself optimal.
    pub(crate) matching_budget: usize,
    pub(crate) refines: bool,
    /// The effort and the seed of refinement.
    pub(crate) effort: f64,
    pub(crate) seed: u64,
}
