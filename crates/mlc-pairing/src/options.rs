/// How to look for the pairing. Only a budget can change its length.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PairingOptions {
    /// Plan the path of every pair first, in quadratic time and memory.
    pub eager: bool,
    /// When a path is longer than its straight line by more than this many metres, plan the other
    /// candidate paths at its two ends at once.
    pub difference_threshold: Option<f64>,
    /// Stop improving and proving after this much work for each point. A short path counts as one,
    /// a long one as more, and a round of pricing as one for each point.
    /// Small inputs are allowed the work of 256 points.
    pub budget: Option<usize>,
    /// Run the loop of the paper's Section V as written, which solves the whole matching again in every round.
    /// It is slower and has no budget, and its difference threshold plans every path at both ends.
    /// `eager` takes precedence.
    pub as_published: bool,
}
