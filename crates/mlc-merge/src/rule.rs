use mlc_map::Point;
use mlc_path::{LEAST_TURN, TurnPrice};

/// Which merges are tried, and which is preferred.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum MergeRule {
    /// MLC-Approx: the fewest added turns, and of those the least length.
    FewestTurns,
    /// The ablation MLC-NoTurnMin: any spanning tree, and the least length.
    Shortest,
    /// The ablation MLC-DE-Only: double edges with the fewest added turns.
    DoubleEdgeOnly,
    /// The least length plus priced turns.
    Cheapest(TurnPrice),
}

impl MergeRule {
    /// What a turn by `angle` counts for.
    pub(crate) fn weigh(self, angle: f64) -> f64 {
        if let Self::Cheapest(price) = self { price.of_turn(angle) } else { 1.0 }
    }

    /// What the corner between two unit vectors that leave one point counts for.
    pub(crate) fn weigh_corner(self, back: Point, ahead: Point) -> f64 {
        match self {
            _ if -back.dot(ahead) >= LEAST_TURN.cos() => 0.0,
            Self::Cheapest(price) => price.of_turn((-back).angle_to(ahead).abs()),
            _ => 1.0,
        }
    }
}
