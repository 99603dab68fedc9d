//! The planners that the paper compares.

use mlc_planner::Planner;

/// A column of the paper's figures. Unlike a [`Planner`], it tells the lazy matching from the other.
///
/// `Published` is the paper's algorithm, and `Mlc` is ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Method {
    #[value(name = "mlc-as-published")]
    Published,
    #[value(name = "mlc-as-published-eager")]
    PublishedEager,
    #[value(name = "mlc-as-published-de-only")]
    PublishedDeOnly,
    #[value(name = "mlc-as-published-no-turn-min")]
    PublishedNoTurnMin,
    Mlc,
    MlcEager,
    MlcDeOnly,
    MlcNoTurnMin,
    Oarp,
    Tmc,
    Bcd,
    Tsp,
}

/// MLC-Approx and its ablations, either as published or with our additions.
#[derive(Clone, Copy)]
pub(crate) struct Version {
    pub(crate) full: Method,
    pub(crate) eager: Method,
    pub(crate) de_only: Method,
    pub(crate) no_turn_min: Method,
}

impl Version {
    pub(crate) const PUBLISHED: Self = Self {
        full: Method::Published,
        eager: Method::PublishedEager,
        de_only: Method::PublishedDeOnly,
        no_turn_min: Method::PublishedNoTurnMin,
    };
    pub(crate) const OURS: Self = Self {
        full: Method::Mlc,
        eager: Method::MlcEager,
        de_only: Method::MlcDeOnly,
        no_turn_min: Method::MlcNoTurnMin,
    };

    pub(crate) fn is_published(self) -> bool {
        self.full == Method::Published
    }
}

impl Method {
    pub(crate) fn planner(self) -> Planner {
        match self {
            Self::Published | Self::PublishedEager => Planner::MlcAsPublished,
            Self::PublishedDeOnly => Planner::MlcAsPublishedDeOnly,
            Self::PublishedNoTurnMin => Planner::MlcAsPublishedNoTurnMin,
            Self::Mlc | Self::MlcEager => Planner::Mlc,
            Self::MlcDeOnly => Planner::MlcDeOnly,
            Self::MlcNoTurnMin => Planner::MlcNoTurnMin,
            Self::Oarp => Planner::Oarp,
            Self::Tmc => Planner::Tmc,
            Self::Bcd => Planner::Bcd,
            Self::Tsp => Planner::Tsp,
        }
    }

    /// The paper's name for it, if it is the paper's.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Published => "MLC-Approx",
            Self::PublishedEager => "MLC non-lazy",
            Self::PublishedDeOnly => "MLC-DE-Only",
            Self::PublishedNoTurnMin => "MLC-NoTurnMin",
            Self::Mlc => "Ours",
            Self::MlcEager => "Ours non-lazy",
            Self::MlcDeOnly => "Ours DE-Only",
            Self::MlcNoTurnMin => "Ours NoTurnMin",
            Self::Oarp => "OARP",
            Self::Tmc => "TMC",
            Self::Bcd => "BCD",
            Self::Tsp => "TSP",
        }
    }

    pub(crate) fn colour(self) -> &'static str {
        match self {
            Self::Mlc => "#1f66d0",
            Self::Published => "#b39500",
            Self::PublishedEager => "#6b4a12",
            Self::MlcEager => "#16305c",
            Self::MlcDeOnly | Self::PublishedDeOnly => "#7db8ec",
            Self::MlcNoTurnMin | Self::PublishedNoTurnMin => "#8e4bd0",
            Self::Oarp => "#e07b10",
            Self::Tmc => "#12946b",
            Self::Bcd => "#c93d78",
            Self::Tsp => "#8b95a3",
        }
    }
}
