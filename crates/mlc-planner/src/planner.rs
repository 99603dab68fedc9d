use mlc_merge::MergeRule;

/// A planning algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Planner {
    /// MLC-Approx.
    #[default]
    Mlc,
    /// MLC-Approx with double-edge merges only.
    MlcDeOnly,
    /// MLC-Approx without regard to the turns that merges add.
    MlcNoTurnMin,
    /// The baseline OARP: the minimum rank partition, toured by a GTSP solver.
    Oarp,
    /// The baseline TMC: a checkerboard heuristic's partition, toured by a GTSP solver.
    Tmc,
    /// The baseline BCD: a boustrophedon decomposition of the polygon.
    Bcd,
    /// The baseline TSP: a short tour of all cells, with no regard to turns.
    Tsp,
    /// MLC-Approx with none of our additions: only the merges of Section IV-B, judged at every site, and the
    /// lazy matching of Section V as written. It is never refined.
    MlcAsPublished,
    /// The paper's ablation MLC-DE-Only of [`Self::MlcAsPublished`].
    MlcAsPublishedDeOnly,
    /// The paper's ablation MLC-NoTurnMin of [`Self::MlcAsPublished`].
    MlcAsPublishedNoTurnMin,
}

impl Planner {
    /// Every planner.
    pub const ALL: &[Self] = &[
        Self::Mlc,
        Self::MlcDeOnly,
        Self::MlcNoTurnMin,
        Self::Oarp,
        Self::Tmc,
        Self::Bcd,
        Self::Tsp,
        Self::MlcAsPublished,
        Self::MlcAsPublishedDeOnly,
        Self::MlcAsPublishedNoTurnMin,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mlc => "mlc",
            Self::MlcDeOnly => "mlc-de-only",
            Self::MlcNoTurnMin => "mlc-no-turn-min",
            Self::Oarp => "oarp",
            Self::Tmc => "tmc",
            Self::Bcd => "bcd",
            Self::Tsp => "tsp",
            Self::MlcAsPublished => "mlc-as-published",
            Self::MlcAsPublishedDeOnly => "mlc-as-published-de-only",
            Self::MlcAsPublishedNoTurnMin => "mlc-as-published-no-turn-min",
        }
    }

    /// Whether it is our version of MLC-Approx, or an ablation of that. The others stay as their authors made them.
    pub(crate) fn is_ours(self) -> bool {
        matches!(self, Self::Mlc | Self::MlcDeOnly | Self::MlcNoTurnMin)
    }

    pub(crate) fn is_as_published(self) -> bool {
        matches!(
            self,
            Self::MlcAsPublished | Self::MlcAsPublishedDeOnly | Self::MlcAsPublishedNoTurnMin
        )
    }

    pub(crate) fn merge_rule(self) -> Option<MergeRule> {
        match self {
            Self::Mlc | Self::MlcAsPublished => Some(MergeRule::FewestTurns),
            Self::MlcDeOnly | Self::MlcAsPublishedDeOnly => Some(MergeRule::DoubleEdgeOnly),
            Self::MlcNoTurnMin | Self::MlcAsPublishedNoTurnMin => Some(MergeRule::Shortest),
            Self::Oarp | Self::Tmc | Self::Bcd | Self::Tsp => None,
        }
    }
}
